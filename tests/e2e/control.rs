//! Conditions against exact arithmetic, and the table of their costs in the manual.

use obelus::RunOptions;
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use crate::support::{executable, repository, run_source};

/// The registers take the bits of one basis state.
const BITS: u32 = 7;

/// Q# source with its value in each basis state. A `Double` holds these small numbers exactly.
struct Formula(String, Vec<f64>);

#[test]
fn both_lowerings_agree_with_exact_arithmetic() {
    for seed in 0..150 {
        let random = &mut StdRng::seed_from_u64(seed);
        let (declarations, registers) = registers(random);
        let [first, second] = [(); 2].map(|()| truth(random, &registers, 2));
        let source = format!(
            "import Std.Control.*;
            operation Main() : (Int, Int) {{
                use (qs, arm) = (Qubit[{BITS}], Qubit[2]);
                ApplyToEach(H, qs);
                {declarations}
                control ({}) {{ X(arm[0]); }} else control ({}) {{ X(arm[1]); }} else {{ ApplyToEachCA(X, arm); }}
                (MeasureInteger(qs), MeasureInteger(arm))
            }}",
            first.0, second.0
        );
        let arm = |state: usize| {
            1 + [first.1[state], second.1[state], 1.0].iter().position(|&it| it != 0.0).unwrap()
        };
        let expected: Vec<_> =
            (0..1 << BITS).map(|state| format!("({state}, {})", arm(state))).collect();
        let executable = executable(&source);
        // Scratch qubits that did not return to zero would fail the run.
        for synthesize in [false, true] {
            let found = executable.exact(&RunOptions { synthesize, ..RunOptions::default() });
            let found = found.unwrap_or_else(|failure| panic!("{failure}\n{source}"));
            assert_eq!(
                Vec::from_iter(found.outcomes.into_iter().map(|it| it.0)),
                expected,
                "{source}"
            );
        }
    }
}

/// The first is a plain register, and the others are fixed-point numbers.
fn registers(random: &mut StdRng) -> (String, Vec<Formula>) {
    let ends = [0, random.random_range(1..4), random.random_range(4..BITS), BITS];
    let (mut declarations, mut registers) = (String::new(), Vec::new());
    for (index, pair) in ends.windows(2).enumerate() {
        let (width, qubits) = (pair[1] - pair[0], format!("qs[{}..{}]", pair[0], pair[1] - 1));
        let (signed, digits) =
            if index == 0 { (false, 0) } else { (random.random(), random.random_range(-1..3)) };
        let value = if index == 0 { qubits } else { format!("QNum({qubits}, {signed}, {digits})") };
        declarations += &format!("let x{index} = {value}; ");
        let number = |state: i32| {
            let bits = state >> pair[0] & ((1 << width) - 1);
            f64::from(if signed { bits << (32 - width) >> (32 - width) } else { bits })
                / 2f64.powi(digits)
        };
        registers.push(Formula(format!("x{index}"), (0..1 << BITS).map(number).collect()));
    }
    (declarations, registers)
}

fn constant(text: String, value: f64) -> Formula {
    Formula(text, vec![value; 1 << BITS])
}

fn combine(left: &Formula, symbol: &str, right: &Formula, op: impl Fn(f64, f64) -> f64) -> Formula {
    let values = left.1.iter().zip(&right.1).map(|(&a, &b)| op(a, b));
    Formula(format!("({} {symbol} {})", left.0, right.0), values.collect())
}

