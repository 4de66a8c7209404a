//! What the synthesis promises about size, and what it refuses.

use obelus_predicate::Comparison::{self, *};
use obelus_predicate::{Bitwise, Builder, Error, Number, Predicate, Test, Truth};

const COMPARISONS: [Comparison; 6] = [Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual];

fn condition(
    width: usize,
    signs: [bool; 2],
    build: impl FnOnce(&mut Builder, Number, Number) -> Truth,
) -> Predicate {
    let mut builder = Builder::default();
    let qubits: Vec<usize> = (0..2 * width).collect();
    let x = builder.register(&qubits[..width], signs[0], 0).unwrap();
    let y = builder.register(&qubits[width..], signs[1], 0).unwrap();
    let root = build(&mut builder, x, y);
    builder.finish(root)
}

/// For computing and uncomputing together.
fn toffolis(predicate: &Predicate) -> usize {
    let gates = predicate.synthesize().unwrap().gates;
    2 * gates.iter().filter(|gate| gate.controls().count() == 2).count()
}

#[test]
fn a_comparison_takes_two_toffoli_gates_a_bit() {
    for (width, comparison) in
        [1, 2, 5, 16, 100].into_iter().flat_map(|n| COMPARISONS.map(|c| (n, c)))
    {
        for signs in [[false, false], [false, true], [true, false], [true, true]] {
            let pair = condition(width, signs, |b, x, y| b.compare(comparison, x, y));
            assert!(toffolis(&pair) <= 2 * width + 2, "{comparison:?} {width} {signs:?}");
            for constant in [-3.0, 0.3, 1.0, 11.0, 21845.0] {
                let constant = Number::real(constant).unwrap();
                let single = condition(width, signs, |b, x, _| b.compare(comparison, x, constant));
                assert!(toffolis(&single) <= 2 * width, "{comparison:?} {width} {signs:?}");
            }
        }
    }
}

#[test]
fn a_common_sub_expression_is_computed_once() {
    let cost = |twice: bool| {
        toffolis(&condition(8, [false; 2], |b, x, y| {
            let first = b.multiply(x.clone(), y.clone()).unwrap().plus(x.clone());
            let second = x.clone().plus(b.multiply(y, x).unwrap());
            let low = b.compare(Greater, first, Number::integer(100));
            let high = b.compare(Less, second, Number::integer(1001));
            if twice { b.and(low, high) } else { low }
        }))
    };
    assert!(cost(true) <= cost(false) + 2 * 16 + 2);
}

#[test]
fn equality_with_a_constant_is_a_conjunction() {
    let predicate = condition(2, [false; 2], |b, x, _| {
        let left = b.multiply(x, Number::real(0.5).unwrap()).unwrap().plus(Number::integer(3));
        b.compare(Equal, left, Number::integer(4))
    });
    let expected = vec![Test { qubit: 0, value: false }, Test { qubit: 1, value: true }];
    assert_eq!(predicate.as_conjunction(), Some(expected));
}

#[test]
fn bad_operands_are_refused_by_their_range() {
    let mut b = Builder::default();
    let natural = b.register(&[0, 1], false, 0).unwrap();
    let signed = b.register(&[0, 1], true, 0).unwrap();
    let fraction = b.register(&[0, 1], false, 1).unwrap();
    let errors = [
        (b.bitwise(Bitwise::And, &signed, &natural), Error::MayBeNegative),
        (b.shift_right(&fraction, &Number::integer(1)), Error::MayBeFractional),
        (b.modulo(&natural, &Number::integer(0)), Error::ZeroModulus),
        (natural.clone().shift_left(&Number::integer(-1)), Error::NegativeShift),
        (natural.clone().shift_left(&Number::integer(i64::MAX)), Error::TooWide),
        (b.register(&[0], false, i64::MIN), Error::TooWide),
        (Number::real(f64::NAN), Error::NotFinite),
    ];
    for (result, expected) in errors {
        assert_eq!(result.err(), Some(expected));
    }
    let square = b.multiply(signed.clone(), signed).unwrap();
    assert!(b.modulo(&square, &Number::integer(3)).is_ok());
}
