//! JSON values that know where in their text they stand.

use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::{Diagnostic, FileId, Span};

/// What a JSON text is for, as its errors tell it.
pub struct Document {
    pub code: &'static str,
    /// Such as "the noise model".
    pub name: &'static str,
}

/// A part of a text that is valid JSON.
#[derive(Clone, Copy)]
pub struct Json<'t> {
    pub text: &'t str,
    pub span: Span,
    document: &'t Document,
}

pub struct Field<'t> {
    pub name: String,
    pub key: Json<'t>,
    pub value: Json<'t>,
}

impl<'t> Json<'t> {
    pub fn parse(text: &'t str, file: FileId, document: &'t Document) -> Result<Self, Diagnostic> {
        let whole = Self { text, span: Span { file, start: 0, end: text.len() as u32 }, document };
        serde_json::from_str(text).map(|raw| whole.part(raw)).map_err(|error| {
            let before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
            let at = before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            let (start, end) = (text.floor_char_boundary(at), text.ceil_char_boundary(at + 1));
            let reason = error.to_string();
            Diagnostic::error(document.code, format!("{} is not valid JSON", document.name)).label(
                Span { file, start: start as u32, end: end as u32 },
                reason.split(" at line ").next().unwrap_or_default(),
            )
        })
    }

    /// In the order of the text. `example` shows what was expected.
    pub fn fields(self, example: &str) -> Result<Vec<Field<'t>>, Diagnostic> {
        let pairs = serde_json::Deserializer::from_str(self.text).deserialize_map(Pairs);
        let (mut fields, mut seen) = (Vec::new(), std::collections::HashMap::new());
        for (key, value) in pairs.map_err(|_| self.misshapen("an object", example))? {
            let (key, value) = (self.part(key), self.part(value));
            let name = key.string().unwrap_or_else(|| key.text.into());
            if let Some(first) = seen.insert(name.clone(), key.span) {
                let error = key.error(format!("`{name}` is given twice"), "again here");
                return Err(error.label(first, "first here"));
            }
            fields.push(Field { name, key, value });
        }
        Ok(fields)
    }

    pub fn items(self, what: &str, example: &str) -> Result<Vec<Self>, Diagnostic> {
        let items: Vec<&RawValue> =
            serde_json::from_str(self.text).map_err(|_| self.misshapen(what, example))?;
        Ok(items.into_iter().map(|item| self.part(item)).collect())
    }

    /// Rust's parser rounds correctly, and takes no other JSON value for a number.
    pub fn number(self) -> Option<f64> {
        self.text.parse().ok()
    }

    pub fn string(self) -> Option<String> {
        serde_json::from_str(self.text).ok()
    }

    pub fn misshapen(self, what: &str, example: &str) -> Diagnostic {
        let message = format!("{} needs {what} here", self.document.name);
        self.error(message, format!("such as `{example}`"))
    }

    pub fn error(self, message: impl Into<String>, label: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.document.code, message).label(self.span, label)
    }

    fn part(self, raw: &'t RawValue) -> Self {
        let text = raw.get();
        let start = self.span.start + (text.as_ptr().addr() - self.text.as_ptr().addr()) as u32;
        Self { text, span: Span { start, end: start + text.len() as u32, ..self.span }, ..self }
    }
}

/// Keeps repeated keys, which a map would drop.
struct Pairs;

impl<'t> Visitor<'t> for Pairs {
    type Value = Vec<(&'t RawValue, &'t RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'t>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}