fn natural(random: &mut StdRng, registers: &[Formula], depth: u32) -> Formula {
    if depth == 0 {
        return Formula(registers[0].0.clone(), registers[0].1.clone());
    }
    type Operator = (&'static str, bool, fn(i64, i64) -> i64);
    let operators: [Operator; 7] = [
        ("+", true, |a, b| a + b),
        ("&&&", true, |a, b| a & b),
        ("|||", true, |a, b| a | b),
        ("^^^", true, |a, b| a ^ b),
        ("%", false, |a, b| a % b),
        (">>>", false, |a, b| a >> b),
        ("<<<", false, |a, b| a << b),
    ];
    let (symbol, may_be_quantum, op) = operators[random.random_range(0..7)];
    let (left, small) = (natural(random, registers, depth - 1), random.random_range(1..6));
    let right = match may_be_quantum && random.random() {
        true => natural(random, registers, depth - 1),
        false => constant(small.to_string(), small.into()),
    };
    combine(&left, symbol, &right, |a, b| op(a as i64, b as i64) as f64)
}

/// It always has a quantum operand.
fn number(random: &mut StdRng, registers: &[Formula], depth: u32) -> Formula {
    let kind = random.random_range(0..if depth == 0 { 3 } else { 8 });
    if let Some(register) = registers.get(kind) {
        return Formula(register.0.clone(), register.1.clone());
    }
    let (left, right) =
        (number(random, registers, depth - 1), operand(random, registers, depth - 1));
    match kind {
        3 => natural(random, registers, depth),
        4 => combine(&left, "+", &right, |a, b| a + b),
        5 => combine(&right, "-", &left, |a, b| a - b),
        6 => combine(&left, "*", &right, |a, b| a * b),
        _ => Formula(format!("(-{})", left.0), left.1.iter().map(|it| -it).collect()),
    }
}

fn operand(random: &mut StdRng, registers: &[Formula], depth: u32) -> Formula {
    let value = f64::from(random.random_range(-12..20)) / 4.0;
    match random.random_range(0..4) {
        0 => constant(format!("({value:?})"), value),
        1 => constant(format!("({}L)", value.round() as i64), value.round()),
        _ => number(random, registers, depth),
    }
}

fn truth(random: &mut StdRng, registers: &[Formula], depth: u32) -> Formula {
    type Relation = (&'static str, fn(&f64, &f64) -> bool);
    let relations: [Relation; 8] = [
        ("<", f64::lt),
        ("<=", f64::le),
        (">", f64::gt),
        (">=", f64::ge),
        ("==", f64::eq),
        ("!=", f64::ne),
        ("and", |a, b| a * b > 0.0),
        ("or", |a, b| a + b > 0.0),
    ];
    let (operands, kinds) = match depth > 0 && random.random_ratio(1, 3) {
        true => ([(); 2].map(|()| truth(random, registers, depth - 1)), 4..8),
        false => ([number(random, registers, 2), operand(random, registers, 1)], 0..6),
    };
    let (symbol, holds) = relations[random.random_range(kinds)];
    combine(&operands[0], symbol, &operands[1], |a, b| holds(&a, &b).into())
}

#[test]
fn the_table_of_costs_is_true() {
    let page = std::fs::read_to_string(repository().join("docs/control.md")).unwrap();
    let rows = page.lines().skip_while(|line| !line.starts_with("| Condition | 4 bits")).skip(2);
    let rows: Vec<_> = rows.take_while(|line| line.starts_with('|')).collect();
    let measure = |row: &&str| {
        let condition = row.split('`').nth(1).unwrap();
        let cost = |bits: u64| {
            let source = format!(
                "operation Main() : Unit {{
                    use (x, y, z, t) = (Qubit[{bits}], Qubit[{bits}], Qubit[{bits}], Qubit());
                    control ({condition}) {{ Z(t); }}
                }}"
            );
            let estimate = run_source(&source, "estimate main.qs --format json").json();
            format!(
                " {}, {} |",
                estimate["qubits"].as_u64().unwrap() - 3 * bits - 1,
                estimate["toffoli"]
            )
        };
        format!("| `{condition}` |{}", [4, 8, 16].map(cost).concat())
    };
    assert!(rows.len() >= 4);
    assert_eq!(rows.join("\n"), rows.iter().map(measure).collect::<Vec<_>>().join("\n"));
}
