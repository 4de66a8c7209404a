//! Finds where each item of a library file starts and ends, without parsing it.

use std::ops::Range;

/// The top level of a file that is one `namespace` block.
#[derive(Debug, Default, PartialEq)]
pub struct Outline<'a> {
    pub namespace: &'a str,
    pub opens: Vec<&'a str>,
    pub exports: Vec<Export<'a>>,
    pub declarations: Vec<Declaration<'a>>,
}

#[derive(Debug, PartialEq)]
pub enum Export<'a> {
    One { namespace: &'a str, name: &'a str, alias: &'a str },
    All { namespace: &'a str },
}

#[derive(Debug, PartialEq)]
pub struct Declaration<'a> {
    pub name: &'a str,
    /// From the doc comment to the closing `}` or `;`.
    pub bytes: Range<usize>,
    pub internal: bool,
}

pub fn outline(text: &str) -> Result<Outline<'_>, String> {
    let mut scanner = Scanner { text, position: 0 };
    let header = [scanner.code_token(), scanner.code_token(), scanner.code_token()];
    let [Some("namespace"), Some(namespace), Some("{")] = header else {
        return Err("the file does not start with `namespace Name {`".into());
    };
    let mut outline = Outline { namespace, ..Outline::default() };
    while let Some((bytes, words)) = scanner.item()? {
        match words[..] {
            ["open", namespace] => outline.opens.push(namespace),
            ["export", ref list @ ..] => {
                for entry in list.split(|&word| word == ",") {
                    outline.exports.push(export(entry)?);
                }
            }
            _ => outline.declarations.push(declaration(bytes, &words)?),
        }
    }
    match scanner.code_token() {
        None => Ok(outline),
        Some(token) => Err(format!("`{token}` follows the namespace")),
    }
}

fn export<'a>(words: &[&'a str]) -> Result<Export<'a>, String> {
    match (words.first().and_then(|path| path.rsplit_once('.')), words) {
        (Some((namespace, "")), [_, "*"]) => Ok(Export::All { namespace }),
        (Some((namespace, name)), [_]) => Ok(Export::One { namespace, name, alias: name }),
        (Some((namespace, name)), [_, "as", alias]) => Ok(Export::One { namespace, name, alias }),
        _ => Err(format!("`export {}` needs a full name", words.join(" "))),
    }
}

fn declaration<'a>(bytes: Range<usize>, words: &[&'a str]) -> Result<Declaration<'a>, String> {
    let name = words.windows(2).find_map(|pair| {
        matches!(pair[0], "function" | "operation" | "newtype" | "struct").then_some(pair[1])
    });
    let name = name.ok_or_else(|| format!("`{}` is not a declaration", words.join(" ")))?;
    Ok(Declaration { name, bytes, internal: words.contains(&"internal") })
}

struct Scanner<'a> {
    text: &'a str,
    position: usize,
}

/// An item's bytes, and those of its tokens that no bracket encloses.
type ScannedItem<'a> = (Range<usize>, Vec<&'a str>);

impl<'a> Scanner<'a> {
    /// The next item, or `None` at the brace that closes the namespace.
    fn item(&mut self) -> Result<Option<ScannedItem<'a>>, String> {
        let (mut start, mut words, mut depth) = (None, Vec::new(), 0);
        while let Some(token) = self.token() {
            let is_comment = token.starts_with("//");
            if !is_comment || token.starts_with("///") {
                start.get_or_insert(self.position - token.len());
            }
            match token {
                "}" if depth == 0 => return Ok(None),
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth -= 1,
                ";" => {}
                _ if depth == 0 && !is_comment => words.push(token),
                _ => {}
            }
            if let ("}" | ";", 0, Some(start)) = (token, depth, start) {
                return Ok(Some((start..self.position, words)));
            }
        }
        Err(format!("a bracket is never closed after `{}`", words.join(" ")))
    }

    fn code_token(&mut self) -> Option<&'a str> {
        std::iter::from_fn(|| self.token()).find(|token| !token.starts_with("//"))
    }

    /// A comment, a whole string, a dotted name or one character.
    fn token(&mut self) -> Option<&'a str> {
        let rest = self.text[self.position..].trim_start();
        let start = self.text.len() - rest.len();
        let first = rest.chars().next()?;
        let in_name = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
        self.position = start;
        if rest.starts_with("//") {
            self.position += rest.find('\n').unwrap_or(rest.len());
        } else if rest.starts_with('"') || rest.starts_with("$\"") {
            self.skip_string(first == '$');
        } else if in_name(first) {
            self.position += rest.find(|c| !in_name(c)).unwrap_or(rest.len());
        } else {
            self.position += first.len_utf8();
        }
        Some(&self.text[start..self.position])
    }

    fn skip_string(&mut self, interpolated: bool) {
        self.position += if interpolated { 2 } else { 1 };
        while let Some(character) = self.character() {
            match character {
                '"' => return,
                '\\' => _ = self.character(),
                '{' if interpolated => self.skip_hole(),
                _ => {}
            }
        }
    }

    fn skip_hole(&mut self) {
        while let Some(token) = self.token() {
            match token {
                "{" => self.skip_hole(),
                "}" => return,
                _ => {}
            }
        }
    }

    fn character(&mut self) -> Option<char> {
        let character = self.text[self.position..].chars().next()?;
        self.position += character.len_utf8();
        Some(character)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_item_runs_from_its_doc_comment_to_its_end() {
        let first = r#"/// Doc { comment.
            @Deprecated("operation Other")
            internal function F(x : Int) : String { $"\{ {x > 0 ? "}" | $"{x}"} }" } "#;
        let text = format!("namespace A.B {{ open C.D; // Note.\n{first} newtype T = Int; }}");
        let outline = outline(&text).unwrap();
        let found: Vec<_> = (outline.declarations.iter())
            .map(|item| (item.name, &text[item.bytes.clone()], item.internal))
            .collect();
        assert_eq!((outline.namespace, &outline.opens[..]), ("A.B", &["C.D"][..]));
        assert_eq!(found, [("F", first.trim(), true), ("T", "newtype T = Int;", false)]);
    }

    #[test]
    fn exports_may_rename_or_take_everything() {
        assert_eq!(
            outline("namespace A { export B.C.F as G, D.*; }").unwrap().exports,
            [
                Export::One { namespace: "B.C", name: "F", alias: "G" },
                Export::All { namespace: "D" }
            ]
        );
    }

    #[test]
    fn an_unclosed_bracket_names_its_item() {
        assert_eq!(
            outline("namespace A { function F() : Unit { ( }").unwrap_err(),
            "a bracket is never closed after `function F : Unit`"
        );
    }
}
