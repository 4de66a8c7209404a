//! Random programs whose loops, indices and angles depend on measurements.

use rand::prelude::*;

const RETURN: &str = "return [a, b, Truncate(x * 64.0), f ? 1 | 0] + xs;";

pub fn program(seed: u64) -> String {
    let body = Writer { random: StdRng::seed_from_u64(seed), counters: 0 }.statements(3, 3, false);
    format!(
        "import Std.Convert.*, Std.Math.*;
        operation Coin() : Bool {{ use coin = Qubit(); MResetX(coin) == One }}
        operation Main() : Int[] {{
            use qs = Qubit[3];
            mutable (a, b, x, f, xs, axis, target) = (0, Coin() ? 2 | 5, 0.5, false, [1, 2, 3], PauliZ, qs[0]);
            {body}
            {RETURN}
        }}"
    )
}

struct Writer {
    random: StdRng,
    counters: usize,
}

impl Writer {
    fn one_of(&mut self, choices: &[&str]) -> String {
        choices.choose(&mut self.random).unwrap().to_string()
    }

    fn int(&mut self, depth: u32) -> String {
        if depth == 0 {
            return self.one_of(&["a", "b", "a", "b", "0", "1", "3"]);
        }
        let [a, b] = [(); 2].map(|()| self.int(depth - 1));
        match self.random.random_range(0..9) {
            0..3 => format!("({a} {} {b})", self.one_of(&["+", "-", "*", "&&&", "|||", "^^^"])),
            3 => format!("({a} {} ({b} + 2))", self.one_of(&["/", "%"])),
            4 => format!("({a} {} ({b} % 4))", self.one_of(&["<<<", ">>>"])),
            5 => format!("({} ? {a} | {b})", self.condition(depth - 1)),
            6 => format!("xs[{a} % 4]"),
            7 => format!("(2 ^ ModulusI({a}, 5))"),
            _ => a,
        }
    }

    fn condition(&mut self, depth: u32) -> String {
        match self.random.random_range(0..if depth == 0 { 3 } else { 5 }) {
            0 => "Coin()".into(),
            1 => self.one_of(&["f", "(x < 0.7)", "(axis == PauliX)", "Coin()"]),
            2 | 3 => format!(
                "({} {} {})",
                self.int(depth),
                self.one_of(&["<", "==", ">=", "!="]),
                self.int(0)
            ),
            _ => format!(
                "({} {} {})",
                self.condition(0),
                self.one_of(&["and", "or", "=="]),
                self.condition(0)
            ),
        }
    }

    fn statements(&mut self, count: usize, depth: u32, in_loop: bool) -> String {
        (0..count).map(|_| self.statement(depth, in_loop) + "\n").collect()
    }

    fn statement(&mut self, depth: u32, in_loop: bool) -> String {
        let (n, holds) = (self.int(1), self.condition(1));
        let kind = self.random.random_range(0..if depth == 0 { 13 } else { 22 });
        let mut block = |in_loop| self.statements(2, depth - 1, in_loop);
        match kind {
            0 => format!("a = ({n} + 1) % 20;"),
            1 => format!("(a, b) = (b, {} % 20);", self.int(2)),
            2 => format!("f = {holds};"),
            3 => format!("xs w/= ModulusI({n}, 3) <- a - 1;"),
            4 => format!("x = x / 2.0 + 2.0 ^ IntAsDouble({n} % 3);"),
            5 => format!("CNOT(qs[ModulusI({n}, 3)], qs[ModulusI({n} + 1, 3)]);"),
            6 => "Adjoint R(axis, x, target);".into(),
            7 => format!("(axis, target) = ({holds} ? PauliX | PauliY, qs[{n} % 3]);"),
            8 => format!(
                "let last = {n} % 9; within {{ for i in 1..2..last {{ T(qs[i % 3]); }} }} apply {{ H(target); }}"
            ),
            9 => format!("if {holds} {{ {RETURN} }}"),
            10..13 if in_loop => {
                format!("if {holds} {{ S(target); {} }}", self.one_of(&["break;", "continue;"]))
            }
            10..13 => "Exp([PauliX, PauliZ], x, qs[1..2]);".into(),
            13 | 14 => format!("if {holds} {{ {} }} else {{ {} }}", block(in_loop), block(in_loop)),
            15 | 16 => format!(
                "repeat {{ {} }} until Coin() or {holds} fixup {{ Y(target); }}",
                block(true)
            ),
            17 => format!("while Coin() {{ use own = Qubit(); CZ(own, target); {} }}", block(true)),
            18 => {
                let (body, i) = (block(true), self.counters);
                self.counters += 1;
                format!("mutable i{i} = 0; while i{i} < 3 {{ Z(qs[i{i}]); i{i} += 1; {body} }}")
            }
            _ => {
                let (body, ranges) = (
                    block(true),
                    [
                        format!("0..{n} % 4"),
                        format!("{n} % 5..-2..-1"),
                        "xs".into(),
                        "1..70".into(),
                    ],
                );
                format!(
                    "for i in {} {{ b = (b + i) % 20; {body} }}",
                    ranges[self.random.random_range(0..10) / 3]
                )
            }
        }
    }
}
