//! Classical types, their operators, and the flow of control.

use std::fmt::Write;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use super::value;

/// Constants are computed when the file is read, and variables by the machine. Both must give this.
#[track_caller]
fn assert_gives(variables: &[(String, String)], ty: &str, expression: &str, expected: &str) {
    for constant in ["const ", ""] {
        let mut body = String::new();
        for ((ty, value), name) in variables.iter().zip(["a", "b"]) {
            writeln!(body, "{constant}{ty} {name} = {value};").unwrap();
        }
        write!(body, "{constant}{ty} c = {expression};\noutput {ty} result;\nresult = c;").unwrap();
        assert_eq!(value(&body), expected, "\n{body}");
    }
}

#[derive(Clone, Copy)]
struct Integer {
    is_signed: bool,
    width: u32,
}

impl Integer {
    fn any(rng: &mut StdRng) -> Self {
        Self { is_signed: rng.random(), width: *[1, 3, 8, 32, 63, 64, 64].choose(rng).unwrap() }
    }

    fn name(self) -> String {
        format!("{}int[{}]", if self.is_signed { "" } else { "u" }, self.width)
    }

    fn wrap(self, number: i128) -> i128 {
        let low = if self.is_signed { -(1 << (self.width - 1)) } else { 0 };
        number.wrapping_sub(low).rem_euclid(1 << self.width) + low
    }

    fn value(self, rng: &mut StdRng) -> i128 {
        self.wrap(i128::from(rng.random::<i64>() >> rng.random_range(0..64)))
    }
}

#[test]
fn integers_follow_c_at_every_width() {
    let rng = &mut StdRng::seed_from_u64(1);
    for _ in 0..600 {
        let [left, right, result] = [(); 3].map(|()| Integer::any(rng));
        let (a, b, count) = (left.value(rng), right.value(rng), rng.random_range(0..70));
        let is_unsigned = [left, right].iter().any(|it| !it.is_signed && it.width == 64);
        let common = Integer { is_signed: !is_unsigned, width: 64 };
        let (x, y) = (common.wrap(a), common.wrap(b));
        let shifted = if left.is_signed { Integer { width: 64, ..left } } else { left };
        let bits = Integer { is_signed: false, ..left }.wrap(a);
        let turn = count % left.width;
        let cases = [
            ("a + b".into(), common.wrap(x + y)),
            ("a - b".into(), common.wrap(x - y)),
            ("a * b".into(), common.wrap(x.wrapping_mul(y))),
            (
                if y == 0 { "a" } else { "a / b" }.into(),
                x.checked_div(y).map_or(a, |it| common.wrap(it)),
            ),
            (if y == 0 { "a" } else { "a % b" }.into(), x.checked_rem(y).unwrap_or(a)),
            ("a & b".into(), x & y),
            ("a | b".into(), x | y),
            ("a ^ b".into(), x ^ y),
            ("~a".into(), left.wrap(!a)),
            ("a < b".into(), (x < y).into()),
            ("a >= b".into(), (x >= y).into()),
            ("a != b".into(), (x != y).into()),
            (format!("a << {count}"), shifted.wrap(a.wrapping_shl(count))),
            (format!("a >> {count}"), a >> count),
            (format!("a[{turn}]"), bits >> turn & 1),
            (format!("rotl(a, {count})"), left.wrap(bits << turn | bits >> (left.width - turn))),
            ("popcount(a)".into(), bits.count_ones().into()),
        ];
        let (expression, expected): &(String, i128) = cases.choose(rng).unwrap();
        let variables = [(left.name(), a.to_string()), (right.name(), b.to_string())];
        // The sum makes a number of a truth, which is then wrapped like any other.
        let expected = result.wrap(*expected).to_string();
        assert_gives(&variables, &result.name(), &format!("({expression}) + 0"), &expected);
    }
}

