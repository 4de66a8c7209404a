//! Valid programs, and random damage to them.

use rand::prelude::*;

pub const MODERN: &str = r#"import Std.Math.*;
struct Pair { First : Int, Second : Double }

/// Applies a step twice.
function Twice<'T>(step : 'T -> 'T, start : 'T) : 'T {
    function Inner(x : Int) : Int { x + 1 }
    let pair = new Pair { First = 1, Second = 2.0 };
    step(step(start))
}

@EntryPoint()
operation Main(count : Int) : Result[] {
    use (qs, spare) = (Qubit[count], Qubit());
    mutable results = [Zero, size = count];
    for index in 0..count - 1 {
        if index % 2 == 0 and not Done(index) {
            Controlled Rx(qs[1...], (PI() / 2.0, qs[0]));
        } else {
            within { H(spare); } apply { Z(spare); }
        }
        results w/= index <- M(qs[index]);
    }
    repeat {
        Message($"round {count}");
    } until M(spare) == Zero;
    results
}

internal operation Flip(q : Qubit) : Unit is Adj {
    body ... {
        let pick = x -> x > 0 ? x | -x;
        X(q);
    }
    adjoint self;
}
"#;

pub const CLASSIC: &str = r#"namespace First {
    open Microsoft.Quantum.Intrinsic;

    operation Prepare(qs : Qubit[]) : Unit {
        for (q in qs) {
            H(q);
            let both = true && false;
        }
        Message("prepared");
    }

    function Sum(values : Int[]) : Int {
        mutable sum = 0;
        for value in values {
            set sum += value * (value - 1);
        }
        return sum;
    }
}

namespace Second {
    newtype Pair = (First : Int, Second : Int);

    operation Run() : Result {
        use q = Qubit();
        if (Sum([1, 2, 3]) > 2 || false) {
            Adjoint First.Prepare([q]);
        }
        let pair = Pair(1, 2) w/ First <- 3;
        return M(q);
    }
}
"#;

#[rustfmt::skip]
const JUNK: &[&str] = &[
    "\"", "$\"", "'", "'T", "“", "”", "\\", "{", "}", "{}", "(", ")", "[", "]", "//", "/*", "*/",
    "# ", "\n", " ", ";", ",", ".", "::", ":", "=", "+", "<", ">", "?", "|", "..", "@", "!", "−", "é",
    "x", "1", "w/", " in ", " let ", " if ", " else ", " until ", " body ", " new ", " use ",
    " within ", " function ", " namespace ", " import ", " Std.", " return ", " adjoint auto; ",
    "\"a\nb\"", "(x,)", "Adjoint f(a)(b);", "x = 1;", "H(q);", " using (q = Qubit()) {} ",
    "} function Split() : Unit {",
];

/// Inserts junk, or removes some characters or a word, or both.
pub fn damage(text: &str, random: &mut impl Rng) -> String {
    let start = text.floor_char_boundary(random.random_range(..=text.len()));
    let word = text[start..].find(|c: char| !c.is_alphanumeric()).unwrap_or(0);
    let length = *[0, 0, 0, 1, 1, 3, word, word].choose(random).unwrap();
    let junk = if length == 0 || random.random() { JUNK.choose(random).unwrap() } else { "" };
    [&text[..start], junk, &text[text.floor_char_boundary(start + length)..]].concat()
}
