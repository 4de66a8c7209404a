//! Attributes: kept if the QDK has them, added where it needs them, and otherwise made comments.

use obelus_ast::{self as ast, ItemKind};
use obelus_diagnostics::Span;
use obelus_hir::CallableId;

use super::{Home, Part, Writer};

/// The attributes that the QDK has, and that mean there what they mean here.
const SHARED_ATTRIBUTES: [&str; 7] = [
    "CircuitRenderingOptions",
    "Config",
    "Measurement",
    "NoiseIntrinsic",
    "Reset",
    "SimulatableIntrinsic",
    "Unimplemented",
];

impl Writer<'_, '_> {
    pub(super) fn attributes(&mut self, item: &ast::Item, id: Option<CallableId>) -> Vec<Part> {
        let entries = &self.context.entries;
        let mut is_entry = id.is_some() && id == entries.marked;
        let lacks_test = id.is_some_and(|id| self.context.input.unmarked_tests.contains(&id));
        let mut is_test = lacks_test;
        if let (Some(why), Some(name)) = (id.and_then(|id| entries.demoted.get(&id)), item.name()) {
            self.note(
                name.span,
                &format!("`{}` is no longer an entry point, since {why}", name.name),
            );
        }
        let may_be_test = matches!(&item.kind, ItemKind::Callable(_)) && !self.is_dependency();
        let mut parts = Vec::new();
        for attribute in &item.attributes {
            let name = attribute.name.segments.last().map_or("", |last| &last.name);
            let text = match name {
                "Test" if may_be_test => {
                    if std::mem::replace(&mut is_test, true) { "" } else { "@Test()" }.to_owned()
                }
                "EntryPoint" if std::mem::take(&mut is_entry) || id.is_none() => {
                    self.shared_attribute(name, attribute)
                }
                _ if SHARED_ATTRIBUTES.contains(&name) => self.shared_attribute(name, attribute),
                _ if matches!(self.home, Home::Library(_)) => String::new(),
                obelus_hir::SUBSTITUTABLE => {
                    self.note(
                        attribute.span,
                        "modern Q# has no substitution, so the alternative never runs",
                    );
                    self.commented_out(attribute.span)
                }
                _ => self.commented_out(attribute.span),
            };
            parts.push((attribute.span, text));
        }
        let start = Span { end: item.span.start, ..item.span };
        for (lacks, text) in [(is_entry, "@EntryPoint()\n"), (lacks_test, "@Test()\n")] {
            if lacks {
                parts.insert(0, (start, text.to_owned()));
            }
        }
        parts
    }

    fn shared_attribute(&mut self, name: &str, attribute: &ast::Attribute) -> String {
        format!("@{name}{}", self.copy(attribute.argument.span))
    }

    fn commented_out(&mut self, span: Span) -> String {
        let ends_line = self.source.token_after(span).is_none_or(|next| next.starts_line);
        format!(
            "// {}{}",
            self.copy(span).replace('\n', "\n// "),
            if ends_line { "" } else { "\n" }
        )
    }
}
