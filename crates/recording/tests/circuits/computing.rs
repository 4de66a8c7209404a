//! A circuit with loops and variables does what its program does, for the same outcomes.

use std::collections::HashMap;

use obelus_export::{Circuit, Event, GateSet, Kind, Output, Recorder, Scalar, Statement, Term};
use obelus_gates::Gate;
use obelus_ir::Program;
use obelus_recording::{Purpose, Target, record, relay, relay_measurement};
use obelus_vm::watchdog::{Start, Watchdog};
use obelus_vm::{Code, Event as Request, Machine, Mode, Options, Value};
use rand::prelude::*;

use crate::{random_programs, source};

/// The gates and measurements of a run, and its value unless it failed.
type Trace = (Vec<String>, Option<Vec<i64>>);

#[test]
fn a_circuit_with_loops_applies_the_gates_of_its_program() {
    let (mut loops, mut failures) = (0, 0);
    for seed in 0..150 {
        let text = random_programs::program(seed);
        let program = source::lower(&text);
        let target = Target { computes: true, may_fail: true, ..Target::default() };
        let recorded =
            record(&program, &Options::default(), GateSet::Controlled, (Purpose::Export, target));
        let statements = recorded.iter().flat_map(|it| &it.events).filter_map(Event::statement);
        loops += statements.filter(|it| matches!(it, Statement::Loop(..))).count();
        for outcomes in (0..8).map(StdRng::seed_from_u64) {
            let expected = run_program(&program, outcomes.clone());
            let found = match &recorded {
                Ok(circuit) => run_circuit(circuit, outcomes),
                Err(failure) if failure.code.starts_with('R') => (expected.0.clone(), None),
                Err(failure) => panic!("{failure}\n{text}"),
            };
            failures += usize::from(expected.1.is_none());
            assert_eq!(found.1, expected.1, "{text}");
            assert!(
                expected.1.is_none() || found.0 == expected.0,
                "{found:?}\n{expected:?}\n{text}"
            );
        }
    }
    assert!(loops > 200 && (20..300).contains(&failures), "{loops} loops, {failures} failures");
}

/// Resets are left out, since a loop may need more of them.
fn shown(event: &Event) -> Option<String> {
    match event {
        Event::Measure(qubit, _) => Some(format!("M {qubit}")),
        Event::Gate(..) => Some(format!("{event:?}")),
        _ => None,
    }
}

fn run_program(program: &Program, mut outcomes: StdRng) -> Trace {
    let (code, options) = (Code::load(program, Mode::default()), Options::default());
    let watchdog = Watchdog::new(&options, Start::now(&options));
    let mut machine = Machine::new(&code, program.entries[0], &Value::UNIT, &watchdog).unwrap();
    let mut recorder = Recorder::new(Vec::new(), GateSet::Controlled);
    let value = loop {
        match machine.run() {
            Ok(Request::Done) => break machine.result().ok(),
            Ok(Request::Measure { reset }) => {
                relay_measurement(reset, &machine, &mut recorder);
                machine.answer_word(outcomes.random::<bool>().into());
            }
            Ok(request) => _ = relay(request, &machine, &mut recorder),
            Err(_) => break None,
        }
    };
    let int = |item: &Value| if let Value::Int(it) = *item { it } else { panic!("{item}") };
    let ints = value.map(|it| {
        if let Value::Array(items) = it { items.iter().map(int).collect() } else { panic!("{it}") }
    });
    (recorder.finish().0.iter().filter_map(shown).collect(), ints)
}

fn run_circuit(circuit: &Circuit, mut outcomes: StdRng) -> Trace {
    let (mut state, mut gates) = (State::default(), Vec::new());
    let (mut next, mut loops) = (0, Vec::new());
    while let Some(event) = circuit.events.get(next) {
        next += 1;
        gates.extend(shown(event));
        match (event, event.statement()) {
            (Event::Measure(_, bit), _) => _ = state.bits.insert(*bit, outcomes.random()),
            (Event::If(holds, _), _) if state.value(holds) == Scalar::Bool(true) => {}
            (Event::If(..) | Event::Else, _) => next = end_of_arm(&circuit.events, next),
            (_, Some(Statement::Turn(Event::Gate(controls, gate, target), angle, _))) => {
                let Scalar::Double(angle) = state.value(angle) else { panic!("{angle:?}") };
                let gate = match gate {
                    Gate::Rx(_) => Gate::Rx(angle),
                    Gate::Ry(_) => Gate::Ry(angle),
                    _ => Gate::Rz(angle),
                };
                gates.extend(shown(&Event::Gate(controls.clone(), gate, *target)));
            }
            (
                _,
                Some(
                    statement
                    @ (Statement::Loop(assignments, _) | Statement::Continue(assignments)),
                ),
            ) => {
                let values =
                    Vec::from_iter(assignments.iter().map(|it| (it.0.id(), state.value(&it.1))));
                state.variables.extend(values);
                loops.extend(matches!(statement, Statement::Loop(..)).then_some(Some(next)));
            }
            (_, Some(Statement::Break)) => *loops.last_mut().unwrap() = None,
            (_, Some(Statement::EndLoop)) => match loops.last() {
                Some(&Some(start)) => next = start,
                _ => _ = loops.pop(),
            },
            (_, Some(Statement::Fail(_))) => return (gates, None),
            _ => {}
        }
    }
    let Output::Array(items) = &circuit.output else { panic!("{:?}", circuit.output) };
    let int = |item: &Output| match state.value(item.terms()[0]) {
        Scalar::Int(value) => value,
        other => panic!("{other:?}"),
    };
    (gates, Some(items.iter().map(int).collect()))
}

/// Past the `Else` or the `EndIf` of the arm that starts at `first`.
fn end_of_arm(events: &[Event], first: usize) -> usize {
    let mut depth = 0;
    let is_end = |event: &Event| {
        let is_end = depth == 0 && matches!(event, Event::Else | Event::EndIf);
        depth +=
            i32::from(matches!(event, Event::If(..))) - i32::from(matches!(event, Event::EndIf));
        is_end
    };
    first + events[first..].iter().position(is_end).unwrap() + 1
}

#[derive(Default)]
struct State {
    bits: HashMap<usize, bool>,
    variables: HashMap<usize, Scalar>,
}

impl State {
    /// It computes both cases of a choice, as a machine does.
    fn value(&self, term: &Term) -> Scalar {
        let mut values = HashMap::new();
        for part in Term::new_parts(&[term], |_| false) {
            let operand = |at: usize| -> Scalar { values[&part.operands()[at].id()] };
            let value = match part.kind() {
                Kind::Constant(value) => value,
                Kind::Bit(bit) => Scalar::Bool(self.bits.get(&bit) == Some(&true)),
                Kind::Variable(_) => {
                    *self.variables.get(&part.id()).unwrap_or(&part.example().zero())
                }
                Kind::Not => Scalar::Bool(operand(0) == Scalar::Bool(false)),
                Kind::ToDouble | Kind::ToInt => operand(0).converted(),
                Kind::Binary(operator) => operator.apply(operand(0), operand(1)),
                Kind::Select => operand(if operand(0) == Scalar::Bool(true) { 1 } else { 2 }),
                Kind::Lost(_) | Kind::Unknown => panic!("{part:?}"),
            };
            values.insert(part.id(), value);
        }
        values[&term.id()]
    }
}
