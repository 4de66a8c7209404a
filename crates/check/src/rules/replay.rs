//! What a block must look like to be replayed, and the fix that offers `replay` for `invert`.
//!
//! A replay runs the classical code before any call, so each operation call is a statement.

use obelus_diagnostics::{Diagnostic, Fix, SourceMap, Span};
use obelus_hir::{
    Block, Callable, Edition, Expr, ExprKind, Implementation, Origin, SpecKind, Stmt, StmtKind,
    Visit,
};

use super::inversion::{self, has_adjoint};

/// Checks the `block` of `kind` for each directive that makes an adjoint from it.
pub(super) fn check_adjoints(
    callable: &Callable,
    kind: SpecKind,
    block: &Block,
    asked_at: Span,
    sources: &SourceMap,
    errors: &mut Vec<Diagnostic>,
) {
    let inverting = inverting(callable, kind);
    let Some(&(_, inverted_at)) = inverting.first() else {
        return errors.extend(misplaced_calls(block).into_iter().map(|it| misplaced(it, asked_at)));
    };
    let known = errors.len();
    inversion::check(block, inverted_at, errors);
    if errors.len() > known
        && matches!(callable.origin, Origin::Declared | Origin::Nested)
        // The fix rewrites the closing brace, which a broken block may lack.
        && sources.text(block.span).ends_with('}')
        && misplaced_calls(block).is_empty()
        && !block.contains(|it| it.is_operation_call() && !has_adjoint(it))
    {
        let fix = offer(callable, block, &inverting, sources);
        for error in &mut errors[known..] {
            error.help = error.help.take().map(|help| {
                format!("{help};\nor {}, an extension of obelus that takes such code", fix.message)
            });
            error.fixes.push(fix.clone());
        }
    }
}

/// The specializations that invert the block of `kind`, each with its place.
fn inverting(callable: &Callable, kind: SpecKind) -> Vec<(SpecKind, Span)> {
    let how = |kind| callable.specialization(kind).map(|it| &it.implementation);
    let origin = |source| match how(source) {
        Some(&Implementation::Distribute(next)) => next,
        _ => source,
    };
    let inverts = |target| match callable.specialization(target)? {
        it @ &obelus_hir::Specialization {
            implementation: Implementation::Invert(source), ..
        } => (origin(source) == kind).then_some((target, it.span)),
        _ => None,
    };
    SpecKind::ALL.into_iter().filter_map(inverts).collect()
}

fn offer(
    callable: &Callable,
    block: &Block,
    inverting: &[(SpecKind, Span)],
    sources: &SourceMap,
) -> Fix {
    let directive = |kind: SpecKind| format!("{} replay", kind.keywords());
    // It ties the program to obelus, so a person decides.
    let mut fix = Fix::guess(format!("write `{};`", directive(inverting[0].0)));
    // What is not written has the place of the callable's name.
    let is_implied = |span: Span| span == callable.span;
    let text = &sources[block.span.file].text;
    let newline = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let margin = |at: u32| {
        let line = text[..at as usize].rsplit('\n').next().unwrap_or_default();
        &line[..line.len() - line.trim_start().len()]
    };
    let is_one_line = !sources.text(block.span).contains('\n');
    let next_line = |margin: &str| match is_one_line {
        true => " ".to_owned(),
        false => format!("{newline}{margin}"),
    };
    let outer = margin(block.span.end);
    if is_implied(callable.body.span) {
        let step = if margin(block.span.start).contains('\t') { "\t" } else { "    " };
        let inner = next_line(&format!("{outer}{step}"));
        let keyword = if callable.edition == Edition::Classic { "body (...)" } else { "body ..." };
        let code = indented(sources.text(block.span), step);
        let end = next_line(outer);
        return fix.replace(
            block.span,
            format!("{{{inner}{keyword} {code}{inner}adjoint replay;{end}}}"),
        );
    }
    for (index, &(kind, span)) in inverting.iter().enumerate() {
        if !is_implied(span) {
            fix = fix.replace(span, directive(kind));
        } else if index == 0 {
            // With the brace, the same fix of another error overlaps this one, and is made once.
            let brace = Span { start: block.span.end - 1, ..block.span };
            fix = fix.replace(brace, format!("}}{}{};", next_line(outer), directive(kind)));
        }
    }
    fix
}

/// One step further in, unless a string may span lines, and so would change.
fn indented(code: &str, step: &str) -> String {
    let may_leave_string_open = |line: &str| {
        let quotes = line.replace("\\\\", "").replace("\\\"", "").matches('"').count();
        quotes % 2 == 1 || (quotes > 2 && (line.contains("//") || line.contains("$\"")))
    };
    if code.lines().any(may_leave_string_open) {
        return code.to_owned();
    }
    let line = |(index, line): (usize, &str)| match index == 0 || line.trim().is_empty() {
        true => line.to_owned(),
        false => format!("{step}{line}"),
    };
    code.split_inclusive('\n').enumerate().map(line).collect()
}

fn misplaced(call: Span, asked_at: Span) -> Diagnostic {
    Diagnostic::error("E0413", "an operation call inside an expression cannot be replayed")
        .label(call, "the expression is evaluated before any call is made")
        .label(asked_at, "the adjoint is generated for this")
        .help("make it a statement, or write the adjoint by hand")
}

fn misplaced_calls(block: &Block) -> Vec<Span> {
    let mut calls = Calls { misplaced: Vec::new() };
    calls.statements(block);
    calls.misplaced
}

/// As a visitor it walks an expression whose value is used.
struct Calls {
    misplaced: Vec<Span>,
}

impl Calls {
    fn statements(&mut self, block: &Block) {
        for stmt in &block.stmts {
            match stmt {
                Stmt { kind: StmtKind::Expr(expr), .. } => self.statement(expr),
                _ => self.walk_stmt(stmt),
            }
        }
        block.value.iter().for_each(|value| self.statement(value));
    }

    fn statement(&mut self, expr: &Expr) {
        let (tests, blocks): (Vec<&Expr>, Vec<&Block>) = match &expr.kind {
            // A `within` block is checked wherever it stands.
            ExprKind::Block(block) | ExprKind::Conjugate { apply: block, .. } => {
                (Vec::new(), vec![block])
            }
            ExprKind::If { arms, otherwise } => (
                arms.iter().map(|arm| &arm.0).collect(),
                arms.iter().map(|arm| &arm.1).chain(otherwise).collect(),
            ),
            ExprKind::For { iterable: test, body, .. }
            | ExprKind::While { condition: test, body } => (vec![test], vec![body]),
            ExprKind::Repeat { body, until, fixup, .. } => {
                (vec![until], std::iter::once(body).chain(fixup).collect())
            }
            ExprKind::Control(control) => {
                (Vec::new(), control.arms.iter().map(|arm| &arm.block).collect())
            }
            _ => return self.walk_expr(expr),
        };
        tests.into_iter().for_each(|test| self.expr(test));
        obelus_hir::descend(|| blocks.into_iter().for_each(|block| self.statements(block)));
    }
}

impl Visit for Calls {
    fn expr(&mut self, expr: &Expr) {
        // Without an adjoint, the call has an error already.
        if expr.is_operation_call() && has_adjoint(expr) {
            self.misplaced.push(expr.span);
        }
        self.walk_expr(expr);
    }
}