#[test]
fn registers_are_their_bits() {
    let rng = &mut StdRng::seed_from_u64(2);
    for _ in 0..150 {
        let width: usize = *[1, 5, 64, 100].choose(rng).unwrap();
        let mask = u128::MAX >> (128 - width);
        let (a, b, count) =
            (rng.random::<u128>() & mask, rng.random::<u128>() & mask, rng.random_range(0..width));
        let text = |bits: u128| format!("{:0width$b}", bits & mask);
        let cases = [
            ("a & b".into(), a & b),
            ("a | b".into(), a | b),
            ("a ^ b".into(), a ^ b),
            ("~a".into(), !a),
            (format!("a << {count}"), a << count),
            (format!("a >> {count}"), a >> count),
            (format!("rotr(a, {count})"), a >> count | a << (width - count)),
            ("a[-1:-1:0]".into(), a.reverse_bits() >> (128 - width)),
            (format!("bit[{width}](a == {a} && b != {})", b + 1), 1),
            (format!("{b}"), b),
        ];
        let (expression, expected): &(String, u128) = cases.choose(rng).unwrap();
        let variables = [a, b].map(|it| (format!("bit[{width}]"), format!("\"{}\"", text(it))));
        assert_gives(&variables, &variables[0].0, expression, &text(*expected));
    }
}

#[test]
fn a_float_of_32_bits_rounds_as_the_processor_does() {
    let rng = &mut StdRng::seed_from_u64(3);
    for _ in 0..200 {
        // Half of them lie just between two floats, and some are too large or too small for one.
        let digits = rng.random::<u64>() >> 12 & if rng.random() { !0 << 28 } else { !0 };
        let number = f64::from_bits(rng.random_range(1023 - 155..1023 + 130u64) << 52 | digits);
        let expected = obelus_driver::Value::Double(f64::from(number as f32)).to_string();
        assert_gives(&[("float".into(), format!("{number:e}"))], "float[32]", "a", &expected);
    }
}

#[test]
fn an_angle_is_the_nearest_step() {
    let rng = &mut StdRng::seed_from_u64(4);
    for _ in 0..100 {
        let (width, radians): (usize, f64) =
            (rng.random_range(2..30), rng.random_range(-20.0..20.0));
        let steps =
            |width| (radians / std::f64::consts::TAU * (1u64 << width) as f64).round() as i64;
        let text = |steps: i64| format!("{:0width$b}", steps & ((1 << width) - 1));
        let (ty, angles) = (
            format!("bit[{width}]"),
            [width, 64].map(|it| (format!("angle[{it}]"), radians.to_string())),
        );
        assert_gives(&angles, &ty, "a", &text(steps(width)));
        assert_gives(&angles, &ty, &format!("angle[{width}](b)"), &text(steps(width)));
        assert_gives(&angles, &ty, "-a * 3 + a", &text(-2 * steps(width)));
    }
}

/// Each line with the value of its one `output`, which is `r`.
fn values(programs: &str) -> String {
    let lines = programs.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.map(|line| format!("{line}\n    {}\n", value(line))).collect()
}

#[test]
fn expressions() {
    insta::assert_snapshot!(values(
        r#"
        output int r; r = 2 + 3 * 4 ** 2 / 8 - -1 << 1 | 1;
        output float r; r = 0xF_f + 0o17 + 0B11 + 1_000 + 007 + .5 + 1. + 2.5E-1 + 1e1_0;
        output float r; r = -2 ** 2 + 2 ** -1 + 7 / 2 + 7. / 2;
        output bool r; r = 1 + 1 in {2, 3} && !(1 > 2) || false;
        output float r; uint k = 3; r = -k * pi / π;
        output float r; r = floor(-0.5) + ceiling(2.1) + mod(7.5, 2) + sqrt(4) + log(euler) + cos(0);
        output float r; float v = 0.5; r = sin(arcsin(v)) + cos(arccos(v)) + tan(arctan(v)) + exp(log(v)) + sqrt(v * v) + floor(v);
        output float[16] r; r = 0.1;
        output complex r; r = (1 + 2im) * (3 - 1.0 im) / 2;
        output complex r; complex z = -4; r = sqrt(z) + exp(0im) + real(z);
        output float r; complex z = 1im; r = real(z ** 2);
        output angle[4] r; angle[4] a = 7 * (pi / 8); r = a / 2; r += pi;
        output uint r; angle[4] a = 5 * pi / 4; angle[4] b = pi / 8; r = a / b;
        output bit[8] r; r = bit[8](angle[8](tau * (127. / 512.)));
        output bool r; bit[2] c = "11"; r = int[2](c) == 3 && int[2](c) == -1 && c > 2;
        output bool r; angle[2] a = 0; r = a < 0.5 && a > -0.1 && a < 2 * pi && a == 2 * pi;
        output bit[3] r; bit[3] a = 6; if (a == ~1) r = a + 3;
        output float r; bit[3] a = 6; r = uint[2](a) + float[64](a);
        output bit[6] r; let odd = r[5:-2:0]; for int i in {0, -1} odd[i] = 1;
        output bit[6] r; let low = r[0:1]; int n = 2; low[n] = 1;
        output int[8] r; r = 15; r[4:7] = "1010";
        output uint[64] r; r = -1;
        output bit[4] r; r[{0, 3}] = "11"; r[-2] = true;
        output bit[4] r; bit[2] a; let both = a ++ r[1:2]; both = "1001"; r[0] = both[0];
        output int r; int n = 0; r = 1 / n;
        output int r; int n = 64; r = 2 ** n;
        output int r; int n = -1; r = 1 << n;
        output bit r; bit[2] c; int n = -3; r = c[n];
        output bit[2] r; bit[4] c = "0110"; int n = 2; r = c[n:n + 1];
        output bit[2] r; bit[4] c; int n = 3; r = c[n:n + 1];
        output bit[4] r; int n = 1; r[n:2] = "111";
        "#
    ));
}

