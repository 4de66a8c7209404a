//! The shortest form of a unitary on one qubit: a rotation between two phases, and perhaps an X.

use num_complex::Complex64;

use crate::turns::{QUARTER_TURNS, quarter_turns};

/// Row-major.
pub type Matrix2 = [Complex64; 4];

/// What rounding leaves of an entry that should vanish, in the product of a few gates.
const NOISE: f64 = 2e-15;

pub fn product(later: &Matrix2, earlier: &Matrix2) -> Matrix2 {
    let entry = |row: usize, column: usize| {
        later[2 * row] * earlier[column] + later[2 * row + 1] * earlier[2 + column]
    };
    [entry(0, 0), entry(0, 1), entry(1, 0), entry(1, 1)]
}

/// Its parts, in the order in which they act.
#[derive(Clone, Copy, Debug)]
pub struct Turn {
    /// The phase of the one state.
    pub before: Complex64,
    /// The rotation is `cos - i sin P`, where `P` is X or Y.
    pub cos: f64,
    pub sin: f64,
    pub is_about_x: bool,
    /// The phases of the zero and one states. They are equal if they only scale the state.
    pub after: [Complex64; 2],
    pub negates: bool,
}

impl Turn {
    pub fn of(unitary: &Matrix2) -> Self {
        let [a, b, c, d] = *unitary;
        let (plain, negating) = (Self::with([a, b, c, d], false), Self::with([c, d, a, b], true));
        // A small angle makes the stored amplitudes grow the least.
        let length = |turn: Self| (turn.mixes(), turn.phases(), turn.sin.abs());
        if length(negating) < length(plain) { negating } else { plain }
    }

    fn with([a, b, c, d]: Matrix2, negates: bool) -> Self {
        let (cos, sin) = (a.norm_sqr().sqrt(), c.norm_sqr().sqrt());
        if sin < NOISE {
            let (before, after) = (Complex64::ONE, alike([a, d]));
            return Self { before, cos: 1.0, sin: 0.0, is_about_x: false, after, negates };
        }
        let (zero, one) = (if cos < NOISE { Complex64::ONE } else { a / cos }, c / sin);
        // The phase of a small entry is uncertain, so only a small entry may depend on it.
        let before = if cos > sin { d * one.conj() / cos } else { -b * zero.conj() / sin };
        // The axis may go round by quarter turns, and so take up one of the phases.
        let quarters = quarter_turns(before.conj(), NOISE);
        let quarters = quarters.or_else(|| quarter_turns(one * zero.conj(), NOISE)).unwrap_or(0);
        let axis = QUARTER_TURNS[usize::from(quarters)];
        let [_, before] = alike([Complex64::ONE, before * axis]);
        let sin = if matches!(quarters, 1 | 2) { -sin } else { sin };
        let after = alike([zero, one * axis.conj()]);
        Self { before, cos, sin, is_about_x: quarters % 2 == 1, after, negates }
    }

    pub fn mixes(&self) -> bool {
        self.sin != 0.0
    }

    pub fn phases(&self) -> u8 {
        u8::from(self.before != Complex64::ONE) + u8::from(self.after[0] != self.after[1])
    }
}

/// Makes two phases equal if only rounding parts them.
fn alike([first, second]: [Complex64; 2]) -> [Complex64; 2] {
    [first, if (second - first).l1_norm() < NOISE { first } else { second }]
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;

    use super::*;
    use crate::Gate::{self, *};
    use crate::testing::{Script, distance};

    fn multiplied_out(turn: Turn) -> Matrix2 {
        let (zero, one) = (Complex64::ZERO, Complex64::ONE);
        let axis = if turn.is_about_x { X } else { Y }.matrix();
        let rotation = std::array::from_fn(|at| {
            turn.cos * [one, zero, zero, one][at] - Complex64::I * turn.sin * axis[at]
        });
        let mut parts = vec![rotation, [turn.after[0], zero, zero, turn.after[1]]];
        parts.extend(turn.negates.then(|| X.matrix()));
        parts.iter().fold([one, zero, zero, turn.before], |all, part| product(part, &all))
    }

    #[test]
    fn a_turn_is_the_product_of_its_gates_even_near_the_poles() {
        let mut script = Script::new(1, 0);
        for _ in 0..5000 {
            let mut gate = || {
                let nudge = 0.1_f64.powi(script.random.random_range(6..20));
                let angle = script.angle() + nudge;
                let gates = [X, Y, H, S, T, SX, Rx(angle), Ry(angle), Rz(angle), Ry(nudge)];
                *gates.choose(&mut script.random).unwrap()
            };
            let gates: [Gate; 4] = std::array::from_fn(|_| gate());
            let matrix =
                gates.map(Gate::matrix).into_iter().reduce(|a, b| product(&b, &a)).unwrap();
            let error = distance(&multiplied_out(Turn::of(&matrix)), &matrix);
            assert!(error < 1e-14, "{gates:?} are off by {error}");
        }
    }
}
