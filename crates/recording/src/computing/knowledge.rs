//! What the open branches tell about a term. Each look goes only a few levels down, so that it
//! costs the same however long the computation has been.

use obelus_export::{Kind, MAX_CASE_BITS, Operator, Scalar, Term};
use rustc_hash::FxHashMap;

use super::terms::int;
use crate::case::Case;
use crate::intervals::{ANY, Interval, allowed, combine, from_operands, hull, meet};

const DEPTH: u32 = 4;
/// For a value that has no formula, which is worth a longer look.
const CASES_DEPTH: u32 = 6;
const MOST_CASES: u64 = 1 << MAX_CASE_BITS;

/// Of integer terms, whatever the branches. Each is kept, so that no other can take its id.
#[derive(Default)]
pub(super) struct Intervals(FxHashMap<usize, (Term, Interval)>);

pub(super) enum Status {
    Known(Scalar),
    /// At most so many values, some of which the condition tells apart.
    Cases(u64, Term),
    Open,
}

pub(super) struct Knowledge<'a> {
    case: &'a Case,
    /// The conditions and their parts, each with its value.
    facts: Vec<(&'a Term, bool)>,
    intervals: &'a mut Intervals,
}

impl Intervals {
    pub fn set(&mut self, variable: &Term, interval: Interval) {
        self.0.insert(variable.id(), (variable.clone(), interval));
    }

    pub fn of(&mut self, term: &Term) -> Interval {
        if let Some(Scalar::Int(value)) = term.as_constant() {
            return [value; 2];
        }
        let is_done = |it: &Term| !is_int(it) || self.0.contains_key(&it.id());
        for part in Term::new_parts(&[term], is_done) {
            let interval = from_operands(part, |at| self.0[&part.operands()[at].id()].1);
            self.set(part, interval);
        }
        self.0[&term.id()].1
    }
}

fn add_facts<'a>(term: &'a Term, holds: bool, depth: u32, facts: &mut Vec<(&'a Term, bool)>) {
    facts.push((term, holds));
    match (term.kind(), holds) {
        (Kind::Not, _) => add_facts(&term.operands()[0], !holds, depth, facts),
        (Kind::Binary(Operator::And), true) | (Kind::Binary(Operator::Or), false) if depth > 0 => {
            term.operands().iter().for_each(|part| add_facts(part, holds, depth - 1, facts));
        }
        _ => {}
    }
}

impl<'a> Knowledge<'a> {
    pub fn new(case: &'a Case, intervals: &'a mut Intervals) -> Self {
        let mut facts = Vec::new();
        case.conditions.iter().for_each(|it| add_facts(it, true, DEPTH, &mut facts));
        Self { case, facts, intervals }
    }

    pub fn decide(&mut self, condition: &Term) -> Option<bool> {
        match self.case.evaluate(condition) {
            Some(value) => Some(value == Scalar::Bool(true)),
            None => self.decide_within(condition, DEPTH),
        }
    }

    pub fn interval(&mut self, term: &Term) -> Interval {
        self.interval_within(term, DEPTH)
    }

    pub fn status(&mut self, term: &Term) -> Status {
        match self.case.evaluate(term) {
            Some(value) => Status::Known(value),
            None => self.status_within(term, CASES_DEPTH),
        }
    }

    fn decide_within(&mut self, term: &Term, depth: u32) -> Option<bool> {
        let is_it = |fact: &Term| match (fact.kind(), term.kind()) {
            (Kind::Bit(a), Kind::Bit(b)) => a == b,
            _ => fact.id() == term.id(),
        };
        if let Some(&(_, holds)) = self.facts.iter().find(|fact| is_it(fact.0)) {
            return Some(holds);
        }
        match (term.kind(), term.operands()) {
            (Kind::Constant(value), _) => Some(value == Scalar::Bool(true)),
            (Kind::Not, [inner]) => self.decide_within(inner, depth).map(|holds| !holds),
            _ if depth == 0 => None,
            (Kind::Binary(operator @ (Operator::And | Operator::Or)), [a, b]) => {
                let decisive = Some(operator == Operator::Or);
                match [a, b].map(|it| self.decide_within(it, depth - 1)) {
                    parts if parts.contains(&decisive) => decisive,
                    [a, b] => a.and(b),
                }
            }
            (Kind::Binary(operator), [a, b]) if is_int(a) => {
                let [a, b] = [a, b].map(|it| self.interval_within(it, depth - 1));
                let (is_sure, is_ruled_out) = match operator {
                    Operator::Less => (a[1] < b[0], a[0] >= b[1]),
                    Operator::LessOrEqual => (a[1] <= b[0], a[0] > b[1]),
                    _ => (a == b && a[0] == a[1], a[1] < b[0] || b[1] < a[0]),
                };
                (is_sure || is_ruled_out).then_some(is_sure)
            }
            _ => None,
        }
    }

