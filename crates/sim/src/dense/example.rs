//! Plans the example in the docs of `plan` and `step`, and checks that they show what comes out.

use super::Dense;
use super::executor::Executor;
use super::lanes::Width;
use super::op::{Action, Op};
use super::plan::{Planner, Sweep};
use super::step::{Kind, REGISTERS, Step};
use super::tuning::Tuning;
use crate::state::State;
use crate::testing::host;
use crate::{Gate, Operation, Options, Pauli};

fn indices(indices: impl Iterator<Item = u64>) -> String {
    indices.map(|index| format!("{index:05b}")).collect::<Vec<_>>().join(" ")
}

fn show_op(op: &Op) -> String {
    let action = match op.action {
        Action::Phase([even, odd]) => format!("phase  even {}, odd {}", even.re, odd.re),
        Action::Mix(mix) => {
            let unit = if mix.imaginary { "i" } else { "" };
            format!(
                "mix    flips {:05b}, keep {:.1}, cross {:.1}{unit}",
                mix.flips, mix.keep, mix.cross
            )
        }
        Action::Matrix(_) => unreachable!("the example has no matrix"),
    };
    let conditions = op.conditions.iter().map(|condition| {
        format!(", if {:05b} is {}", condition.mask, if condition.odd { "odd" } else { "even" })
    });
    format!("{action}, sign {:05b}{}\n", op.sign, conditions.collect::<String>())
}

fn show_step(sweep: &Sweep<f64>, step: &Step) -> String {
    let kind = Kind::of(step.code);
    let keys: Vec<u64> = step.keys.points().collect();
    let flips = usize::from(step.code) % REGISTERS;
    let mut text = format!("{kind:?}, flips {flips:03b}, keys {keys:?}\n");
    // With one lane, a shear has one number for each register, and a phase a complex one.
    let stride = if matches!(kind, Kind::Shear { .. }) { 1 } else { 2 };
    for row in 0..step.rows as usize {
        text += &format!("  row {row}:");
        for entry in row * REGISTERS..(row + 1) * REGISTERS {
            // SAFETY: The table has this row.
            let number = unsafe { *sweep.tables.address(step.table).add(stride * entry) };
            text += &format!(" {number:5.2}");
        }
        text += "\n";
    }
    text
}

#[test]
fn the_docs_show_how_three_gates_on_five_qubits_are_planned() {
    let tuning = Tuning {
        width: Width::available()[0],
        planned_bits: 0,
        tile_bits: 4,
        run_bits: 1,
        ..Tuning::new::<f64>()
    };
    let executor = Executor { host: host(Options::default()), tuning };
    let mut state = Dense::<f64>::zeroed(executor, &[0, 1, 2, 3, 4]).unwrap();
    let angle = 0.6_f64.asin();
    state.apply(Operation::Gate(Gate::Ry(2.0 * angle), 4), &[]).unwrap();
    state.apply(Operation::Gate(Gate::Z, 4), &[3]).unwrap();
    state.apply(Operation::Exp(&[(Pauli::X, 1), (Pauli::Z, 2)], angle), &[]).unwrap();

    state.finish_fusion();
    let (ops, factor, mut pending) =
        (state.queue.ops(), &mut state.amplitudes.factor, vec![0, 1, 2]);
    let sweep = Planner { ops, tuning, bits: 5, lane_bits: 0, factor }.sweep(&mut pending);
    let ([pass], []) = (&sweep.passes[..], &pending[..]) else { panic!("one pass takes them all") };
    let queue: String = ops.iter().map(show_op).collect();
    let plan = format!(
        "tile spanned by  {}\ntiles start at   {}\ngroups add       {}\nregisters add    {}\n",
        indices(sweep.tile.basis()),
        indices(sweep.tiles.points()),
        indices(pass.in_state.groups.points()),
        indices(pass.in_state.registers.into_iter()),
    );
    let mut steps: String = pass.steps.iter().map(|step| show_step(&sweep, step)).collect();
    steps += &format!("factor {:.2}\n", factor.re);
    insta::assert_snapshot!(format!("{queue}\n{plan}\n{steps}"));

    let (plan_docs, step_docs) = (include_str!("plan.rs"), include_str!("step.rs"));
    for (docs, text) in [(plan_docs, queue), (plan_docs, plan), (step_docs, steps)] {
        let lines: String = text.lines().map(|line| format!("//! {line}\n")).collect();
        assert!(docs.contains(&format!("```text\n{lines}//! ```")), "the docs lack:\n{lines}");
    }
}
