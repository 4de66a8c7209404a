//! Noise that the program sets, and the parities that it marks for a decoder.

use std::sync::Arc;

use obelus_export::{Event, Qubits, Recorder, Sink, beyond_stim};
use obelus_ir::{Native, TypeId};
use obelus_noise::{Channel, Noise, Uniform};
use obelus_vm::symbol::Symbol;
use obelus_vm::{Fault, Value, codes};

use crate::purpose::Purpose;
use crate::recording::{Recording, Stop};

impl<S: Sink> Recording<'_, Recorder<S>> {
    pub(crate) fn begin_noise(&mut self, noise: &Noise) -> Result<(), Stop> {
        let uniform = noise.uniform().unwrap_or_default();
        self.exposure.channel = Channel::of_xyz(uniform.errors).map(Arc::new);
        self.set_loss(uniform.loss)
    }

    /// Serves `ConfigurePauliNoise` or `ConfigureQubitLoss`.
    pub(crate) fn configure_noise(&mut self) -> Result<(), Stop> {
        use Value::Double;
        if !self.case.conditions.is_empty() {
            return Err(self.beyond_stim("noise that is set for only some outcomes"));
        }
        let mut uniform = Uniform::default();
        let invalid = |message| Fault::new(codes::INVALID_ARGUMENT, message);
        match *self.machine.arguments() {
            [Double(x), Double(y), Double(z)] => {
                uniform.set_errors([x, y, z]).map_err(|it| self.failed(invalid(it)))?;
                self.exposure.channel = Channel::of_xyz(uniform.errors).map(Arc::new);
            }
            [Double(loss)] => uniform.set_loss(loss).map_err(|it| self.failed(invalid(it)))?,
            _ => unreachable!("the two take only probabilities"),
        }
        self.set_loss(uniform.loss)
    }

    fn set_loss(&mut self, probability: f64) -> Result<(), Stop> {
        self.exposure.has_begun = true;
        if probability > 0.0 { Err(self.beyond_stim("the loss of a qubit")) } else { Ok(()) }
    }

    /// Strikes the qubits of the machine's event, as a simulation would.
    pub(crate) fn expose_to_noise(&mut self, event: obelus_vm::Event) {
        let Some(channel) = self.exposure.channel.as_ref().filter(|_| S::IS_NOISY) else { return };
        for qubit in self.machine.touched_qubits(event) {
            self.recorder.expose(qubit);
            self.recorder.note(Event::Noise(channel.clone(), Qubits::from_slice(&[qubit])));
        }
    }

    /// Serves `Detector` or `Observable`, whose results may be symbols.
    pub(crate) fn mark_parity(&mut self, native: Native) -> Result<(), Stop> {
        let args = self.machine.take_cells();
        if self.purpose != Purpose::Stim {
            return Ok(());
        }
        let results = &args[args.len() - 1];
        if Symbol::may_be(results.word) {
            return Err(self.beyond_stim("a list of results that is chosen by other results"));
        }
        let observable = match (native, self.unknowns.get(&args[0], TypeId::INT)) {
            (Native::Detector, _) => None,
            (_, Some(_)) => return Err(self.beyond_stim("an index that depends on results")),
            (_, None) => Some(u32::try_from(args[0].int()).map_err(|_| {
                self.beyond_stim(&format!("an observable with the index {}", args[0].int()))
            })?),
        };
        let terms = results.items().filter_map(|it| self.unknowns.term(&it, TypeId::RESULT));
        self.recorder.note(Event::Parity {
            observable,
            terms: terms.collect(),
            span: self.machine.own_span(),
        });
        Ok(())
    }

    /// Noise that only the program sets strikes a condition as it always has.
    pub(crate) fn condition_as_one_gate(&self) -> Stop {
        self.object(beyond_stim("noise that strikes this condition as one gate").help(
            "give `--noise bit_flip=0` to the export and to the run, and both compute it with gates",
        ))
    }
}
