//! Prints the user's sources with each generated specialization written out.
//!
//! Whatever generation did not change is copied from the source, so that its names, types and
//! edition mean what they meant.

use obelus_diagnostics::{FileId, SourceMap, Span};
use obelus_hir::{
    Block, Callable, Expr, ExprKind, Functor, Implementation, LocalId, Name, Origin, Pat, PatKind,
    Program, QubitInit, SpecKind, Stmt, StmtKind, Ty, Visit,
};
use rustc_hash::FxHashMap;

const INDENT: &str = "    ";

/// `program` is as the checker left it.
pub fn print_specializations(program: &Program, sources: &SourceMap) -> String {
    let mut out = String::new();
    for file in &program.files {
        let text = rewrite_file(program, sources, file.id);
        match &file.implicit_namespace {
            Some(name) if program.files.len() > 1 => {
                out.push_str(&format!("namespace {name} {{\n{}\n}}\n", text.trim_end()));
            }
            _ => out.push_str(&format!("{}\n", text.trim_end())),
        }
    }
    out
}

fn rewrite_file(program: &Program, sources: &SourceMap, file: FileId) -> String {
    let has_generated_code = |callable: &&Callable| {
        callable.span.file == file && callable.origin == Origin::Declared && {
            callable.blocks().count() != callable.specializations().count()
                && matches!(callable.body.implementation, Implementation::Block { .. })
        }
    };
    let callables = program.callables.iter().filter(has_generated_code);
    let edits = callables.map(|callable| (callable.item_span, rewrite(program, sources, callable)));
    let whole = Span { file, start: 0, end: sources[file].text.len() as u32 };
    splice(sources, whole, edits.collect())
}

/// The text of `span` with the edits made. An edit inside an earlier one is dropped.
fn splice(sources: &SourceMap, span: Span, mut edits: Vec<(Span, String)>) -> String {
    edits.sort_by_key(|(at, _)| at.start);
    let (mut out, mut start) = (String::new(), span.start);
    for (at, replacement) in edits {
        if at.start >= start {
            out.push_str(sources.text(Span { start, end: at.start, ..span }));
            out.push_str(&replacement);
            start = at.end;
        }
    }
    out + sources.text(Span { start, ..span })
}

fn rewrite(program: &Program, sources: &SourceMap, checked: &Callable) -> String {
    let mut callable = checked.clone();
    crate::generate(&mut callable);

    let span = callable.item_span;
    let before = sources.text(Span { start: 0, ..span }.to(Span { end: span.start, ..span }));
    let line = before.rsplit('\n').next().unwrap_or_default();
    let margin = &line[..line.len() - line.trim_start().len()];
    let inner = format!("{margin}{INDENT}");
    let mut out = format!("{}{{\n", signature(sources, &callable));
    let mut printer = Printer::new(program, sources, span);
    for kind in SpecKind::ALL {
        let (Some(before), Some(after)) =
            (checked.specialization(kind), callable.specialization(kind))
        else {
            continue;
        };
        let Implementation::Block { controls, block } = &after.implementation else {
            out.push_str(&format!("{inner}{} intrinsic;\n", kind.keywords()));
            continue;
        };
        printer.renamed.clear();
        let controls = controls.as_ref().map_or(String::new(), |controls| {
            let is_generated = controls.id >= checked.next_local;
            let name =
                if is_generated { printer.unused_name("ctls") } else { controls.name.to_string() };
            printer.renamed.insert(controls.id, name.clone());
            name + ", "
        });
        let text = match before.implementation {
            Implementation::Block { .. } => {
                let text = sources.text(block.span);
                // A body that stood alone moves one level in, unless a string would change.
                let can_indent = block.span.end == span.end && !has_multiline_string(text);
                if can_indent { text.replace('\n', &format!("\n{INDENT}")) } else { text.into() }
            }
            _ => printer.block(block, &inner),
        };
        out.push_str(&format!("{inner}{} ({controls}...) {text}\n", kind.keywords()));
    }
    format!("{out}{margin}}}")
}

fn has_multiline_string(text: &str) -> bool {
    text.lines().any(|line| line.contains("\\\"") || line.matches('"').count() % 2 == 1)
}

/// The declaration up to the brace that opens its body.
fn signature<'a>(sources: &'a SourceMap, callable: &Callable) -> &'a str {
    let mut end = callable.span.end;
    for line in sources.text(Span { start: end, ..callable.item_span }).split_inclusive('\n') {
        if let Some(brace) = line.split("//").next().and_then(|code| code.find('{')) {
            end += brace as u32;
            break;
        }
        end += line.len() as u32;
    }
    sources.text(Span { end, ..callable.item_span })
}

