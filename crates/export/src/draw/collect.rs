//! Decides what is drawn: gates, and boxes for the calls that are too deep to open.

use std::collections::BTreeSet;

use obelus_diagnostics::{SourceMap, Span};
use obelus_gates::{Gate, Qubit};

use super::figure::{Figure, LOOP_LABEL, Reading, Shape};
use super::readings::Readings;
use crate::{Call, Caption, Circuit, Event, Statement, Term, angle};

/// The characters of a condition or a lambda that a box shows.
const MAX_CAPTION: usize = 32;

struct OpenLoop {
    first_figure: usize,
    first_guard: usize,
    /// What each way out of it reads.
    exits: Vec<Vec<Reading>>,
}

struct OpenBranch<'c> {
    condition: &'c Term,
    /// How the current arm reads the bits.
    reads: Vec<Reading>,
    /// Where the current arm's frame opens. It has one if its condition reads no bit.
    frame: Option<usize>,
}

/// `None` if they read too many results.
pub(super) fn figures(circuit: &Circuit, depth: usize, sources: &SourceMap) -> Option<Vec<Figure>> {
    let (mut figures, mut readings): (Vec<Figure>, _) = (Vec::new(), Readings::new(circuit));
    let mut guards: Vec<OpenBranch> = Vec::new();
    let mut calls: Vec<(&Call, usize)> = Vec::new();
    let mut loops: Vec<OpenLoop> = Vec::new();
    for event in &circuit.events {
        if readings.are_too_many() {
            return None;
        }
        let mut figure = match (event, event.statement()) {
            (Event::If(condition, _), _) => {
                let reads = readings.tests(condition);
                let frame = reads.is_empty().then_some(figures.len());
                figures.extend(frame.map(|_| Figure::new(Shape::Opening(" if "))));
                guards.push(OpenBranch { condition, reads, frame });
                continue;
            }
            (Event::Else, _) => {
                let Some(guard) = guards.last_mut() else { continue };
                guard.reads = readings.tests(&!guard.condition);
                if let Some(first) = &mut guard.frame {
                    let is_drawn = close_frame(*first, Vec::new(), &mut figures);
                    *first = figures.len();
                    let label = if is_drawn { " else " } else { " if " };
                    figures.push(Figure::new(Shape::Opening(label)));
                }
                continue;
            }
            (Event::EndIf, _) => {
                if let Some(first) = guards.pop().and_then(|guard| guard.frame) {
                    close_frame(first, Vec::new(), &mut figures);
                }
                continue;
            }
            (Event::Enter(call), _) => {
                calls.push((call, figures.len()));
                continue;
            }
            (Event::Leave, _) => {
                let Some((call, start)) = calls.pop().filter(|_| calls.len() == depth) else {
                    continue;
                };
                let is_statement = matches!(call.caption.as_deref(), Some(Caption::Statement(_)));
                let is_wrapper = !is_statement && circuit.callees[call.callee].from_library;
                if start == figures.len() || is_wrapper && is_one_step(&figures[start..]) {
                    continue;
                }
                boxed(caption(call, circuit, sources), call, figures.split_off(start))
            }
            (_, Some(Statement::Loop(..))) => {
                loops.push(OpenLoop {
                    first_figure: figures.len(),
                    first_guard: guards.len(),
                    exits: Vec::new(),
                });
                figures.push(Figure::new(Shape::Opening(LOOP_LABEL)));
                continue;
            }
            (_, Some(Statement::Break)) => {
                if let Some(open) = loops.last_mut() {
                    open.exits.push(
                        guards[open.first_guard..].iter().flat_map(|it| it.reads.clone()).collect(),
                    );
                }
                continue;
            }
            (_, Some(Statement::EndLoop)) => {
                loops.pop().into_iter().for_each(|open| close_loop(open, &mut figures));
                continue;
            }
            _ => match operation(event, &mut readings) {
                Some(figure) => figure,
                None => continue,
            },
        };
        figure.reads.splice(0..0, guards.iter().flat_map(|guard| guard.reads.iter().cloned()));
        figure.reads = once_each(figure.reads);
        figures.push(figure);
    }
    Some(figures)
}

fn once_each(mut reads: Vec<Reading>) -> Vec<Reading> {
    reads.sort_by_key(|read| read.0);
    reads.dedup_by_key(|read| read.0);
    reads
}

fn close_loop(open: OpenLoop, figures: &mut Vec<Figure>) {
    let has_one_exit = open.exits.len() == 1;
    let reads = open.exits.into_iter().flatten();
    let reads = reads.map(|(bit, shape)| (bit, if has_one_exit { shape } else { Shape::Read }));
    close_frame(open.first_figure, once_each(reads.collect()), figures);
}

/// Whether the frame is drawn. Code that only computes gets none.
fn close_frame(first: usize, reads: Vec<Reading>, figures: &mut Vec<Figure>) -> bool {
    let is_drawn = figures.len() > first + 1;
    match is_drawn {
        true => figures.push(Figure { reads, ..Figure::new(Shape::Closing) }),
        false => figures.truncate(first),
    }
    is_drawn
}

fn caption(call: &Call, circuit: &Circuit, sources: &SourceMap) -> String {
    let name = || &circuit.callees[call.callee].name;
    let dagger = if call.is_adjoint { "†" } else { "" };
    match call.caption.as_deref() {
        None => format!("{}{dagger}", name()),
        Some(Caption::Argument(given)) => format!("{}({given}){dagger}", name()),
        Some(Caption::Lambda(span)) => format!("{}({}){dagger}", name(), excerpt(*span, sources)),
        Some(Caption::Statement(span)) => format!("control ({})", excerpt(*span, sources)),
    }
}

fn excerpt(span: Span, sources: &SourceMap) -> String {
    let text = sources[span.file].text.get(span.start as usize..span.end as usize);
    let text = Vec::from_iter(text.unwrap_or_default().split_whitespace()).join(" ");
    let mut shown: String = text.chars().filter(|it| !it.is_control()).take(MAX_CAPTION).collect();
    shown.extend((text.chars().count() > MAX_CAPTION).then_some('…'));
    shown
}

/// `None` for an event that is not drawn.
fn operation(event: &Event, readings: &mut Readings) -> Option<Figure> {
    match event.statement() {
        Some(Statement::Turn(gate, angle, _)) => {
            let Figure { shape: Shape::Box(label), targets, controls, .. } = primitive(gate)?
            else {
                return None;
            };
            let shape = Shape::Box(format!("{}(θ)", label.split('(').next().unwrap_or_default()));
            Some(Figure { targets, controls, reads: readings.of(angle), ..Figure::new(shape) })
        }
        Some(Statement::Call(call)) => Some(Figure {
            targets: call.qubits().collect(),
            writes: call.bits.clone(),
            reads: event.terms().into_iter().flat_map(|it| readings.of(it)).collect(),
            ..Figure::new(Shape::Box(call.name.clone()))
        }),
        _ => primitive(event),
    }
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

fn boxed(caption: String, call: &Call, inside: Vec<Figure>) -> Figure {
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
    let shape = Shape::Box(caption);
    Figure { shape, targets: targets.into_iter().collect(), controls, writes, reads }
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
