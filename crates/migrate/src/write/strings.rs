//! Interpolated strings. The QDK decodes no escapes in them, and prints fewer types.

use obelus_ast::{self as ast, StringPart};
use obelus_diagnostics::Span;
use obelus_hir::Ty;

use super::Writer;
use super::ty::tuple;
use crate::analysis::is_showable;

impl Writer<'_, '_> {
    pub(super) fn interpolated(&mut self, parts: &[StringPart<ast::Expr>]) -> String {
        let mut out = String::from("$\"");
        for part in parts {
            match part {
                StringPart::Text(text) => push_text(text, &mut out),
                StringPart::Hole(hole) => {
                    let value = match self.type_of(hole).filter(|ty| !is_showable(ty)) {
                        Some(ty) => {
                            let value = self.operand(hole);
                            self.scoped(|this| this.showable(value, &ty, hole.span))
                        }
                        None => self.expr(hole),
                    };
                    out += &format!("{{{}}}", value.trim_start());
                }
            }
        }
        out + "\""
    }

    /// An expression that the QDK prints as obelus prints `value`.
    fn showable(&mut self, value: String, ty: &Ty, span: Span) -> String {
        match ty {
            _ if is_showable(ty) => value,
            Ty::Udt(id, arguments) => {
                self.showable(self.unwrapped(value, *id), &self.wrapped(*id, arguments), span)
            }
            Ty::Array(element) => {
                let (mapped, item) = (self.standard("Std.Arrays", "Mapped"), self.fresh("item"));
                format!(
                    "{mapped}({item} -> {}, {value})",
                    self.showable(item.clone(), element, span)
                )
            }
            Ty::Tuple(items) => {
                let names = Vec::from_iter(items.iter().map(|_| self.fresh("part")));
                let shown = names
                    .iter()
                    .zip(&**items)
                    .map(|(name, ty)| self.showable(name.clone(), ty, span));
                let shown = tuple(shown.collect());
                format!("({{ let {} = {value}; {shown} }})", tuple(names))
            }
            _ => {
                self.note(span, "modern Q# cannot print a callable, so `<callable>` stands for it");
                quoted("<callable>")
            }
        }
    }
}

/// Whatever needs an escape goes into a hole, as a plain string.
fn push_text(mut text: &str, out: &mut String) {
    let is_special = |c: char| matches!(c, '\\' | '"' | '{' | '\n' | '\r' | '\t');
    while let Some(start) = text.find(is_special) {
        let end =
            text[start..].find(|c| !is_special(c)).map_or(text.len(), |length| start + length);
        *out += &format!("{}{{{}}}", &text[..start], quoted(&text[start..end]));
        text = &text[end..];
    }
    *out += text;
}

pub(super) fn quoted(text: &str) -> String {
    let escapes = [('\\', "\\\\"), ('"', "\\\""), ('\n', "\\n"), ('\r', "\\r"), ('\t', "\\t")];
    format!(
        "\"{}\"",
        escapes.iter().fold(text.to_owned(), |text, (raw, escape)| text.replace(*raw, escape))
    )
}