struct Printer<'a> {
    program: &'a Program,
    sources: &'a SourceMap,
    /// Where each word of the declaration first stands.
    first_use: FxHashMap<&'a str, u32>,
    renamed: FxHashMap<LocalId, String>,
}

impl<'a> Printer<'a> {
    fn new(program: &'a Program, sources: &'a SourceMap, declaration: Span) -> Self {
        let mut first_use = FxHashMap::default();
        let mut at = declaration.start;
        let ends_word = |c: char| !c.is_alphanumeric() && c != '_';
        for piece in sources.text(declaration).split_inclusive(ends_word) {
            first_use.entry(piece.trim_end_matches(ends_word)).or_insert(at);
            at += piece.len() as u32;
        }
        Self { program, sources, first_use, renamed: FxHashMap::default() }
    }

    fn unused_name(&self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.first_use.contains_key(name.as_str()) {
            name.push('_');
        }
        name
    }

    fn block(&mut self, block: &Block, margin: &str) -> String {
        let inner = format!("{margin}{INDENT}");
        let mut lines: Vec<String> =
            self.items_of(block).map(|item| self.sources.text(item).to_owned()).collect();
        lines.extend(block.stmts.iter().map(|stmt| self.stmt(stmt, &inner)));
        lines.extend(
            block.value.iter().map(|value| self.statement(value, &inner, value.ty.is_unit())),
        );
        let lines: String = lines.iter().map(|line| format!("{inner}{line}\n")).collect();
        format!("{{\n{lines}{margin}}}")
    }

    fn items_of(&self, block: &Block) -> impl Iterator<Item = Span> {
        let within = |outer: Span, inner: Span| {
            outer.file == inner.file && outer.start <= inner.start && inner.end <= outer.end
        };
        let items = &self.program.block_items;
        let inside = move |item: &Span| within(block.span, *item);
        items.iter().copied().filter(inside).filter(move |&item| {
            let parts =
                block.stmts.iter().map(|stmt| stmt.span).chain(block.value.iter().map(|e| e.span));
            let others = items.iter().copied().filter(|&other| other != item && inside(&other));
            !parts.chain(others).any(|part| within(part, item))
        })
    }

    fn stmt(&mut self, stmt: &Stmt, margin: &str) -> String {
        let (keyword, pat, value) = match &stmt.kind {
            StmtKind::Expr(expr) => return self.statement(expr, margin, true),
            StmtKind::Let { mutable, pat, value } => {
                (if *mutable { "mutable" } else { "let" }, pat, self.text(value))
            }
            StmtKind::Qubits { borrow, pat, init } => {
                (if *borrow { "borrow" } else { "use" }, pat, self.qubit_init(init))
            }
        };
        // A binding that moved up must not hide the name from statements that stood before it.
        pat.for_each_binding(&mut |id, name: &Name, pat| {
            if self.first_use.get(&**name).is_some_and(|&first| first < pat.span.start) {
                self.renamed.insert(id, self.unused_name(&format!("{name}_{}", id.0)));
            }
        });
        format!("{keyword} {} = {value};", self.edited(pat.span, |edits| edits.pat(pat)))
    }

    fn qubit_init(&self, init: &QubitInit) -> String {
        match init {
            QubitInit::Single => "Qubit()".to_owned(),
            QubitInit::Array(size) => format!("Qubit[{}]", self.text(size)),
            QubitInit::Tuple(items) => {
                let items: Vec<String> = items.iter().map(|item| self.qubit_init(item)).collect();
                format!("({}{})", items.join(", "), if items.len() == 1 { "," } else { "" })
            }
        }
    }

