//! The values that the branches of a run have returned, each with its weight.

use std::collections::BTreeMap;
use std::ops::AddAssign;

use obelus_vm::Value;

pub(crate) trait Collect<W>: Default {
    fn add(&mut self, value: Value, weight: W);

    fn merge(&mut self, other: Self);
}

#[derive(Default)]
pub(crate) struct Tally<W> {
    weights: BTreeMap<(u64, Value), W>,
}

impl<W: Default + AddAssign> Collect<W> for Tally<W> {
    fn add(&mut self, value: Value, weight: W) {
        *self.weights.entry((sort_key(&value), value)).or_default() += weight;
    }

    fn merge(&mut self, mut other: Self) {
        if other.weights.len() > self.weights.len() {
            std::mem::swap(self, &mut other);
        }
        for (key, weight) in other.weights {
            *self.weights.entry(key).or_default() += weight;
        }
    }
}

impl<W> Tally<W> {
    /// Sorted by value.
    pub fn into_vec(self) -> Vec<(Value, W)> {
        self.weights.into_iter().map(|((_, value), weight)| (value, weight)).collect()
    }
}

/// Packs the start of an array of results, which then settles most comparisons. Values of one type
/// are in the order of their keys, where those differ.
fn sort_key(value: &Value) -> u64 {
    let Value::Array(items) = value.unwrapped() else { return 0 };
    let digit = |item: &Value| match item {
        Value::Result(is_one) => 1 + u64::from(*is_one),
        Value::Loss => 3,
        _ => 0,
    };
    items.iter().zip((0..32).rev()).map(|(item, place)| digit(item) << (2 * place)).sum()
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;

    use super::*;

    #[test]
    fn a_tally_is_sorted_and_summed_as_a_plain_map_would_be() {
        let mut random = StdRng::seed_from_u64(1);
        let items = [Value::Result(false), Value::Result(true), Value::Loss];
        let (mut halves, mut expected) = ([Tally::default(), Tally::default()], BTreeMap::new());
        for round in 0..2000_u64 {
            let mut array = vec![items[0].clone(); *[0, 0, 30].choose(&mut random).unwrap()];
            let more = random.random_range(0..5);
            array.extend((0..more).map(|_| items.choose(&mut random).unwrap().clone()));
            *expected.entry(Value::Array(array.clone())).or_insert(0) += round;
            halves[usize::from(round % 3 == 0)].add(Value::Array(array), round);
        }
        let [other, mut tally] = halves;
        tally.merge(other);
        assert_eq!(tally.into_vec(), Vec::from_iter(expected));
    }
}
