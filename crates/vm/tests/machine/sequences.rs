//! Inlined calls, and instructions that do the work of several, against the plain way.

use std::array::from_fn;

use insta::assert_snapshot;
use obelus_gates::Qubit;
use obelus_ir::Calls;
use obelus_vm::watchdog::{Start, Watchdog};
use obelus_vm::{Code, Event, Machine, Options};
use rand::prelude::*;

use crate::source::lower_with;

/// The result or the fault. The host takes every flip that `takes` agrees to.
fn run(source: &str, calls: Calls, mut takes: impl FnMut(&[Qubit], Qubit) -> bool) -> String {
    let (program, options) = (lower_with(source, calls), Options::default());
    let code = Code::for_runs(&program, &options);
    let watchdog = Watchdog::new(&options, Start::now(&options));
    let machine = Machine::new(&code, program.entries[0], &options.arguments, &watchdog);
    let (mut machine, mut text) = (machine.unwrap(), String::new());
    loop {
        match machine.run_with(&mut takes) {
            Ok(Event::Done) => return format!("{text}{}", machine.result().unwrap()),
            Ok(Event::Apply) => text += &format!("event {:?}; ", machine.qubits()),
            Ok(_) => {}
            Err(fault) => {
                let failure = machine.failure(fault);
                let stack = Vec::from_iter(failure.stack.iter().map(|it| it.callable.as_str()));
                let span = failure.stack[0].span;
                let place = source.get(span.range()).filter(|_| stack[0] == "Main");
                return format!("{text}{failure}, at {place:?} in {stack:?}");
            }
        }
    }
}

/// What `Main` gives, which must not depend on inlining.
fn outcome(items: &str, body: &str) -> String {
    let source = format!("{items}\noperation Main() : String {{ $\"{{ {{ {body} }} }}\" }}");
    let [kept, inlined] = [Calls::Keep, Calls::Inline].map(|it| run(&source, it, |_, _| false));
    assert_eq!(kept, inlined, "{body}");
    kept
}

#[test]
fn a_bit_test_agrees_with_its_three_steps() {
    // An operand that is not a constant keeps the steps apart.
    let tests = [
        "((x >>> i) &&& ONE) == 1L",
        "((x >>> i) &&& ONE) != 1L",
        "0L == (ONE &&& (x >>> i))",
        "((x >>> i) &&& ONE) == 2L",
        "((x >>> i) &&& ONE) > 0L",
        "(x &&& (ONE <<< i)) != 0L",
        "((ONE <<< i) &&& x) == 0L",
        "(x &&& (ONE <<< i)) == 1L",
    ];
    for test in tests {
        let [joined, apart] = ["1L", "one"].map(|one| {
            let body = format!(
                "mutable (one, all) = (1L, []);
                for x in [0L, 5L, -6L, 7L ^ 40, -(3L ^ 60), -(1L <<< 64)] {{
                    for i in -2..130 {{ all += [{}]; }}
                }}
                all",
                test.replace("ONE", one)
            );
            outcome("", &body)
        });
        assert_eq!(joined, apart, "{test}");
    }
}

#[test]
fn conditions_that_jump_straight_to_their_arms_keep_their_truth_tables() {
    fn formula(random: &mut StdRng, depth: u32) -> (String, [bool; 8]) {
        if depth == 0 {
            let bit = random.random_range(0..3);
            return (format!("(n &&& {}) != 0", 1 << bit), from_fn(|n| n >> bit & 1 == 1));
        }
        let [(a, x), (b, y), (c, z)] =
            [depth - 1, random.random_range(0..depth), 0].map(|depth| formula(random, depth));
        match random.random_range(0..6) {
            0 | 1 => (format!("({a} and {b})"), from_fn(|n| x[n] && y[n])),
            2 | 3 => (format!("({b} or {a})"), from_fn(|n| x[n] || y[n])),
            4 => (format!("(not ({a}))"), x.map(|truth| !truth)),
            _ => (format!("({c} ? {a} | {b})"), from_fn(|n| if z[n] { x[n] } else { y[n] })),
        }
    }
    let mut random = StdRng::seed_from_u64(1);
    for _ in 0..40 {
        let (condition, table) = formula(&mut random, 4);
        let body =
            format!("mutable all = []; for n in 0..7 {{ if {condition} {{ all += [n]; }} }} all");
        let expected = Vec::from_iter((0..8).filter(|&n| table[n]));
        assert_eq!(outcome("", &body), format!("{expected:?}"), "{condition}");
    }
}