    fn interval_within(&mut self, term: &Term, depth: u32) -> Interval {
        let mut interval = self.intervals.of(term);
        if self.facts.is_empty() || interval[0] == interval[1] {
            return interval;
        }
        let inner = match (term.kind(), term.operands()) {
            _ if depth == 0 => None,
            (Kind::Binary(operator), [a, b]) => combine(
                operator,
                self.interval_within(a, depth - 1),
                self.interval_within(b, depth - 1),
            ),
            (Kind::Select, [holds, a, b]) => Some(match self.decide_within(holds, depth - 1) {
                Some(holds) => self.interval_within(if holds { a } else { b }, depth - 1),
                None => {
                    hull(self.interval_within(a, depth - 1), self.interval_within(b, depth - 1))
                }
            }),
            _ => None,
        };
        interval = meet(interval, inner.unwrap_or(ANY));
        for &(fact, holds) in &self.facts {
            let (Kind::Binary(operator), [left, right]) = (fact.kind(), fact.operands()) else {
                continue;
            };
            let is_left = left.id() == term.id();
            if is_left || right.id() == term.id() {
                let other = self.intervals.of(if is_left { right } else { left });
                interval = meet(interval, allowed(interval, (operator, holds), is_left, other));
            }
        }
        interval
    }

    fn status_within(&mut self, term: &Term, depth: u32) -> Status {
        match (term.as_constant(), term.example()) {
            (Some(value), _) => return Status::Known(value),
            (_, Scalar::Bool(_)) => {
                return match self.decide_within(term, DEPTH) {
                    Some(holds) => Status::Known(Scalar::Bool(holds)),
                    None if matches!(term.kind(), Kind::Unknown) => Status::Open,
                    None => Status::Cases(2, term.clone()),
                };
            }
            (_, Scalar::Int(_)) => match self.interval(term) {
                [least, most] if least == most => return Status::Known(Scalar::Int(least)),
                [least, most] if most.abs_diff(least) < MOST_CASES => {
                    let middle = int(least + (most - least) / 2);
                    let is_low = Term::binary(Operator::LessOrEqual, term, &middle);
                    return Status::Cases(most.abs_diff(least) + 1, is_low);
                }
                _ => {}
            },
            (_, Scalar::Double(_)) => {}
        }
        let Some(depth) = depth.checked_sub(1) else { return Status::Open };
        let status = match (term.kind(), term.operands()) {
            (Kind::ToDouble | Kind::ToInt, [inner]) => match self.status_within(inner, depth) {
                Status::Known(value) => Status::Known(value.converted()),
                other => other,
            },
            (Kind::Select, [holds, a, b]) => match self.decide_within(holds, DEPTH) {
                Some(holds) => self.status_within(if holds { a } else { b }, depth),
                None => {
                    let [a, b] = [a, b].map(|it| self.status_within(it, depth).count());
                    Status::Cases(a.saturating_add(b), holds.clone())
                }
            },
            (Kind::Binary(operator), [a, b]) => {
                match [a, b].map(|it| self.status_within(it, depth)) {
                    // Only conditions that contradict each other give such a divisor.
                    [_, Status::Known(Scalar::Int(0))]
                        if matches!(operator, Operator::Divide | Operator::Modulo) =>
                    {
                        Status::Open
                    }
                    [Status::Known(a), Status::Known(b)] => Status::Known(operator.apply(a, b)),
                    [Status::Cases(count, condition), other]
                    | [other, Status::Cases(count, condition)] => {
                        Status::Cases(count.saturating_mul(other.count()), condition)
                    }
                    _ => Status::Open,
                }
            }
            _ => Status::Open,
        };
        if status.count() > MOST_CASES { Status::Open } else { status }
    }
}

impl Status {
    fn count(&self) -> u64 {
        match self {
            Self::Known(_) => 1,
            Self::Cases(count, _) => *count,
            Self::Open => u64::MAX,
        }
    }
}

fn is_int(term: &Term) -> bool {
    matches!(term.example(), Scalar::Int(_))
}
