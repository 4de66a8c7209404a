//! Bounds an integer that depends on measurements, so that its values can be gone through.

use obelus_export::{Kind, Operator, Scalar, Term};
use rustc_hash::FxHashMap;

/// The least value and the greatest.
pub(crate) type Interval = [i64; 2];

pub(crate) const ANY: Interval = [i64::MIN, i64::MAX];

/// Holds every value that `term` takes where `conditions` hold, given the intervals of some `known`
/// terms. It comes with the number of steps that it took to find.
pub(crate) fn interval(
    term: &Term,
    conditions: &[Term],
    known: &[(Term, Interval)],
) -> (Interval, usize) {
    let narrowed =
        |term: &Term, whole| conditions.iter().fold(whole, |it, by| narrow(it, term, by));
    let mut found: FxHashMap<_, _> =
        known.iter().filter(|it| it.0.id() == term.id()).map(|it| (it.0.id(), it.1)).collect();
    found.values_mut().for_each(|whole| *whole = narrowed(term, *whole));
    let is_done =
        |it: &Term| !matches!(it.example(), Scalar::Int(_)) || found.contains_key(&it.id());
    for part in Term::new_parts(&[term], is_done) {
        let whole = from_operands(part, |at| found[&part.operands()[at].id()]);
        found.insert(part.id(), narrowed(part, whole));
    }
    (found[&term.id()], found.len())
}

/// The interval of `term`, given that of its operand at each index.
pub(crate) fn from_operands(term: &Term, operand: impl Fn(usize) -> Interval) -> Interval {
    match term.kind() {
        Kind::Constant(Scalar::Int(value)) => [value; 2],
        Kind::Select => hull(operand(1), operand(2)),
        Kind::Binary(operator) => combine(operator, operand(0), operand(1)).unwrap_or(ANY),
        _ => ANY,
    }
}

/// `None` if the result may wrap, or is not worth bounding.
pub(crate) fn combine(operator: Operator, a: Interval, b: Interval) -> Option<Interval> {
    let by_corners = |apply: fn(i64, i64) -> Option<i64>| {
        let all = [apply(a[0], b[0])?, apply(a[0], b[1])?, apply(a[1], b[0])?, apply(a[1], b[1])?];
        Some([all.into_iter().min()?, all.into_iter().max()?])
    };
    match operator {
        Operator::Add => by_corners(i64::checked_add),
        Operator::Subtract => by_corners(i64::checked_sub),
        Operator::Multiply => by_corners(i64::checked_mul),
        Operator::Divide if b[0] > 0 => by_corners(i64::checked_div),
        Operator::Divide if b[0] == 0 => Some([a[0].min(0), a[1].max(0)]),
        Operator::ShiftLeft | Operator::ShiftRight if b[0] < 0 || b[1] > 63 => None,
        Operator::ShiftLeft => by_corners(|a, b| (i128::from(a) << b).try_into().ok()),
        Operator::ShiftRight => by_corners(|a, b| Some(a >> b)),
        Operator::Modulo if b[0] >= 0 && b[1] > 0 => {
            Some([a[0].clamp(1 - b[1], 0), a[1].clamp(0, b[1] - 1)])
        }
        Operator::Modulo => Some([a[0].min(0), a[1].max(0)]),
        Operator::And => Some([0, [a, b].iter().filter(|it| it[0] >= 0).map(|it| it[1]).min()?]),
        Operator::Or | Operator::Xor if a[0].min(b[0]) >= 0 => {
            Some([0, i64::MAX >> ((a[1] | b[1]).leading_zeros() - 1)])
        }
        _ => None,
    }
}

/// By a condition that compares `term` with a constant. One that cannot hold leaves a single value.
fn narrow(whole: Interval, term: &Term, condition: &Term) -> Interval {
    let holds = !matches!(condition.kind(), Kind::Not);
    let comparison = if holds { condition } else { &condition.operands()[0] };
    let (Kind::Binary(operator), [left, right]) = (comparison.kind(), comparison.operands()) else {
        return whole;
    };
    let (is_left, constant) = match (left.as_constant(), right.as_constant()) {
        (None, Some(Scalar::Int(constant))) if left.id() == term.id() => (true, constant),
        (Some(Scalar::Int(constant)), None) if right.id() == term.id() => (false, constant),
        _ => return whole,
    };
    meet(whole, allowed(whole, (operator, holds), is_left, [constant; 2]))
}

/// The values that one side of a comparison may have, if it lies in `own` and the other in `other`.
pub(crate) fn allowed(
    own: Interval,
    (operator, holds): (Operator, bool),
    is_left: bool,
    other: Interval,
) -> Interval {
    let gap = i64::from((operator == Operator::Less) == holds);
    match operator {
        Operator::Equal if holds => other,
        Operator::Equal if other == [own[0]; 2] => [own[0].saturating_add(1), own[1]],
        Operator::Equal if other == [own[1]; 2] => [own[0], own[1].saturating_sub(1)],
        Operator::Equal => ANY,
        _ if is_left == holds => [i64::MIN, other[1].saturating_sub(gap)],
        _ => [other[0].saturating_add(gap), i64::MAX],
    }
}

pub(crate) fn hull(a: Interval, b: Interval) -> Interval {
    [a[0].min(b[0]), a[1].max(b[1])]
}

/// Intervals that share nothing, as in an arm that no run takes, leave one value of the first.
pub(crate) fn meet([least, most]: Interval, other: Interval) -> Interval {
    let from = other[0].clamp(least, most);
    [from, other[1].clamp(from, most)]
}

#[cfg(test)]
mod tests {
    use Operator::*;
    use rand::prelude::*;

    use super::*;

    #[test]
    fn an_interval_holds_every_value_that_meets_the_conditions() {
        let (random, mut narrow_ones) = (&mut StdRng::seed_from_u64(1), 0);
        let int = |value| Term::constant(Scalar::Int(value));
        for _ in 0..3000 {
            let mut small = || int(random.random_range(-9..9));
            let mut terms =
                Vec::from_iter((0..4).map(|bit| Term::select(&Term::bit(bit), &small(), &small())));
            let mut conditions = Vec::new();
            for _ in 0..5 {
                let [a, b] = [(); 2].map(|()| terms.choose(random).unwrap().clone());
                let count = int(*[1, 2, 3, 62].choose(random).unwrap());
                terms.push(match random.random_range(0..10) {
                    at @ 0..6 => Term::binary([Add, Subtract, Multiply, And, Or, Xor][at], &a, &b),
                    at => Term::binary([Divide, Modulo, ShiftLeft, ShiftRight][at - 6], &a, &count),
                });
                let mut sides = [a, int(random.random_range(-9..9))];
                sides.shuffle(random);
                let operator = *[Equal, Less, LessOrEqual].choose(random).unwrap();
                let test = Term::binary(operator, &sides[0], &sides[1]);
                let test = if random.random() { !&test } else { test };
                conditions.extend(random.random_bool(0.3).then_some(test));
            }
            let ([least, most], _) = interval(&terms[8], &conditions, &[]);
            narrow_ones += usize::from(most.abs_diff(least) < 100);
            for case in 0..16 {
                let value = |term: &Term| term.evaluate(&|bit| Some(case >> bit & 1 == 1));
                if conditions.iter().all(|it| value(it) == Some(Scalar::Bool(true))) {
                    let Some(Scalar::Int(found)) = value(&terms[8]) else { panic!() };
                    assert!((least..=most).contains(&found), "{:?} if {conditions:?}", terms[8]);
                }
            }
        }
        // Giving up on every term would be sound too.
        assert!(narrow_ones > 1500, "{narrow_ones}");
    }
}
