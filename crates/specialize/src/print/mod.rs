//! Prints a source file with each generated specialization written out.
//!
//! Whatever generation did not change is copied from the source, so that its names, types,
//! comments and edition mean what they meant. Indentation is left to the formatter.

mod body;
mod replay;
mod text;

use obelus_diagnostics::{Edit, FileId, SourceMap, Span};
use obelus_hir::{Callable, Edition, Implementation, Origin, Program, SpecKind};

use self::body::BodyPrinter;
use self::text::splice;
use crate::directives::{generated, has_directives};

/// `program` is as the checker left it.
pub fn print_file(program: &Program, sources: &SourceMap, file: FileId) -> String {
    print_part(program, sources, Span { file, start: 0, end: sources[file].text.len() as u32 })
}

/// The file with only its operations that have a replay written out, if there are any.
pub fn print_replays(program: &Program, sources: &SourceMap, file: FileId) -> Option<String> {
    let has_replay = |callable: &&Callable| {
        callable.span.file == file
            && callable.blocks().next().is_some()
            && SpecKind::ALL.into_iter().any(|kind| callable.is_replayed(kind))
    };
    let mut operations = Vec::from_iter(program.callables().filter(has_replay));
    operations.sort_by_key(|operation| operation.item_span);
    let whole = Span { file, start: 0, end: sources[file].text.len() as u32 };
    (!operations.is_empty()).then(|| Printer { program, sources, operations }.copy(whole))
}

/// The same as [`print_file`] for the whole declarations at `span`.
pub fn print_part(program: &Program, sources: &SourceMap, span: Span) -> String {
    let is_rewritten = |callable: &&Callable| {
        callable.span.file == span.file
            && span.range().contains(&(callable.span.start as usize))
            && matches!(callable.origin, Origin::Declared | Origin::Nested | Origin::Lambda)
            && callable.blocks().next().is_some()
            && has_directives(callable)
    };
    let (mut lambdas, mut operations): (Vec<_>, Vec<_>) =
        program.callables().filter(is_rewritten).partition(|it| it.origin == Origin::Lambda);
    operations.sort_by_key(|operation| operation.item_span);
    lambdas.sort_by_key(|lambda| lambda.span);

    let printer = Printer { program, sources, operations };
    let mut text = printer.copy(span);
    text.extend(lambdas.into_iter().map(|lambda| printer.lambda(lambda)));
    text
}

struct Printer<'a> {
    program: &'a Program,
    sources: &'a SourceMap,
    /// Those with a generated body, in source order.
    operations: Vec<&'a Callable>,
}

impl Printer<'_> {
    /// The text of `span`, with the operations that it declares written out.
    fn copy(&self, span: Span) -> String {
        let mut edits = Vec::new();
        let first_from = |at: u32| {
            self.operations.get(self.operations.partition_point(|it| it.item_span.start < at))
        };
        let mut at = span.start;
        while let Some(operation) = first_from(at).filter(|it| it.item_span.end <= span.end) {
            edits.push(Edit::new(operation.item_span, self.operation(operation)));
            at = operation.item_span.end;
        }
        splice(self.sources, span, edits)
    }

    fn operation(&self, checked: &Callable) -> String {
        let callable = generated(self.program, checked);
        let mut text = format!("{}{{\n", self.signature(checked));
        for kind in SpecKind::ALL {
            let (Some(before), Some(after)) =
                (checked.specialization(kind), callable.specialization(kind))
            else {
                continue;
            };
            let Implementation::Block { controls, block } = &after.implementation else {
                text += &format!("{} intrinsic;\n", kind.keywords());
                continue;
            };
            let mut body = BodyPrinter::new(self.program, self.sources, checked);
            let parameters = match controls {
                Some(controls) => format!("({}, ...)", body.name_controls(controls)),
                None if checked.edition == Edition::Classic => "(...)".to_owned(),
                None => "...".to_owned(),
            };
            // A nested operation is written out once, or the text would grow fourfold at each level.
            let block = match before.implementation {
                Implementation::Block { .. } => self.copy(block.span),
                _ if checked.is_replayed(kind) => body.replayed(block),
                _ => body.print(block),
            };
            text += &format!("{} {parameters} {block}\n", kind.keywords());
        }
        text + "}"
    }

    /// The declaration up to the brace that opens its body.
    fn signature(&self, callable: &Callable) -> &str {
        let mut end = callable.span.end;
        let rest = self.sources.text(Span { start: end, ..callable.item_span });
        for line in rest.split_inclusive('\n') {
            if let Some(brace) = line.split("//").next().and_then(|code| code.find('{')) {
                end += brace as u32;
                break;
            }
            end += line.len() as u32;
        }
        self.sources.text(Span { end, ..callable.item_span })
    }

    /// A lambda has no place for specializations, so they are shown in a comment.
    fn lambda(&self, checked: &Callable) -> String {
        let callable = generated(self.program, checked);
        let at = self.sources[checked.span.file].position(checked.span.start);
        let (line, column) = (at.line, at.column);
        let mut text = format!("\n// The lambda at line {line}, column {column} of the source:\n");
        for kind in SpecKind::ALL {
            let implementation = callable.specialization(kind).map(|it| &it.implementation);
            let Some(Implementation::Block { controls, block }) = implementation else { continue };
            let mut body = BodyPrinter::new(self.program, self.sources, checked);
            let controls = controls.as_ref().map(|it| format!(" ({})", body.name_controls(it)));
            let code = body.print(block);
            let code = text::dedent(&code).replace('\n', "\n//     ");
            text +=
                &format!("//     {}{}: {code}\n", kind.keywords(), controls.unwrap_or_default());
        }
        text
    }
}
