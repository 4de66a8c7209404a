//! Balances the braces of a file. Only if they do not add up is the indentation asked where.

use obelus_diagnostics::{Diagnostic, Fix, Span};

use crate::collector::Problems;
use crate::limits::REACH;
use crate::problems::UNMATCHED_BRACKET;
use crate::token::Kind::{self, CloseBrace, OpenBrace, Semicolon};
use crate::token::Token;

pub fn balance(source: &str, tokens: Vec<Token>, problems: &mut Problems) -> Vec<Token> {
    let (mut surplus, mut lowest) = (0, 0);
    for token in &tokens {
        surplus += i64::from(token.kind == OpenBrace) - i64::from(token.kind == CloseBrace);
        lowest = lowest.min(surplus);
    }
    if (surplus, lowest) == (0, 0) {
        return tokens;
    }
    problems.is_far_reaching = true;
    let (output, open) = (Vec::with_capacity(tokens.len()), Vec::new());
    let mut balancer = Balancer { source, problems, output, open, surplus, line: 0, statement: 0 };
    tokens.into_iter().for_each(|token| balancer.take(token));
    balancer.finish()
}

struct Balancer<'a> {
    source: &'a str,
    problems: &'a mut Problems,
    output: Vec<Token>,
    open: Vec<Block>,
    /// How many more `{` than `}` remain unexplained.
    surplus: i64,
    /// The indentation of the current line.
    line: usize,
    /// The indentation of the first line of the current statement.
    statement: usize,
}

struct Block {
    opener: Span,
    /// The indentation of the statement that it belongs to.
    header: usize,
    /// Whether its contents start no deeper than its header, so that their depth says nothing.
    is_flat: bool,
}

