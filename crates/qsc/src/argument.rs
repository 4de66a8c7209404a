//! The argument of a gate, such as `π / 4`, in which every number is a `Double`.

use crate::names::is_path;

/// Far below the depth that Q# allows an expression.
const MAX_TOKENS: usize = 500;
const CONSTANTS: [&str; 8] =
    ["true", "false", "Zero", "One", "PauliI", "PauliX", "PauliY", "PauliZ"];

pub(crate) struct Argument {
    pub qsharp: String,
    pub uses_pi: bool,
    /// QDK puts a point after each run of digits that touches none, even in an exponent or a name.
    pub is_portable: bool,
}

/// Takes numbers, names, calls, arrays and arithmetic, or says what else it has met.
pub(crate) fn translate(text: &str) -> Result<Argument, String> {
    let mut argument = Argument { qsharp: String::new(), uses_pi: false, is_portable: true };
    let (mut rest, mut closers, mut previous) = (text.trim(), Vec::new(), "");
    let mut wants_operand = true;
    for _ in 0..=MAX_TOKENS {
        let token = first_token(rest);
        rest = rest[token.len()..].trim_start();
        let spelling = match (token, wants_operand) {
            ("", false) if closers.is_empty() => return Ok(argument),
            ("", _) => return Err("it ends too soon".into()),
            ("-" | "+", true) => token.to_owned(),
            ("(" | "[", _) if wants_operand || token == "(" && is_path(previous) => {
                closers.push(if token == "(" { ")" } else { "]" });
                wants_operand = true;
                token.to_owned()
            }
            (")" | "]", _)
                if closers.last() == Some(&token) && (!wants_operand || previous == "(") =>
            {
                closers.pop();
                wants_operand = false;
                token.to_owned()
            }
            ("+" | "-" | "*" | "/" | "%" | "^" | ",", false) => {
                wants_operand = true;
                if token == "," { ", ".to_owned() } else { format!(" {token} ") }
            }
            (_, true) => {
                wants_operand = false;
                argument.operand(token).ok_or_else(|| unexpected(token))?
            }
            _ => return Err(unexpected(token)),
        };
        argument.qsharp += &spelling;
        previous = token;
    }
    Err(format!("it has more than {MAX_TOKENS} tokens"))
}

impl Argument {
    fn operand(&mut self, token: &str) -> Option<String> {
        if token.starts_with(|it: char| it.is_ascii_digit() || it == '.') {
            self.is_portable &= !token.starts_with('.') && !token.contains(['e', 'E']);
            let number = token.parse().ok().filter(|it: &f64| it.is_finite())?;
            return Some(format!("{number:?}"));
        }
        self.uses_pi |= token == "π";
        self.is_portable &= !token.contains(|it: char| it.is_ascii_digit());
        (CONSTANTS.contains(&token) || is_path(token)).then(|| token.to_owned())
    }
}

/// A number, a name with its dots, or else one character.
fn first_token(text: &str) -> &str {
    let is_in_word = |it: char| it.is_alphanumeric() || matches!(it, '_' | '.');
    let is_number = text.starts_with(|it: char| it.is_ascii_digit() || it == '.');
    let is_exponent_sign =
        |at: usize, it| is_number && matches!(it, '+' | '-') && text[..at].ends_with(['e', 'E']);
    match text.char_indices().find(|&(at, it)| !is_in_word(it) && !is_exponent_sign(at, it)) {
        Some((0, first)) => &text[..first.len_utf8()],
        Some((end, _)) => &text[..end],
        None => text,
    }
}

fn unexpected(token: &str) -> String {
    format!("`{}` cannot stand there", token.chars().take(40).collect::<String>())
}
