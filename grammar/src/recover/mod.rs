//! Turns a stream of tokens with mistakes into one that parses.
//!
//! Braces are balanced first, by the indentation. Then each block is repaired alone, with its inner
//! blocks emptied, so that a mistake stays in its statement. Where the parser gets stuck, the first
//! fitting hint words the error and may mend the tokens. A statement that stays broken is replaced
//! by one that declares the same names.

mod braces;
mod expected;
mod foreign;
mod salvage;
mod signature;
mod site;
mod slips;

use std::collections::{HashMap, VecDeque};
use std::ops::Range;

use obelus_ast::Edition;
use obelus_diagnostics::Span;
use site::{Edit, Hint, Site};

use crate::build::{Builder, Member};
use crate::lexer::{self, Strings};
use crate::parser::{self, Stuck};
use crate::problems::{self, Problems};
use crate::token::{Kind, Token};
use crate::{filter, halves};

/// How many tokens around a mistake are examined, and how many mistakes get that care. Together
/// they keep the time linear.
const REACH: usize = 500;
const MAX_EXAMINED: usize = 300;

/// The members of the text at `span`, and its tokens as they were before any repair of a statement.
pub fn parse(
    source: &str,
    span: Span,
    strings: Strings,
    builder: &mut Builder,
) -> (Vec<Member>, Vec<Token>) {
    let tokens = lexer::lex(source, span, strings, &mut builder.problems);
    let tokens = braces::balance(source, tokens, &mut builder.problems);
    let tokens = filter::settle(source, &tokens, &mut builder.problems);
    let mut problems = builder.problems.clone();
    if let Some(members) = halves::parse(builder, &tokens) {
        return (members, tokens);
    }
    let repaired = Repair::new(source, &tokens, &mut problems).run();
    builder.restart(problems);
    let members = parser::parse(builder, repaired.iter().copied()).unwrap_or_else(|stuck| {
        let site = Site { source, tokens: &repaired, stuck: &stuck, closer: None };
        builder.problems.report(expected::describe(&site));
        Vec::new()
    });
    (members, tokens)
}

struct Repair<'a> {
    source: &'a str,
    tokens: &'a [Token],
    closers: Vec<Option<u32>>,
    problems: &'a mut Problems,
    /// The tokens inside each block that awaits its repair, by the span of its `{`.
    emptied: HashMap<Span, Range<usize>>,
    /// The `{` of each block that went with a broken statement, but may hold mistakes of its own.
    orphans: Vec<Token>,
    /// The keywords that have been reported as names. Their later uses are the same mistake.
    keywords_as_names: Vec<Kind>,
    examined: usize,
}

impl<'a> Repair<'a> {
    fn new(source: &'a str, tokens: &'a [Token], problems: &'a mut Problems) -> Self {
        Self {
            source,
            tokens,
            closers: filter::closers(tokens),
            problems,
            emptied: HashMap::new(),
            orphans: Vec::new(),
            keywords_as_names: Vec::new(),
            examined: 0,
        }
    }

    fn run(mut self) -> Vec<Token> {
        let outline = self.block(0..self.tokens.len());
        let repaired = self.fill(outline);
        while let Some(opener) = self.orphans.pop() {
            self.fill(vec![opener]);
        }
        repaired
    }

    /// Puts the repaired contents back into each emptied block.
    fn fill(&mut self, mut pending: Vec<Token>) -> Vec<Token> {
        pending.reverse();
        let mut filled = Vec::new();
        while let Some(token) = pending.pop() {
            filled.push(token);
            if token.kind == Kind::OpenBrace
                && let Some(inside) = self.emptied.remove(&token.span)
            {
                pending.extend(self.block(inside).into_iter().rev());
            }
        }
        filled
    }

