//! JSON values that know where in their text they stand.

use std::fmt;

use obelus_diagnostics::{Diagnostic, FileId, Span};
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::INVALID_MODEL;

/// A part of a text that is valid JSON.
#[derive(Clone, Copy)]
pub(crate) struct Json<'t> {
    text: &'t str,
    pub span: Span,
}

pub(crate) struct Field<'t> {
    pub name: String,
    pub key: Json<'t>,
    pub value: Json<'t>,
}

impl<'t> Json<'t> {
    pub fn parse(text: &'t str, file: FileId) -> Result<Self, Diagnostic> {
        let whole = Self { text, span: Span { file, start: 0, end: text.len() as u32 } };
        serde_json::from_str(text).map(|raw| whole.part(raw)).map_err(|error| {
            let before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
            let at = before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            let (start, end) = (text.floor_char_boundary(at), text.ceil_char_boundary(at + 1));
            let reason = error.to_string();
            Diagnostic::error(INVALID_MODEL, "the noise model is not valid JSON").label(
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
            let name: String = serde_json::from_str(key.text).unwrap_or_else(|_| key.text.into());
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

    pub fn misshapen(self, what: &str, example: &str) -> Diagnostic {
        self.error(format!("the noise model needs {what} here"), format!("such as `{example}`"))
    }

    pub fn error(self, message: impl Into<String>, label: impl Into<String>) -> Diagnostic {
        Diagnostic::error(INVALID_MODEL, message).label(self.span, label)
    }

    fn part(self, raw: &'t RawValue) -> Self {
        let text = raw.get();
        let start = self.span.start + (text.as_ptr().addr() - self.text.as_ptr().addr()) as u32;
        Self { text, span: Span { start, end: start + text.len() as u32, ..self.span } }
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