#[test]
fn arrays_and_subroutines() {
    insta::assert_snapshot!(values(
        r#"
        output array[int[8], 2, 3] r; r = {{1, 2, 3}, {4, 5, 6}}; r[1, 0:1] = r[0, 1:2]; r[0][-1] += 127;
        output array[int, 2] r; array[int, 2, 2] m = {{1, 2}, {3, 4}}; r = m[0:1, 1];
        output array[angle[2], 3] r; array[angle[2], 1] a = {pi}; r = a ++ r[0:0] ++ a;
        output array[int, 4] r; def fill(mutable array[int, #dim=1] a) { for int i in [0:sizeof(a) - 1] a[i] = i + 1; } fill(r[1:2]);
        output array[int, 2] r; def f(mutable array[int, 2] a) -> int { a[1] = 5; return 1; } r[0] = f(r);
        output int r; def total(readonly array[int, #dim=2] a) -> int { return sizeof(a, 1) * a[1, 0]; } array[int, 2, 3] m; m[1, 0] = 2; r = total(m);
        output int r; def factorial(int n) -> int { if (n == 0) return 1; return n * factorial(n - 1); } r = factorial(5);
        output int r; def twice(int n) -> int { n *= 2; return n; } int n = 1; r = twice(n) + n;
        output int r; def sign(int n) -> int { if (n > 0) return 1; } r = sign(0);
        def flip(qubit[2] q) -> bit[2] { x q[1]; return measure q; } qubit[2] q; bit[2] c = flip(q);
        def flip(float a, qubit q) { rx(a) q; } qubit q; flip(pi) q; bit c = measure q;
        def flip() { x $3; } def twice() { flip(); cx $3, $1; } twice(); bit[2] c; c[1] = measure $1; measure $0 -> c[0];
        extern vote(bit[3]) -> bit; bit c = vote("110");
        "#
    ));
}

#[test]
fn control_flow() {
    insta::assert_snapshot!(values(
        r#"
        output int r; for int i in [5:-2:0] r = 10 * r + i;
        output float r; for float f in {0.5, 2} r += f;
        output int r; bit[3] c = "110"; for bit b in c r = 10 * r + 1 + b;
        output int r; for int i in [0:9] { if (i == 1) continue; if (i == 4) break; r += i; i = 100; }
        output int r; while (true) { r += 1; switch (r) { case 1, 2 { continue; } default { break; } } }
        output int r; if (false) r = 1; else if (true) if (false) r = 2; else r = 3;
        output int r; r = 1; { int r = 2; r += 1; }
        output int r; int n = 0; for int i in [0:n:3] r += 1;
        bit a = 1; if (a) end; bit[2] b = "11";
        output int r; def stop(int n) -> int { if (n == 2) end; return n; } for int i in [1:3] r += stop(i);
        qubit[3] q; qubit a; x a; cx a, q[0:1]; swap q[0:0], q[2:2]; bit[3] c = measure q; reset q; bit d = measure q[1];
        qubit[4] q; let even = q[0:2:3]; let all = q[1] ++ even; x all[-1]; int n = 0; cx q[2:3], q[n:n + 1]; bit[4] c = measure q;
        qubit[2] q; int n = 0; cx q[0], q[n];
        qubit q; stretch g; duration d = 2 * 10ns; box[d] { x q; delay[g + d] q; } barrier; nop q; pow(1_000_000_000_000) @ x[5ns] q; bit c = measure q;
        "#
    ));
}
