//! Decides what is drawn: gates, and boxes for the calls that are too deep to open.

use std::collections::BTreeSet;

use obelus_gates::{Gate, Qubit};

use super::drawing::Shape;
use crate::{Call, Circuit, Control, Event, Term, angle};

/// One operation, before it has a place.
pub(super) struct Figure {
    pub shape: Shape,
    pub targets: Vec<Qubit>,
    pub controls: Vec<Control>,
    pub writes: Vec<usize>,
    pub reads: Vec<(usize, Shape)>,
}

pub(super) fn collect(circuit: &Circuit, depth: usize) -> Vec<Figure> {
    let mut figures: Vec<Figure> = Vec::new();
    // For each open branch: its condition, and how the current arm reads the bits.
    let mut guards: Vec<(&Term, Vec<(usize, Shape)>)> = Vec::new();
    let mut calls: Vec<(&Call, usize)> = Vec::new();
    for event in &circuit.events {
        let mut figure = match event {
            Event::If(condition, _) => {
                guards.push((condition, tests(condition)));
                continue;
            }
            Event::Else => {
                guards.last_mut().into_iter().for_each(|guard| guard.1 = tests(&!guard.0));
                continue;
            }
            Event::EndIf => {
                guards.pop();
                continue;
            }
            Event::Enter(call) => {
                calls.push((call, figures.len()));
                continue;
            }
            Event::Leave => {
                let Some((call, start)) = calls.pop().filter(|_| calls.len() == depth) else {
                    continue;
                };
                let callee = &circuit.callees[call.callee];
                if start == figures.len() || callee.from_library && is_one_step(&figures[start..]) {
                    continue;
                }
                boxed(&callee.name, call, figures.split_off(start))
            }
            _ => match primitive(event) {
                Some(figure) => figure,
                None => continue,
            },
        };
        figure.reads.splice(0..0, guards.iter().flat_map(|guard| guard.1.iter().cloned()));
        figure.reads.sort_by_key(|read| read.0);
        figure.reads.dedup_by_key(|read| read.0);
        figures.push(figure);
    }
    figures
}

fn primitive(event: &Event) -> Option<Figure> {
    let (shape, targets, controls, bit) = match event {
        Event::Gate(controls, gate, target) => {
            let shape = match gate {
                Gate::X if !controls.is_empty() => Shape::Plus,
                Gate::Z if !controls.is_empty() => Shape::Dot(true),
                _ => Shape::Box(label(*gate)),
            };
            (shape, vec![*target], controls.to_vec(), None)
        }
        Event::Swap(controls, pair) => (Shape::Cross, pair.to_vec(), controls.to_vec(), None),
        Event::Named { controls, label, qubits, bit } => {
            (Shape::Box(label.clone()), qubits.clone(), controls.to_vec(), *bit)
        }
        Event::Measure(qubit, bit) => (Shape::Meter, vec![*qubit], Vec::new(), Some(*bit)),
        Event::Reset(qubit) => (Shape::Box("|0⟩".into()), vec![*qubit], Vec::new(), None),
        _ => return None,
    };
    Some(Figure { shape, targets, controls, writes: bit.into_iter().collect(), reads: Vec::new() })
}

/// A box would only hide what a library wrapper such as `CZ` does.
fn is_one_step(figures: &[Figure]) -> bool {
    matches!(figures, [_] | [Figure { shape: Shape::Meter, .. }, _])
}

fn boxed(name: &str, call: &Call, inside: Vec<Figure>) -> Figure {
    let (mut targets, mut writes, mut reads) = (BTreeSet::new(), Vec::new(), BTreeSet::new());
    for figure in inside {
        let own = figure.controls.iter().filter(|control| !call.controls.contains(control));
        targets.extend(own.map(|control| control.qubit).chain(figure.targets));
        writes.extend(figure.writes);
        reads.extend(figure.reads.into_iter().map(|read| read.0));
    }
    // A phase under a control is drawn on that control, which does not put it in the box.
    let is_control = |qubit: &Qubit| call.controls.iter().any(|control| control.qubit == *qubit);
    if !targets.iter().all(is_control) {
        targets.retain(|qubit| !is_control(qubit));
    }
    let outside = |bit: &usize| writes.first().is_none_or(|first| bit < first);
    let reads = reads.into_iter().filter(outside).map(|bit| (bit, Shape::Read)).collect();
    let controls = call.controls.iter().filter(|c| !targets.contains(&c.qubit)).copied().collect();
    let shape = Shape::Box(format!("{name}{}", if call.is_adjoint { "†" } else { "" }));
    Figure { shape, targets: targets.into_iter().collect(), controls, writes, reads }
}

/// Dots if the condition holds for just one case of its bits.
fn tests(condition: &Term) -> Vec<(usize, Shape)> {
    if let Some(bits) = condition.cases() {
        let table = condition.truth_table(bits);
        if let [case] = (0..table.len()).filter(|&case| table[case]).collect::<Vec<_>>()[..] {
            let dots =
                bits.iter().enumerate().map(|(at, &bit)| (bit, Shape::Dot(case >> at & 1 == 1)));
            return dots.collect();
        }
    }
    condition.bits().into_iter().map(|bit| (bit, Shape::Read)).collect()
}

fn label(gate: Gate) -> String {
    let rotation = |name: &str, angle: f64| format!("{name}({})", angle::short(angle));
    match gate {
        Gate::Rx(angle) => rotation("Rx", angle),
        Gate::Ry(angle) => rotation("Ry", angle),
        Gate::Rz(angle) => rotation("Rz", angle),
        Gate::R1(angle) => rotation("R1", angle),
        _ => crate::event::gate_name(gate).0.replace("dg", "†").to_uppercase(),
    }
}