    fn statement(&mut self, expr: &Expr, margin: &str, discards_value: bool) -> String {
        // A `use` block has no text of its own, but inversion reorders only what calls operations.
        let is_scope = matches!(&expr.kind, ExprKind::Block(block)
            if matches!(block.stmts.first(), Some(Stmt { kind: StmtKind::Qubits { .. }, .. })));
        let end = if discards_value { ";" } else { "" };
        if !is_scope && !expr.contains(Expr::is_operation_call) {
            let text = self.text(expr);
            return if expr.ty.is_unit() && is_block_like(&text) { text } else { text + end };
        }
        let mut parts = Vec::new();
        match &expr.kind {
            ExprKind::Block(block) => parts.push(self.block(block, margin)),
            ExprKind::If { arms, otherwise } => {
                for (condition, block) in arms {
                    let keyword = if parts.is_empty() { "if" } else { "elif" };
                    parts.push(format!(
                        "{keyword} {} {}",
                        self.text(condition),
                        self.block(block, margin)
                    ));
                }
                parts.extend(
                    otherwise.iter().map(|block| format!("else {}", self.block(block, margin))),
                );
            }
            ExprKind::For { pat, iterable, body, backwards } => {
                let (pat, items) = (self.sources.text(pat.span), self.text(iterable));
                let items = match (backwards, &iterable.ty) {
                    (false, _) => items,
                    (true, Ty::Range) => format!("Microsoft.Quantum.Core.RangeReverse({items})"),
                    (true, _) => format!("{}[...-1...]", as_operand(items)),
                };
                parts.push(format!("for {pat} in {items} {}", self.block(body, margin)));
            }
            ExprKind::Conjugate { within, apply } => {
                parts.push(format!("within {}", self.block(within, margin)));
                parts.push(format!("apply {}", self.block(apply, margin)));
            }
            ExprKind::Control(control) => {
                for arm in &control.arms {
                    if !parts.is_empty() {
                        parts.push("else".to_owned());
                    }
                    if let Some(condition) = &arm.condition {
                        let text =
                            self.edited(condition.span, |edits| edits.walk_condition(condition));
                        parts.push(format!("control ({text})"));
                    }
                    parts.push(self.block(&arm.block, margin));
                }
            }
            _ => return self.text(expr) + end,
        }
        parts.join(" ") + if expr.ty.is_unit() { "" } else { end }
    }

    fn text(&self, expr: &Expr) -> String {
        self.edited(expr.span, |edits| edits.expr(expr))
    }

    fn edited(&self, span: Span, collect: impl FnOnce(&mut Edits)) -> String {
        let mut edits = Edits { printer: self, found: Vec::new() };
        collect(&mut edits);
        splice(self.sources, span, edits.found)
    }

    /// The text of a call to which generation added functors.
    fn generated_call(&self, mut callee: &Expr, mut argument: &Expr) -> Option<String> {
        let (mut functors, mut controls) = (String::new(), None);
        while let ExprKind::Functor(functor, inner) = &callee.kind
            && inner.span == callee.span
        {
            functors.push_str(&format!("{functor:?} "));
            callee = inner;
            if let (Functor::Controlled, ExprKind::Tuple(pair)) = (functor, &argument.kind) {
                controls = Some(self.text(&pair[0]));
                argument = &pair[1];
            }
        }
        if functors.is_empty() {
            return None;
        }
        let name = self.text(callee);
        let name = if matches!(callee.kind, ExprKind::Functor(..)) && !name.contains('(') {
            name
        } else {
            as_operand(name)
        };
        let text = self.text(argument);
        Some(match (controls, &argument.kind) {
            (Some(controls), _) => format!("{functors}{name}({controls}, {text})"),
            (None, ExprKind::Tuple(_)) => format!("{functors}{name}{text}"),
            (None, _) => format!("{functors}{name}({text})"),
        })
    }
}

fn is_block_like(text: &str) -> bool {
    let first = text.split(|c: char| !c.is_alphanumeric() && c != '_').next();
    matches!(first, Some("if" | "for" | "while" | "within" | "control")) && text.ends_with('}')
}

fn as_operand(text: String) -> String {
    let is_name = text.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '.'));
    if is_name { text } else { format!("({text})") }
}

/// Finds what must differ between an expression and its source text.
struct Edits<'a> {
    printer: &'a Printer<'a>,
    found: Vec<(Span, String)>,
}

impl Visit for Edits<'_> {
    fn expr(&mut self, expr: &Expr) {
        let replacement = match &expr.kind {
            ExprKind::Local(id) => self.printer.renamed.get(id).cloned(),
            ExprKind::Call(callee, argument) => self.printer.generated_call(callee, argument),
            ExprKind::Closure(id) => {
                return self.printer.program[*id].blocks().for_each(|block| self.block(block));
            }
            _ => None,
        };
        match replacement {
            Some(replacement) => self.found.push((expr.span, replacement)),
            None => self.walk_expr(expr),
        }
    }

    fn pat(&mut self, pat: &Pat) {
        if let PatKind::Bind(id, name) = &pat.kind
            && let Some(renamed) = self.printer.renamed.get(id)
        {
            let end = pat.span.start + name.len() as u32;
            self.found.push((Span { end, ..pat.span }, renamed.clone()));
        }
        self.walk_pat(pat);
    }
}
