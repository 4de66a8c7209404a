//! The intrinsics that print, draw, look at the state, or speak to an estimate.

use obelus_export::{Hint, Sink, codes as export};
use obelus_ir::Native;
use obelus_vm::symbol::Symbol;
use obelus_vm::{Event, Fault, Value};

use crate::purpose::Purpose;
use crate::recording::{Recording, Stop};
use crate::relay::relay;

impl<S: Sink> Recording<'_, S> {
    pub(crate) fn serve(&mut self, native: Native) -> Result<(), Stop> {
        use Native::*;
        use Value::{Double, Int};
        let event = Event::Request(native);
        let (is_export, is_sampling) = (self.purpose.is_faithful(), self.purpose.is_sampling());
        match (native, self.machine.arguments()) {
            // They can fail, or stand beside code that an export leaves out.
            (DumpRegister | GlobalPhase, _) if is_sampling => {
                return Err(self.refused(needs_simulator(native)));
            }
            (Message | DumpMachine | DumpRegister | DumpRegisterOrExplain, _) => {}
            (EndEstimateCaching | RestoreGlobalPhase, _) => {}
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
            (ExchangeLabels, _) => _ = relay(event, &self.machine, &mut self.recorder),
            (ConfigurePauliNoise | ConfigureQubitLoss | PostSelectZ, _) if !is_export => {}
            (IsSimulating, _) => self.machine.answer_word(is_sampling.into()),
            (GlobalPhase | ClearsConjunctions, _) => self.machine.answer_word(0),
            (BeginEstimateCaching, _) => self.machine.answer_word(1),
            (IsResourceEstimating, _) => {
                self.machine.answer_word((self.purpose == Purpose::Estimate).into())
            }
            (OpenRepeatedEstimate, &[Int(count)]) => {
                self.recorder.sink().hint(Hint::Repeat(count as u64))
            }
            (CloseRepeatedEstimate, _) => self.recorder.sink().hint(Hint::EndRepeat),
            (AddEstimate, &[Int(kind), Int(amount)]) => {
                stated_cost(kind, amount as u64)
                    .into_iter()
                    .for_each(|it| self.recorder.sink().hint(it));
            }
            _ => {
                let drawn = self.draw(native).filter(|_| !is_export);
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

/// The kinds are those of `AccountForEstimates`. Rotation depth has no figure here.
fn stated_cost(kind: i64, amount: u64) -> Option<Hint> {
    Some(match kind {
        0 => Hint::Qubits(amount),
        1 => Hint::T(amount),
        2 => Hint::Rotations(amount),
        4 => Hint::Toffoli(amount),
        5 => Hint::Measurements(amount),
        _ => return None,
    })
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