#[test]
fn an_item_of_a_row_is_found_or_refused_in_its_place() {
    let at = |index: &str| {
        let body = format!(
            "mutable (rows, i, j) = ([[1, 2], [3, 4]], {index}); (rows[i][j] * j + i, rows, j)"
        );
        format!("{index:6} {}", outcome("", &body))
    };
    assert_snapshot!(["1, 1", "-1, -2", "2, 0", "1, 2"].map(at).join("\n"), @r#"
    1, 1   (5, [[1, 2], [3, 4]], 1)
    -1, -2 (-7, [[1, 2], [3, 4]], -2)
    2, 0   index 2 is out of range for an array of length 2, at Some("rows[i]") in ["Main"]
    1, 2   index 2 is out of range for an array of length 2, at Some("rows[i][j]") in ["Main"]
    "#);
}

#[test]
fn closures_keep_what_they_captured_wherever_they_are_called() {
    let items = "
        function Adder(amount : Int) : Int -> Int { x -> x + amount }
        function Twice(f : Int -> Int) : Int -> Int { x -> f(f(x)) }
        function Digits(a : Int, b : Int, c : Int, d : Int, e : Int) : Int {
            (((a * 10 + b) * 10 + c) * 10 + d) * 10 + e
        }
        function Depth(n : Int) : Int { n == 0 ? 1 / n | Depth(n - 1) + Depth(n - 1) }";
    let bodies = [
        "mutable n = 1; let add = Adder(n); n = 50; Twice(add)(n)",
        "mutable f = Adder(0); for n in 1..3 { let g = f; f = x -> 10 * g(x) + n; } f(0)",
        "let a = [1, 2]; let at = i -> a[i]; mutable b = a; b[0] = 9; (at(0), b)",
        "mutable n = 1; let (a, b) = (n + 1, n + 2); let f = Digits(n, a, _, b, _); f(n, n + 8)",
        "mutable n = 1; let f = [Digits][0]; f(n, n + 1, n + 2, n + 3, n + 4)",
        "Std.Arrays.Mapped(x -> 6 / x, [3, 0])",
        "Depth(3)",
    ];
    assert_snapshot!(bodies.map(|it| format!("{it}\n    {}", outcome(items, it))).join("\n"), @r#"
    mutable n = 1; let add = Adder(n); n = 50; Twice(add)(n)
        52
    mutable f = Adder(0); for n in 1..3 { let g = f; f = x -> 10 * g(x) + n; } f(0)
        123
    let a = [1, 2]; let at = i -> a[i]; mutable b = a; b[0] = 9; (at(0), b)
        (1, [9, 2])
    mutable n = 1; let (a, b) = (n + 1, n + 2); let f = Digits(n, a, _, b, _); f(n, n + 8)
        12139
    mutable n = 1; let f = [Digits][0]; f(n, n + 1, n + 2, n + 3, n + 4)
        12345
    Std.Arrays.Mapped(x -> 6 / x, [3, 0])
        division by zero, at None in ["<lambda>", "Mapped", "Main"]
    Depth(3)
        division by zero, at None in ["Depth", "Depth", "Depth", "Depth", "Main"]
    "#);
}

#[test]
fn flips_that_the_host_takes_bring_a_tick_sooner() {
    let source = format!(
        "operation Main() : Unit {{ use q = Qubit(); for _ in 1..9000 {{ {} }} }}",
        "X(q); Controlled X([], q);".repeat(50)
    );
    let (program, options) = (lower_with(&source, Calls::Inline), Options::default());
    let code = Code::for_runs(&program, &options);
    let watchdog = Watchdog::new(&options, Start::now(&options));
    let machine = Machine::new(&code, program.entries[0], &options.arguments, &watchdog);
    let (mut machine, mut flips) = (machine.unwrap(), 0);
    assert!(matches!(machine.run(), Ok(Event::Allocate { .. })));
    let event = machine.run_with(|_, _| {
        flips += 1;
        true
    });
    assert_eq!((event, flips), (Ok(Event::Tick), 1100));
}

#[test]
fn a_flip_that_the_host_takes_is_no_event_and_a_faulty_one_is_never_offered() {
    let trace = |gates: &str| {
        let source = format!("operation Main() : Unit {{ use q = Qubit[3]; {gates} }}");
        let mut taken = Vec::new();
        let end = run(&source, Calls::Inline, |controls, target| {
            taken.extend((target != 0).then(|| (controls.to_vec(), target)));
            target != 0
        });
        format!("{gates}\n    taken {taken:?}; {end}")
    };
    let programs = [
        "X(q[1]); X(q[0]); CNOT(q[0], q[2]); CCNOT(q[2], q[0], q[1]); H(q[1]);",
        "Controlled CNOT([q[2]], (q[0], q[1])); ApplyToEach(X, q);",
        "CCNOT(q[2], q[1], q[2]);",
        "X({ use gone = Qubit(); gone });",
    ];
    assert_snapshot!(programs.map(trace).join("\n"), @r#"
    X(q[1]); X(q[0]); CNOT(q[0], q[2]); CCNOT(q[2], q[0], q[1]); H(q[1]);
        taken [([], 1), ([0], 2), ([2, 0], 1)]; event [0]; event [1]; ()
    Controlled CNOT([q[2]], (q[0], q[1])); ApplyToEach(X, q);
        taken [([2, 0], 1), ([], 1), ([], 2)]; event [0]; ()
    CCNOT(q[2], q[1], q[2]);
        taken []; Qubit2 is given twice to one operation, at Some("CCNOT(q[2], q[1], q[2])") in ["Main"]
    X({ use gone = Qubit(); gone });
        taken []; a qubit is used after it was released, at Some("X({ use gone = Qubit(); gone })") in ["Main"]
    "#);
}
