//! The gates that need no definition: those of `stdgates.inc` and `qelib1.inc`, and Qiskit's.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use crate::syntax::Version;

/// An operation of the library, on its parameters and then its targets.
#[derive(Clone, Copy)]
pub struct Base {
    pub operation: &'static str,
    pub params: usize,
    pub targets: usize,
    /// Whether a whole power only multiplies its one parameter.
    pub is_rotation: bool,
    pub turn: Option<Turn>,
}

/// What a real power needs.
#[derive(Clone, Copy)]
pub struct Turn {
    /// The θ, φ, λ and γ of `phased_u`, which are affine in the parameters.
    pub angles: fn([f64; 4]) -> [f64; 4],
    /// Applies the result.
    pub operation: &'static str,
}

#[derive(Clone, Copy)]
pub struct Standard {
    pub base: Base,
    pub controls: usize,
    pub is_adjoint: bool,
}

const fn on_one(operation: &'static str, params: usize, angles: fn([f64; 4]) -> [f64; 4]) -> Base {
    Base { turn: Some(Turn { angles, operation: "ApplyTurn" }), ..plain(operation, params, 1) }
}

const fn plain(operation: &'static str, params: usize, targets: usize) -> Base {
    Base { operation, params, targets, is_rotation: false, turn: None }
}

const fn rotation(base: Base) -> Base {
    Base { is_rotation: true, ..base }
}

const I: Base = on_one("I", 0, |_| [0.0; 4]);
const X: Base = on_one("X", 0, |_| [PI, 0.0, PI, 0.0]);
const Y: Base = on_one("Y", 0, |_| [PI, FRAC_PI_2, FRAC_PI_2, 0.0]);
const Z: Base = on_one("Z", 0, |_| [0.0, 0.0, PI, 0.0]);
const H: Base = on_one("H", 0, |_| [FRAC_PI_2, 0.0, PI, 0.0]);
const S: Base = on_one("S", 0, |_| [0.0, 0.0, FRAC_PI_2, 0.0]);
const T: Base = on_one("T", 0, |_| [0.0, 0.0, FRAC_PI_4, 0.0]);
const SX: Base = on_one("SX", 0, |_| [FRAC_PI_2, -FRAC_PI_2, FRAC_PI_2, FRAC_PI_4]);
const RX: Base = rotation(on_one("Rx", 1, |[a, ..]| [a, -FRAC_PI_2, FRAC_PI_2, 0.0]));
const RY: Base = rotation(on_one("Ry", 1, |[a, ..]| [a, 0.0, 0.0, 0.0]));
const RZ: Base = rotation(on_one("Rz", 1, |[a, ..]| [0.0, 0.0, a, -a / 2.0]));
const P: Base = rotation(on_one("R1", 1, |[a, ..]| [0.0, 0.0, a, 0.0]));
const U: Base = on_one("u", 3, |[a, b, c, _]| [a, b, c, 0.0]);
const SWAP: Base = Base {
    turn: Some(Turn { angles: |_| [PI, 0.0, PI, 0.0], operation: "SwapByTurn" }),
    ..plain("SWAP", 0, 2)
};
const PHASE: Base = Base {
    turn: Some(Turn { angles: |[a, ..]| [0.0, 0.0, 0.0, a], operation: "PhaseByTurn" }),
    ..rotation(plain("gphase", 1, 0))
};

/// Whether the gate needs no `include`.
pub fn is_built_in(name: &str, version: Version) -> bool {
    matches!((name, version), ("U", _) | ("CX", Version::Two) | ("gphase", Version::Three))
}

pub fn is_library(path: &str) -> bool {
    matches!(path, "stdgates.inc" | "qelib1.inc")
}

macro_rules! gates {
    ($version:ident; $($($name:literal)|+ => $gate:expr,)*) => {
        pub const NAMES: &[&str] = &[$($($name,)+)*];

        /// Where the versions differ in a phase, version 2 has Qiskit's.
        pub fn gate(name: &str, $version: Version) -> Option<Standard> {
            let (controls, base) = match name {
                $($($name)|+ => $gate,)*
                _ => return None,
            };
            Some(Standard { base, controls, is_adjoint: name.ends_with("dg") })
        }
    };
}

gates! {
    version;
    "gphase" => (0, PHASE),
    "id" => (0, I),
    "x" => (0, X),
    "y" => (0, Y),
    "z" => (0, Z),
    "h" => (0, H),
    "s" | "sdg" => (0, S),
    "t" | "tdg" => (0, T),
    "sx" | "sxdg" => (0, SX),
    "rx" => (0, RX),
    "ry" => (0, RY),
    "rz" => (0, RZ),
    "p" | "phase" | "u1" => (0, P),
    "r" => (0, on_one("r", 2, |[a, b, ..]| [a, b - FRAC_PI_2, FRAC_PI_2 - b, 0.0])),
    "u0" | "delay" => (0, on_one("wait", 1, |_| [0.0; 4])),
    "u" => (0, U),
    "U" => (0, match version {
        Version::Two => U,
        Version::Three => on_one("U", 3, |[a, b, c, _]| [a, b, c, a / 2.0]),
    }),
    "u2" => (0, match version {
        Version::Two => on_one("u2", 2, |[b, c, ..]| [FRAC_PI_2, b, c, 0.0]),
        Version::Three => on_one("special_u2", 2, |[b, c, ..]| [FRAC_PI_2, b, c, -(b + c) / 2.0]),
    }),
    "u3" => (0, match version {
        Version::Two => U,
        Version::Three => on_one("special_u3", 3, |[a, b, c, _]| [a, b, c, -(b + c) / 2.0]),
    }),
    "cx" | "CX" => (1, X),
    "cy" => (1, Y),
    "cz" => (1, Z),
    "ch" => (1, H),
    "cs" | "csdg" => (1, S),
    "csx" => (1, SX),
    "crx" => (1, RX),
    "cry" => (1, RY),
    "crz" => (1, RZ),
    "cp" | "cphase" | "cu1" => (1, P),
    "cu3" => (1, U),
    "cu" => (1, on_one("phased_u", 4, |angles| angles)),
    "ccx" => (2, X),
    "ccz" => (2, Z),
    "c3x" => (3, X),
    "c4x" => (4, X),
    "c3sx" | "c3sqrtx" => (3, SX),
    "swap" => (0, SWAP),
    "cswap" => (1, SWAP),
    "iswap" => (0, plain("iswap", 0, 2)),
    "dcx" => (0, plain("dcx", 0, 2)),
    "ecr" => (0, plain("ecr", 0, 2)),
    "rxx" => (0, rotation(plain("Rxx", 1, 2))),
    "ryy" => (0, rotation(plain("Ryy", 1, 2))),
    "rzz" => (0, rotation(plain("Rzz", 1, 2))),
    "rzx" => (0, rotation(plain("rzx", 1, 2))),
    "xx_plus_yy" => (0, plain("xx_plus_yy", 2, 2)),
    "xx_minus_yy" => (0, plain("xx_minus_yy", 2, 2)),
    "rccx" => (0, plain("rccx", 0, 3)),
    "rc3x" | "rcccx" => (0, plain("rc3x", 0, 4)),
}
