//! The one run that every shot is told apart from.

use obelus_sim::{Error, Gate, Operation, Pauli, Simulator};

use crate::Circuit;
use crate::circuit::{Instruction, Wire};

#[derive(Default)]
pub(super) struct Reference {
    /// Of each measurement.
    pub results: Vec<bool>,
    /// How many outcomes were uncertain, those of resets too.
    pub coins: usize,
}

/// Leaves out the noise and all that results decide, and takes Zero where it has the choice.
pub(super) fn run(circuit: &Circuit, mut simulator: Simulator) -> Result<Reference, Error> {
    simulator.ignore_global_phase();
    (0..circuit.width()).try_for_each(|qubit| simulator.allocate(qubit))?;
    let (mut reference, mut open_branches) = (Reference::default(), 0);
    for (at, &instruction) in circuit.instructions.iter().enumerate() {
        if at % 1024 == 0 {
            simulator.check_interrupt()?;
        }
        let mut apply = |gate, target: Wire, controls: &[usize]| {
            simulator.apply(Operation::Gate(gate, target as usize), controls)
        };
        match instruction {
            Instruction::Pauli(pauli, wire) if open_branches == 0 => {
                apply(pauli.into(), wire, &[])?
            }
            Instruction::H(wire) => apply(Gate::H, wire, &[])?,
            Instruction::S(wire) => apply(Gate::S, wire, &[])?,
            Instruction::SAdjoint(wire) => apply(Gate::SAdjoint, wire, &[])?,
            Instruction::Cx(control, target) => apply(Gate::X, target, &[control as usize])?,
            Instruction::Cz(control, target) => apply(Gate::Z, target, &[control as usize])?,
            Instruction::Measure(wire, _) | Instruction::Reset(wire) => {
                let z = [(Pauli::Z, wire as usize)];
                let probability = simulator.probability(&z)?;
                let is_one = probability > 0.75;
                simulator.collapse(&z, is_one)?;
                reference.coins += usize::from(!is_one && probability > 0.25);
                match instruction {
                    Instruction::Measure(..) => reference.results.push(is_one),
                    _ if is_one => simulator.apply(Operation::Gate(Gate::X, wire as usize), &[])?,
                    _ => {}
                }
            }
            Instruction::If(_) => open_branches += 1,
            Instruction::EndIf => open_branches -= 1,
            _ => {}
        }
    }
    Ok(reference)
}
