//! The intrinsics that print, draw, look at the state, or speak to an estimate.

use obelus_export::{Hint, Recorder, Sink, codes as export};
use obelus_ir::Native;
use obelus_logical::Stated;
use obelus_vm::symbol::Symbol;
use obelus_vm::{Event, Fault, Value};

use crate::purpose::Purpose;
use crate::recording::{Listener, Recording, Stop};
use crate::relay::relay;

impl<S: Sink> Recording<'_, Recorder<S>> {
    pub(crate) fn serve(&mut self, native: Native) -> Result<(), Stop> {
        use Native::*;
        use Value::{Double, Int};
        let (event, is_sampling) = (Event::Request(native), self.purpose.is_sampling());
        let sink = self.recorder.sink();
        match (native, self.machine.arguments()) {
            // They can fail, or stand beside code that an export leaves out.
            (DumpRegister | GlobalPhase, _) if is_sampling => {
                return Err(self.refused(needs_simulator(native)));
            }
            (ApplyIdleNoise, _) => {
                relay(event, &self.machine, &mut self.recorder);
                self.expose_to_noise(event);
            }
            (ConfigurePauliNoise | ConfigureQubitLoss, _) if S::IS_NOISY => {
                self.configure_noise()?
            }
            (Detector | Observable, _) => self.mark_parity(native)?,
            (DrawRandomBool, &[Double(chance @ 0.0..=1.0)]) if is_sampling => {
                let bit = self.recorder.draw(chance);
                self.machine.answer_symbol(Symbol::Bit(bit, true));
            }
            (ExchangeLabels, _) if self.purpose == Purpose::Estimate => {
                self.recorder.exchange(self.machine.qubits()[0], self.machine.qubits()[1]);
            }
            (ExchangeLabels, _) => _ = relay(event, &self.machine, &mut self.recorder),
            (BeginEstimateCaching, [Value::String(name), Int(variant)]) => {
                let must_run = sink.begin_cached(name, *variant, self.machine.width());
                self.answer_caching(must_run);
            }
            (EndEstimateCaching, _) => {
                sink.hint(Hint::EndCached { is_kept: self.blocks.end(self.case.arm()) });
            }
            (AddEstimate, [costs]) => {
                let Stated { qubits, t, rotations, ccz, measurements, .. } = stated_costs(costs);
                sink.hint(Hint::Stated { qubits, t, rotations, toffoli: ccz, measurements });
            }
            _ => self.serve_without_gates(native)?,
        }
        Ok(())
    }
}

impl<L: Listener> Recording<'_, L> {
    pub(crate) fn answer_caching(&mut self, must_run: bool) {
        if must_run {
            self.blocks.begin(self.case.arm());
        }
        self.machine.answer_word(must_run.into());
    }

    /// For the intrinsics that mean the same whatever takes down the gates.
    pub(crate) fn serve_without_gates(&mut self, native: Native) -> Result<(), Stop> {
        use Native::*;
        let is_faithful = self.purpose.is_faithful();
        match native {
            Message | DumpMachine | DumpRegister | DumpRegisterOrExplain | RestoreGlobalPhase => {}
            ConfigurePauliNoise | ConfigureQubitLoss | PostSelectZ if !is_faithful => {}
            OpenRepeatedEstimate | CloseRepeatedEstimate => {
                self.recorder.set_weight(match self.machine.arguments() {
                    &[Value::Int(count)] => self.repeats.begin(count as u64),
                    _ => self.repeats.end(),
                });
            }
            IsSimulating => self.machine.answer_word(self.purpose.is_sampling().into()),
            GlobalPhase | ClearsConjunctions => self.machine.answer_word(0),
            IsResourceEstimating => {
                self.machine.answer_word((self.purpose == Purpose::Estimate).into())
            }
            _ => {
                let drawn = self.draw(native).filter(|_| !is_faithful);
                let word = drawn.ok_or_else(|| self.refused(needs_simulator(native)))?;
                self.assumptions.draws += 1;
                self.key = self.key.after(2);
                self.machine.answer_word(word);
            }
        }
        Ok(())
    }

    fn draw(&self, native: Native) -> Option<u64> {
        use Value::{Double, Int};
        let fraction = self.key.fraction();
        Some(match (native, self.machine.arguments()) {
            (Native::DrawRandomInt, &[Int(min), Int(max)]) if min <= max => {
                self.key.int_between(min, max) as u64
            }
            (Native::DrawRandomDouble, &[Double(min), Double(max)]) => {
                (min + (max - min) * fraction).to_bits()
            }
            (Native::DrawRandomBool, &[Double(chance)]) => (fraction < chance).into(),
            _ => return None,
        })
    }
}

/// From the pairs of a kind and an amount that `AccountForEstimates` has checked.
pub(crate) fn stated_costs(costs: &Value) -> Stated {
    let mut sums = [0u64; 6];
    let Value::Array(costs) = costs else { unreachable!("the costs are an array") };
    for cost in costs {
        if let Value::Tuple(pair) = cost
            && let [Value::Int(kind), Value::Int(amount)] = pair[..]
        {
            sums[kind as usize] = sums[kind as usize].saturating_add(amount as u64);
        }
    }
    let [qubits, t, rotations, rotation_depth, ccz, measurements] = sums;
    Stated { qubits, t, rotations, rotation_depth, ccz, measurements }
}

fn needs_simulator(native: Native) -> Fault {
    let (what, help) = match native {
        Native::DrawRandomInt | Native::DrawRandomDouble | Native::DrawRandomBool => {
            ("draw a random number", "pass the number to the entry point, or measure a qubit")
        }
        Native::ConfigurePauliNoise | Native::ConfigureQubitLoss => {
            ("set the noise", "leave the noise to whatever runs the circuit, or use `--emit stim`")
        }
        _ => ("look into the state", "only a simulator can; leave this call out"),
    };
    Fault::inexpressible(export::NEEDS_SIMULATOR, format!("a circuit cannot {what}")).help(help)
}