impl Balancer<'_> {
    fn indentation(&self, token: Token) -> usize {
        let before = self.source[..token.span.start as usize].chars().rev();
        let blanks = before.take_while(|&c| c != '\n' && c.is_whitespace());
        blanks.map(|c| if c == '\t' { 4 } else { 1 }).sum()
    }

    fn take(&mut self, token: Token) {
        let previous = self.output.last().map(|token| token.kind);
        if token.starts_line {
            self.line = self.indentation(token);
            if let (Some(OpenBrace), Some(block)) = (previous, self.open.last_mut()) {
                let is_item = token.kind.starts_declaration();
                block.is_flat = self.line == block.header && token.kind != CloseBrace && is_item;
            }
            self.close_outdented(token);
        }
        if starts_statement(previous, token) {
            self.statement = self.line;
        }
        match token.kind {
            OpenBrace => {
                let header = self.statement.min(self.line);
                self.open.push(Block { opener: token.span, header, is_flat: false });
            }
            CloseBrace if self.is_surplus_closer() => return self.surplus_closer(token),
            CloseBrace => _ = self.open.pop(),
            _ => {}
        }
        self.output.push(token);
    }

    /// Closes the blocks that the line which starts with `next` has left, going by its indentation.
    fn close_outdented(&mut self, next: Token) {
        let mut continues = next.kind.continues_block_like() || next.text(self.source) == "apply";
        continues &= self.output.last().is_some_and(|last| last.kind == Semicolon);
        let mut has_left = |block: &mut Block| match next.kind {
            _ if std::mem::take(&mut continues) => true,
            CloseBrace => self.line < block.header,
            _ => self.line <= block.header && !block.is_flat,
        };
        while self.surplus > 0
            && let Some(&last) = self.output.last()
            && let Some(block) = self.open.pop_if(&mut has_left)
        {
            let advice = "going by the indentation, its `}` belongs before this";
            if !self.problems.is_full() {
                let fix = closing(self.source, last, std::slice::from_ref(&block));
                self.problems.report(unclosed(block.opener).label(next.span, advice).fix(fix));
            }
            self.output.push(last.then(CloseBrace));
            self.surplus -= 1;
        }
    }

    fn is_surplus_closer(&self) -> bool {
        let is_on_this_line = |block: &Block| {
            let line = self.output.iter().rev().take(REACH);
            line.take_while(|token| !token.starts_line).any(|token| token.span == block.opener)
        };
        self.open.last().is_none_or(|block| {
            self.surplus < 0 && self.line > block.header && !is_on_this_line(block)
        })
    }

    fn surplus_closer(&mut self, closer: Token) {
        self.surplus += 1;
        let is_worth_a_search = closer.starts_line && !self.problems.is_full();
        let Some(at) = is_worth_a_search.then(|| self.end_of_bare_header()).flatten() else {
            let problem = Diagnostic::error(UNMATCHED_BRACKET, "this `}` closes nothing");
            let advice = "remove it, or add the `{` that it belongs to";
            let fix = Fix::guess("remove `}`").remove(closer.span);
            return self.problems.report(problem.label(closer.span, advice).fix(fix));
        };
        let header = self.output[at];
        self.problems.report(
            Diagnostic::error(UNMATCHED_BRACKET, "missing `{`")
                .label(header.span, "add `{` after this")
                .label(closer.span, "the block ends here")
                .fix(Fix::guess("add `{`").insert_after(header.span, " {")),
        );
        self.output.insert(at + 1, header.then(OpenBrace));
        self.output.push(closer);
    }

    /// The last token of the header that is indented like the current line, if it lacks its `{`.
    fn end_of_bare_header(&self) -> Option<usize> {
        let is_header = |token: &Token| {
            token.starts_line && token.kind != Kind::Colon && self.indentation(*token) <= self.line
        };
        let first = self.output.iter().rposition(is_header)?;
        let mut depth = 0;
        for (at, token) in self.output.iter().enumerate().skip(first) {
            match token.kind {
                OpenBrace | Semicolon => return None,
                CloseBrace if at == first => {}
                kind => depth += i32::from(kind.opens()) - i32::from(kind.closes()),
            }
            let next = self.output.get(at + 1);
            let goes_on = next.is_some_and(|next| !next.starts_line || next.kind == Kind::Colon);
            if depth == 0 && !goes_on {
                return (token.kind != CloseBrace).then_some(at);
            }
        }
        None
    }

    fn finish(mut self) -> Vec<Token> {
        if let (Some(innermost), Some(&last)) = (self.open.last(), self.output.last()) {
            // A string that runs to the end of the file has taken the braces with it.
            if last.kind != Kind::Error {
                let problem =
                    unclosed(innermost.opener).help("add its `}` at the end of the block");
                self.problems.report(problem.fix(closing(self.source, last, &self.open)));
            }
            self.output.extend(self.open.iter().map(|_| last.then(CloseBrace)));
        }
        self.output
    }
}

/// Also where the `{` or the `;` before it is lost.
fn starts_statement(previous: Option<Kind>, token: Token) -> bool {
    match previous {
        None | Some(OpenBrace | CloseBrace | Semicolon) => true,
        Some(previous) if token.kind == Kind::Name => {
            token.starts_line
                && (previous.ends_operand() || matches!(previous, Kind::Else | Kind::Repeat))
        }
        Some(_) => token.starts_line && token.kind.starts_statement(),
    }
}

/// Closes `blocks`, each on a line of its own, after the line that ends with `last`.
fn closing(source: &str, last: Token, blocks: &[Block]) -> Fix {
    /// A long line of `{` must not ask for as many long indentations.
    const DEEPEST: usize = 200;
    let rest = source[last.span.end as usize..].split('\n').next().unwrap_or_default();
    let line = Span { end: last.span.end + rest.trim_end().len() as u32, ..last.span };
    let closer = |block: &Block| format!("\n{}}}", " ".repeat(block.header.min(DEEPEST)));
    Fix::guess("add `}`").insert_after(line, blocks.iter().rev().map(closer).collect::<String>())
}

fn unclosed(opener: Span) -> Diagnostic {
    Diagnostic::error(UNMATCHED_BRACKET, "this `{` is never closed")
        .label(opener, "the block starts here")
}
