//! Evaluates the `Condition` attributes of MSBuild.

use std::cmp::Ordering;
use std::path::Path;

use super::properties::{Scope, Unknown, reference_length, unescape};
use crate::paths::resolve;

const MAX_NESTING: usize = 100;

pub(super) type Truth = Result<bool, Unknown>;

/// The paths of `Exists` start from `folder`.
pub(super) fn evaluate(condition: &str, scope: Scope<'_>, folder: &Path) -> Truth {
    if condition.trim().is_empty() {
        return Ok(true);
    }
    let mut parser = Parser { rest: condition, scope, folder };
    let truth = parser.disjunction(0).filter(|_| parser.rest.trim().is_empty());
    truth.unwrap_or(Err(Unknown))
}

pub(super) fn both(left: Truth, right: Truth) -> Truth {
    if [left, right].contains(&Ok(false)) { Ok(false) } else { left.and(right) }
}

pub(super) fn not(truth: Truth) -> Truth {
    truth.map(|holds| !holds)
}

/// Each method gives `None` for text that it cannot read.
struct Parser<'a> {
    rest: &'a str,
    scope: Scope<'a>,
    folder: &'a Path,
}

impl Parser<'_> {
    fn disjunction(&mut self, depth: usize) -> Option<Truth> {
        let mut truth = self.conjunction(depth)?;
        while self.take("or") {
            truth = not(both(not(truth), not(self.conjunction(depth)?)));
        }
        Some(truth)
    }

    fn conjunction(&mut self, depth: usize) -> Option<Truth> {
        let mut truth = self.factor(depth)?;
        while self.take("and") {
            truth = both(truth, self.factor(depth)?);
        }
        Some(truth)
    }

    fn factor(&mut self, depth: usize) -> Option<Truth> {
        if depth > MAX_NESTING {
            None
        } else if self.take("!") {
            self.factor(depth + 1).map(not)
        } else if self.take("(") {
            self.disjunction(depth + 1).filter(|_| self.take(")"))
        } else if self.take("exists") {
            let path = self.argument()?;
            Some(path.map(|path| !path.is_empty() && resolve(self.folder, path.trim()).exists()))
        } else if self.take("hastrailingslash") {
            Some(self.argument()?.map(|path| path.ends_with(['/', '\\'])))
        } else {
            self.comparison()
        }
    }

    fn comparison(&mut self) -> Option<Truth> {
        let left = self.operand()?;
        let operators = ["==", "!=", "<=", ">=", "<", ">"];
        let Some(operator) = operators.into_iter().find(|operator| self.take(operator)) else {
            return Some(left.and_then(|left| as_bool(&left).ok_or(Unknown)));
        };
        let right = self.operand()?;
        Some(left.and_then(|left| compare(&left, operator, &right?)))
    }

    fn argument(&mut self) -> Option<Result<String, Unknown>> {
        self.take("(").then(|| self.operand())?.filter(|_| self.take(")"))
    }

    fn operand(&mut self) -> Option<Result<String, Unknown>> {
        let is_quoted = self.take("'");
        let ends = |c: char| match is_quoted {
            true => c == '\'',
            false => !c.is_alphanumeric() && !matches!(c, '_' | '.' | '-'),
        };
        let mut end = 0;
        while let Some(c) = self.rest[end..].chars().next() {
            end += match self.rest[end..].strip_prefix("$(") {
                Some(reference) => reference_length(reference)? + 3,
                None if ends(c) => break,
                None => c.len_utf8(),
            };
        }
        let (text, rest) = self.rest.split_at(end);
        self.rest = if is_quoted { rest.strip_prefix('\'')? } else { rest };
        (is_quoted || end > 0).then(|| self.scope.expand(text).map(|text| unescape(&text)))
    }

    fn take(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        let Some((head, rest)) = self.rest.split_at_checked(token.len()) else { return false };
        let splits_word =
            head.ends_with(char::is_alphabetic) && rest.starts_with(char::is_alphanumeric);
        let is_there = head.eq_ignore_ascii_case(token) && !splits_word;
        self.rest = if is_there { rest } else { self.rest };
        is_there
    }
}

fn compare(left: &str, operator: &str, right: &str) -> Truth {
    let order = order(left, right);
    let is_equal = order == Some(Ordering::Equal)
        || left.eq_ignore_ascii_case(right)
        || as_bool(left).is_some_and(|left| as_bool(right) == Some(left));
    Ok(match operator {
        "==" => is_equal,
        "!=" => !is_equal,
        "<" => order.ok_or(Unknown)?.is_lt(),
        "<=" => order.ok_or(Unknown)?.is_le(),
        ">" => order.ok_or(Unknown)?.is_gt(),
        _ => order.ok_or(Unknown)?.is_ge(),
    })
}

/// Of two numbers, or else of two versions.
fn order(left: &str, right: &str) -> Option<Ordering> {
    if let (Ok(left), Ok(right)) = (left.parse::<f64>(), right.parse::<f64>()) {
        return left.partial_cmp(&right);
    }
    let version = |text: &str| text.split('.').map(|part| part.parse().ok()).collect();
    let [left, right]: [Option<Vec<u64>>; 2] = [left, right].map(version);
    Some(left?.cmp(&right?))
}

fn as_bool(text: &str) -> Option<bool> {
    match text.to_ascii_lowercase().as_str() {
        "true" | "on" | "yes" => Some(true),
        "false" | "off" | "no" => Some(false),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::super::properties::Properties;
    use super::*;

    #[test]
    fn conditions_are_true_false_or_unknown() {
        let project = Path::new("App.csproj");
        let mut properties = Properties::new(project);
        properties.set("Fast", Ok("true".into()));
        let scope = Scope { properties: &properties, file: project };
        for (condition, truth) in [
            (" '$(Configuration)|$(Platform)' == 'debug|AnyCPU' ", Ok(true)),
            ("'$(Unset_)' != ''", Ok(false)),
            ("$(fast) And !('1.10.0' < '1.9.0' or false)", Ok(true)),
            ("false or true and 2 >= 10", Ok(false)),
            ("Exists('Cargo.toml') and !Exists('$(Unset_)')", Ok(true)),
            ("$(MSBuildProjectName) == App", Ok(true)),
            ("'$(Fast.Contains('t'))' == 'true'", Err(Unknown)),
            ("$(Fast.Contains('t')) and false", Ok(false)),
            ("$(Fast.Contains('t')) and true", Err(Unknown)),
            ("'a' == ", Err(Unknown)),
            (&"(".repeat(100_000), Err(Unknown)),
        ] {
            assert_eq!(evaluate(condition, scope, Path::new(".")), truth, "{condition}");
        }
    }
}
