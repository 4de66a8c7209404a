//! The arithmetic in which a scheme gives its size and its cycle time.

use obelus_diagnostics::spelling::{alternatives, nearest};

/// In bytes. It bounds the recursion too.
const MOST_LENGTH: usize = 500;

/// Takes numbers, variables, `+ - * / ^` and parentheses. The error says what is wrong.
pub(super) fn evaluate(text: &str, variables: &[(&str, f64)]) -> Result<f64, String> {
    if text.len() > MOST_LENGTH {
        return Err(format!("it is longer than {MOST_LENGTH} bytes"));
    }
    let mut parser = Parser { rest: text.trim_start(), variables };
    let value = parser.sum()?;
    if parser.rest.is_empty() { Ok(value) } else { Err(parser.expected("an operator")) }
}

struct Parser<'a> {
    rest: &'a str,
    variables: &'a [(&'a str, f64)],
}

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Result<f64, String> {
        let mut value = self.product()?;
        while let Some(operator) = self.eat(&['+', '-']) {
            let term = self.product()?;
            value = if operator == '+' { value + term } else { value - term };
        }
        Ok(value)
    }

    fn product(&mut self) -> Result<f64, String> {
        let mut value = self.power()?;
        while let Some(operator) = self.eat(&['*', '/']) {
            let factor = self.power()?;
            value = if operator == '*' { value * factor } else { value / factor };
        }
        Ok(value)
    }

    fn power(&mut self) -> Result<f64, String> {
        if let Some(sign) = self.eat(&['+', '-']) {
            return self.power().map(|value| if sign == '+' { value } else { -value });
        }
        let base = self.operand()?;
        Ok(if self.eat(&['^']).is_some() { pxfm::f_pow(base, self.power()?) } else { base })
    }

    fn operand(&mut self) -> Result<f64, String> {
        if self.eat(&['(']).is_some() {
            let value = self.sum()?;
            return self.eat(&[')']).map(|_| value).ok_or_else(|| self.expected("`)`"));
        }
        if self.rest.starts_with(char::is_alphabetic) {
            let end = self.rest.find(|c: char| !c.is_alphanumeric() && c != '_');
            let name = self.take(end.unwrap_or(self.rest.len()));
            return self.variable(name);
        }
        // The longest beginning that is a number.
        let number = |end| Some((end, self.rest.get(..end)?.parse().ok()?));
        let run = self.rest.find(|c| !"0123456789.eE+-".contains(c)).unwrap_or(self.rest.len());
        let found = (1..=run).rev().find_map(number);
        let (end, value) = found.ok_or_else(|| self.expected("a number or a variable"))?;
        self.take(end);
        Ok(value)
    }

    fn variable(&self, name: &str) -> Result<f64, String> {
        let found = self.variables.iter().find(|(known, _)| *known == name);
        found.map(|(_, value)| *value).ok_or_else(|| {
            let names = Vec::from_iter(self.variables.iter().map(|(known, _)| *known));
            match nearest(name, names.iter().copied()) {
                Some(meant) => format!("`{name}` is unknown; did you mean `{meant}`?"),
                None => format!("`{name}` is unknown; expected {}", alternatives(&names)),
            }
        })
    }

    fn eat(&mut self, symbols: &[char]) -> Option<char> {
        let symbol = self.rest.chars().next().filter(|symbol| symbols.contains(symbol))?;
        self.take(1);
        Some(symbol)
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        token
    }

    fn expected(&self, what: &str) -> String {
        match self.rest {
            "" => format!("expected {what} at its end"),
            rest => format!("expected {what} at `{rest}`"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operators_bind_as_in_mathematics() {
        let cases = [
            ("1 + 2 * d", 7.0),
            ("(1 + 2) * d", 9.0),
            ("10-d-2", 5.0),
            ("36 / d / 2", 6.0),
            ("2 * d^2", 18.0),
            ("2^d^2", 512.0),
            ("-2^2", -4.0),
            ("2^-1 + 1e+2+.5", 101.0),
        ];
        for (text, value) in cases {
            assert_eq!(evaluate(text, &[("d", 3.0)]), Ok(value), "{text}");
        }
    }
}
