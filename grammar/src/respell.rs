//! The pieces of text that fixes are made of. They touch as little as they can, so that comments and
//! layout stay.

use obelus_ast::{Ty, TyKind};
use obelus_diagnostics::{Fix, Span};

use crate::characters::continues_name;

/// `fix`, unless it would drop a comment of `source`.
pub fn keeping_comments(source: &str, fix: Fix) -> Option<Fix> {
    let removed = fix.edits.iter().map(|edit| source[edit.span.range()].matches("//").count());
    let added = fix.edits.iter().map(|edit| edit.text.matches("//").count());
    (removed.sum::<usize>() <= added.sum()).then_some(fix)
}

/// Puts `word` in the place of `span`, with a space on each side where it would touch a name, or
/// anything at all if it is an infix operator.
pub fn word(source: &str, span: Span, word: &str) -> Fix {
    let (before, after) = (&source[..span.start as usize], &source[span.end as usize..]);
    let is_infix = word.starts_with("and") || word.starts_with("or") || word == "!=";
    let space = |is_needed: bool| if is_needed { " " } else { "" };
    let touches = |c: char| !c.is_whitespace();
    let left = before.ends_with(continues_name) || (is_infix && before.ends_with(touches));
    let right = after.starts_with(continues_name) || (word != "Unit" && after.starts_with(touches));
    Fix::safe(format!("write `{word}`"))
        .replace(span, format!("{}{word}{}", space(left), space(right)))
}

/// Adds to `fix` the removal of the parentheses at the two ends of `span`.
pub fn without_parentheses(source: &str, span: Span, fix: Fix) -> Fix {
    let inside = &source[span.start as usize + 1..span.end as usize - 1];
    let (before, after) = (&source[..span.start as usize], &source[span.end as usize..]);
    let lead = (inside.len() - inside.trim_start_matches(' ').len()) as u32;
    let mut open = Span { end: span.start + 1 + lead, ..span };
    let ends_line = inside[lead as usize..].starts_with('\n');
    if ends_line {
        open.start -= (before.len() - before.trim_end_matches(' ').len()) as u32;
    }
    let fix = fix
        .replace(open, if ends_line || before.ends_with(char::is_whitespace) { "" } else { " " });

    let trimmed = inside.trim_end_matches([' ', '\t']);
    let mut close = Span { start: span.end - 1, ..span };
    if trimmed.ends_with('\n') {
        close.end += (after.len() - after.trim_start_matches(' ').len()) as u32;
        return fix.remove(close);
    }
    close.start -= (inside.len() - trimmed.len()) as u32;
    fix.replace(close, if after.starts_with('{') { " " } else { "" })
}

/// For an operation type that starts after `open`, and whose old characteristics end at `end`.
pub(crate) fn characteristics(source: &str, open: Span, ty: &Ty, end: Span) -> Option<Fix> {
    let TyKind::Arrow { input, output, functors, parameter, .. } = &ty.kind else { return None };
    let is = obelus_ast::spell::characteristics(*functors, parameter.as_deref());
    let mut fix = Fix::safe(format!("write `{}`", is.trim_start()));
    let inner_parentheses = Span { start: open.end, end: input.span.start, ..open };
    if source[inner_parentheses.range()].contains('(') {
        fix = fix.remove(inner_parentheses);
    }
    // After a bare arrow, `is` would belong to that one.
    let is_bare_arrow = matches!(&output.kind, TyKind::Arrow { input, .. } if input.span.start == output.span.start);
    if is_bare_arrow {
        fix = fix.insert_before(output.span, "(");
    }
    let text = if is_bare_arrow { format!("){is}") } else { is };
    keeping_comments(source, fix.replace(Span { start: output.span.end, ..end }, text))
}

/// Whether the expression needs no parentheses before a suffix or beside an operator.
pub fn is_atom(text: &str) -> bool {
    let mut depth = 0;
    text.chars().all(|c| {
        depth += i32::from(matches!(c, '(' | '['));
        let is_inside = depth > 0;
        depth -= i32::from(matches!(c, ')' | ']'));
        is_inside || continues_name(c) || ".:!…".contains(c)
    }) && !text.contains("..")
}

pub fn as_operand(text: &str) -> String {
    if is_atom(text) { text.to_owned() } else { format!("({text})") }
}

/// As an operand of `+` or `-`, on the left.
pub fn as_term(text: &str) -> String {
    if text.contains(['<', '>', '&', '|', '?', '=', '{']) || text.contains("^^^") {
        as_operand(text)
    } else {
        text.to_owned()
    }
}

/// An `Int` expression plus `step`, which is 1 or -1, as a person would write it.
pub fn shifted(text: &str, step: i64) -> String {
    let (added, undone) = if step < 0 { ("- 1", "+") } else { ("+ 1", "-") };
    let rest = text.strip_suffix('1').and_then(|it| it.trim_end().strip_suffix(undone));
    let rest = rest
        .map(str::trim_end)
        .filter(|it| it.ends_with(|c| continues_name(c) || ")]".contains(c)));
    match (text.parse::<i64>().ok().and_then(|it| it.checked_add(step)), rest) {
        (Some(number), _) => number.to_string(),
        (_, Some(rest)) if as_term(text) == text => rest.to_owned(),
        _ => format!("{} {added}", as_term(text)),
    }
}
