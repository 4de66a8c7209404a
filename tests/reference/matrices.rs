//! Gates as the textbook has them.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_4};

use num_complex::Complex64;

/// Row-major, with the first qubit as the most significant bit of an index.
pub type Matrix = Vec<Complex64>;

/// By its name in a noise model. Each `c` in front is a control.
pub fn gate(name: &str, angle: f64) -> Matrix {
    #[expect(clippy::disallowed_methods, reason = "the comparison allows for the last digits")]
    let turn = |angle: f64| Complex64::from_polar(1.0, angle);
    let phase = |angle| vec![Complex64::ONE, Complex64::ZERO, Complex64::ZERO, turn(angle)];
    match name.as_bytes() {
        b"x" | b"y" | b"z" => pauli(name.to_uppercase().remove(0)),
        b"h" => real([1.0, 1.0, 1.0, -1.0].map(|it| it * FRAC_1_SQRT_2)),
        b"s" => phase(2.0 * FRAC_PI_4),
        b"t" => phase(FRAC_PI_4),
        b"sx" => gate("rx", 2.0 * FRAC_PI_4).iter().map(|it| it * turn(FRAC_PI_4)).collect(),
        b"p" => phase(angle),
        b"swap" => square(4, |row, column| f64::from(column == [0, 2, 1, 3][row]).into()),
        [b'r', axes @ ..] => {
            let (size, turn) = (1 << axes.len(), turn(-angle / 2.0));
            let axes =
                Vec::from_iter(axes.iter().rev().map(|it| pauli(it.to_ascii_uppercase().into())));
            square(size, |row, column| {
                let factor = |bit: usize| axes[bit][2 * (row >> bit & 1) + (column >> bit & 1)];
                let product: Complex64 = (0..axes.len()).map(factor).product();
                turn.re * f64::from(row == column) + Complex64::I * turn.im * product
            })
        }
        _ => {
            let inner = gate(name.strip_prefix('c').unwrap(), angle);
            let half = inner.len().isqrt();
            square(2 * half, |row, column| match row.min(column) >= half {
                true => inner[(row - half) * half + column - half],
                false => f64::from(row == column).into(),
            })
        }
    }
}

pub fn pauli(letter: char) -> Matrix {
    match letter {
        'I' => real([1.0, 0.0, 0.0, 1.0]),
        'X' => real([0.0, 1.0, 1.0, 0.0]),
        'Y' => vec![Complex64::ZERO, -Complex64::I, Complex64::I, Complex64::ZERO],
        _ => real([1.0, 0.0, 0.0, -1.0]),
    }
}

pub fn real(entries: [f64; 4]) -> Matrix {
    entries.map(Complex64::from).into()
}

pub fn square(size: usize, entry: impl Fn(usize, usize) -> Complex64) -> Matrix {
    (0..size * size).map(|at| entry(at / size, at % size)).collect()
}
