//! Hints for the branches and loops of other languages.

use obelus_diagnostics::Fix;

use super::site::{Hint, Site};
use crate::respell::{self, shifted};
use crate::token::Kind::*;

pub fn else_if(site: &Site) -> Option<Hint> {
    let at = site.at();
    let is_after_control = site.kind(0) == Some(Control);
    match (site.before(1), site.found()?) {
        (Some(Else), If) if !is_after_control => {
            let span = site.span(at - 1).to(site.span(at));
            let hint = Hint::foreign("Q# has no `else if`", span, "write `elif`");
            Some(hint.mended_by(site.replace(at - 1..at + 1, Elif, "elif")))
        }
        (Some(Else), If) => {
            let advice = "write `else control (condition)`";
            Some(Hint::foreign("a `control` cannot go on as an `if`", site.span(at), advice))
        }
        (Some(Else), OpenParen | Name | Not) => {
            let hint =
                Hint::foreign("`else` takes no condition", site.span(at - 1), "write `elif`");
            Some(Hint {
                is_sure: false,
                ..hint.mended_by(site.retag(at - 1, Elif, "elif").unsure())
            })
        }
        _ => None,
    }
}

pub fn counting_loop(site: &Site) -> Option<Hint> {
    let header = site.tokens.iter().take_while(|token| token.kind != OpenBrace);
    let semicolons = header.filter(|token| token.kind == Semicolon).count();
    (site.kind(0) == Some(For)
        && site.kind(1) == Some(OpenParen)
        && site.at() < 5
        && semicolons == 2)
        .then(|| {
            let advice = "loop over a range, as in `for i in 0..n - 1 { ... }`";
            Hint::foreign("Q# has no `for (start; condition; step)`", site.span(0), advice)
                .with_fix(as_range_loop(site))
        })
}

/// For `for (int i = start; i < end; i++)`, and its like with other comparisons and steps.
fn as_range_loop(site: &Site) -> Option<Fix> {
    let equals = site.find(2, &[Equals])?;
    let first = site.find(equals, &[Semicolon])?;
    let second = site.find(first + 1, &[Semicolon])?;
    let close = site.find(second + 1, &[CloseParen])?;
    let (name, end) = (site.source_of(equals - 1..equals), site.source_of(first + 3..second));
    let change: String =
        site.source_of(second + 1..close).trim_start_matches("set ").split(' ').collect();
    let step = match change.strip_prefix(name).or(change.strip_suffix(name))? {
        "++" | "+=1" => String::new(),
        "--" => "-1..".to_owned(),
        other => match other.split_at_checked(2).filter(|it| respell::is_atom(it.1))? {
            ("+=", size) => format!("{size}.."),
            ("-=", size) => format!("-{size}.."),
            _ => return None,
        },
    };
    let is_one_test = site.find(first + 1, &[And, Or]).is_none() && site.word(first + 1) == name;
    let last = match (site.kind(first + 2).filter(|_| is_one_test)?, step.starts_with('-')) {
        (Less, false) => shifted(end, -1),
        (Greater, true) => shifted(end, 1),
        (LessOrEqual, false) | (GreaterOrEqual, true) => end.to_owned(),
        _ => return None,
    };
    site.rewrite(
        0..close + 1,
        &format!("for {name} in {}..{step}{last}", site.source_of(equals + 1..first)),
    )
}

pub fn block_without_braces(site: &Site) -> Option<Hint> {
    let keyword = site.tokens[..site.at()]
        .iter()
        .rposition(|token| matches!(token.kind, If | Elif | Else | For | While))?;
    let mut rest = site.tokens[site.at()..].iter().map(|token| token.kind);
    let has_block = rest.find(|kind| matches!(kind, OpenBrace | Semicolon)) == Some(OpenBrace);
    let wants_block = site.expects("{") && !site.expects("LITERAL") && !site.expects(";");
    (wants_block && !has_block).then(|| {
        let message = format!("the body of this `{}` needs braces", site.word(keyword));
        Hint::foreign(message, site.span(site.at()), "put the statements between `{` and `}`")
            .with_fix(braces_round_statement(site))
    })
}

/// Unless a `:` ends the line, when it is the indentation that says where the body ends.
fn braces_round_statement(site: &Site) -> Option<Fix> {
    let has_colon = site.found()? == Colon;
    let first = site.at() + usize::from(has_colon);
    let end = site.find(first, &[Semicolon])?;
    let is_one_line =
        !site.tokens[first + usize::from(!has_colon)..=end].iter().any(|it| it.starts_line);
    let fix = Fix::guess("add braces").surround(site.span(first).to(site.span(end)), "{ ", " }");
    is_one_line.then(|| if has_colon { fix.remove(site.span(site.at())) } else { fix })
}