    /// The repaired tokens of one block, with its inner blocks emptied.
    fn block(&mut self, inside: Range<usize>) -> Vec<Token> {
        let closer = self.tokens.get(inside.end).copied();
        let (mut done, mut rest) = (Vec::new(), self.outline(inside));
        while let Err((sound, mut stuck)) = self.attempt(rest.iter().copied()) {
            done.extend(rest.drain(..sound));
            stuck.at -= sound;
            let nearby: Vec<_> = rest.iter().take(stuck.at + REACH).copied().collect();
            let site = Site { source: self.source, tokens: &nearby, stuck: &stuck, closer };
            if let Some(Edit { replaced, with }) = self.diagnose(&site) {
                rest.drain(..replaced.end);
                let mended = nearby[..replaced.start].iter().chain(&with);
                mended.rev().for_each(|&token| rest.push_front(token));
            } else {
                let length = salvage::statement_length(&rest, stuck.at);
                let broken: Vec<_> = rest.drain(..length).collect();
                done.extend(salvage::stand_in(&broken, stuck.at));
                self.orphans.extend(salvage::sound_blocks(&broken));
            }
        }
        done.extend(rest);
        done
    }

    fn outline(&mut self, inside: Range<usize>) -> VecDeque<Token> {
        let (mut outline, mut at) = (VecDeque::new(), inside.start);
        while at < inside.end {
            let token = self.tokens[at];
            outline.push_back(token);
            at = match self.closers[at].filter(|_| token.kind == Kind::OpenBrace) {
                Some(closer) => {
                    self.emptied.insert(token.span, at + 1..closer as usize);
                    closer as usize
                }
                None => at + 1,
            };
        }
        outline
    }

    /// On failure, also gives the number of tokens before the broken statement.
    fn attempt(&self, tokens: impl Iterator<Item = Token> + Clone) -> Result<(), (usize, Stuck)> {
        let parse = |count| {
            let mut scratch = Builder::new(self.source, Edition::Modern);
            let stuck = parser::parse(&mut scratch, tokens.clone().take(count)).err();
            (scratch.members_end, stuck)
        };
        let (sound, Some(stuck)) = parse(usize::MAX) else { return Ok(()) };
        // A statement counts only once a fitting token follows it, so one more may be complete.
        let ends_at_mistake = parse(stuck.at).0 == stuck.at;
        Err((if ends_at_mistake { stuck.at } else { sound }, stuck))
    }

    /// Reports the mistake at `site`, and returns the edit that mends it, if one is known.
    fn diagnose(&mut self, site: &Site) -> Option<Edit> {
        self.examined += 1;
        let is_examined = self.examined <= MAX_EXAMINED && site.stuck.at <= REACH;
        let hint = is_examined.then(|| self.best_hint(site)).flatten();
        let Hint { problem, edit, .. } =
            hint.unwrap_or_else(|| Hint::sure(expected::describe(site)));

        let mut is_known = site.follows_reported_mistake(self.problems);
        if let (problems::KEYWORD_AS_NAME, Some(edit)) = (problem.code, &edit) {
            let keyword = site.tokens[edit.replaced.start].kind;
            is_known |= self.keywords_as_names.contains(&keyword);
            self.keywords_as_names.push(keyword);
        }
        if !is_known {
            self.problems.report(problem);
        }
        edit
    }

    fn best_hint(&self, site: &Site) -> Option<Hint> {
        let hints = [foreign::HINTS, signature::HINTS, slips::HINTS].into_iter().flatten();
        hints.filter_map(|hint| hint(site)).find_map(|mut hint| {
            hint.edit.take_if(|edit| !self.mends(site, edit));
            (hint.is_sure || hint.edit.is_some()).then_some(hint)
        })
    }

    /// Whether the statement at `site` is complete once `edit` is made.
    fn mends(&self, site: &Site, Edit { replaced, with }: &Edit) -> bool {
        let (before, after) = (&site.tokens[..replaced.start], &site.tokens[replaced.end..]);
        let reached = (site.stuck.at.max(replaced.end) + with.len()) - replaced.len();
        let outcome = self.attempt(before.iter().chain(with).chain(after).copied());
        outcome.err().is_none_or(|(sound, _)| sound >= reached.max(1))
    }
}
