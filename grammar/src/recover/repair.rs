//! Repairs one block after another, a statement at a time.

use std::collections::{HashMap, VecDeque};
use std::ops::Range;

use obelus_ast::Edition;
use obelus_diagnostics::{Diagnostic, Fix, Span};

use super::complete::{Completed, complete, is_trusted};
use super::site::{Edit, Hint, Site};
use super::{expected, foreign, salvage, signature, slips, tuples};
use crate::build::Builder;
use crate::collector::{Mistake, Problems};
use crate::filter;
use crate::limits::{MAX_EXAMINED, REACH};
use crate::parser::{self, Stuck};
use crate::problems;
use crate::token::{Kind, Token};

/// Whether the last statement of a text needs its `;`.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Strict,
    Lenient,
}

/// Reports the mistakes among `tokens`, whose braces are balanced, and returns tokens that parse.
pub fn repair(
    source: &str,
    tokens: &[Token],
    ending: Ending,
    problems: &mut Problems,
) -> Vec<Token> {
    let repair = Repair {
        source,
        tokens,
        ending,
        closers: filter::closers(tokens),
        problems,
        emptied: HashMap::new(),
        orphans: Vec::new(),
        keywords_as_names: Vec::new(),
    };
    repair.run()
}

/// The error for tokens that even a repair has left broken.
pub fn describe(source: &str, tokens: &[Token], stuck: &Stuck) -> Diagnostic {
    expected::describe(&Site { source, tokens, stuck, closer: None })
}

struct Repair<'a> {
    source: &'a str,
    tokens: &'a [Token],
    ending: Ending,
    closers: Vec<Option<u32>>,
    problems: &'a mut Problems,
    /// The tokens inside each block that awaits its repair, by the span of its `{`.
    emptied: HashMap<Span, Range<usize>>,
    /// The `{` of each block that went with a broken statement, but may hold mistakes of its own.
    orphans: Vec<Token>,
    /// The keywords that have been reported as names, each with the number of its error. Their
    /// later uses are the same mistake.
    keywords_as_names: Vec<(Kind, usize)>,
}

impl Repair<'_> {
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
        while let Err((sound, mut stuck)) = self.attempt(rest.make_contiguous()) {
            done.extend(rest.drain(..sound));
            stuck.at -= sound;
            let nearby: Vec<_> = rest.iter().take(stuck.at + REACH).copied().collect();
            let site = Site { source: self.source, tokens: &nearby, stuck: &stuck, closer };
            if let Some(Edit { replaced, with, .. }) =
                self.last_semicolon(&site).or_else(|| self.diagnose(&site, &rest))
            {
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
    fn attempt(&self, tokens: &[Token]) -> Result<(), (usize, Stuck)> {
        let parse = |count: usize| {
            let mut scratch = Builder::new(self.source, Edition::Modern);
            let stuck = parser::parse(&mut scratch, &tokens[..count]).err();
            (scratch.members_end, stuck)
        };
        let (sound, Some(stuck)) = parse(tokens.len()) else { return Ok(()) };
        // A statement counts only once a fitting token follows it, so one more may be complete.
        let ends_at_mistake = parse(stuck.at).0 == stuck.at;
        Err((if ends_at_mistake { stuck.at } else { sound }, stuck))
    }

    /// The `;` that a lenient ending may leave out.
    fn last_semicolon(&self, site: &Site) -> Option<Edit> {
        let is_last = site.closer.is_none() && site.found().is_none();
        let edit = site.insert(&[Kind::Semicolon]);
        (self.ending == Ending::Lenient && is_last && self.mends(site, &edit)).then_some(edit)
    }

    /// Reports the mistake at `site`, and returns the edit that mends it, if one is known.
    fn diagnose(&mut self, site: &Site, rest: &VecDeque<Token>) -> Option<Edit> {
        let is_examined = self.problems.mistakes.len() < MAX_EXAMINED && site.stuck.at <= REACH;
        let hint = is_examined.then(|| self.best_hint(site)).flatten();
        let Hint { mut problem, mut edit, .. } =
            hint.unwrap_or_else(|| Hint::sure(expected::describe(site)));

        if edit.is_none() && is_examined {
            edit = self.completion(site, rest);
        }
        let fix = edit.as_mut().and_then(|edit| edit.fix.take());
        problem.fixes.extend(fix.filter(|_| problem.fixes.is_empty()));
        let renaming = edit.as_ref().filter(|_| problem.code == problems::KEYWORD_AS_NAME);
        let keyword = renaming.map(|edit| site.tokens[edit.replaced.start].kind);
        self.problems.mistakes.push(Mistake { statement: site.span(0).start, keyword });

        let earlier = self.keywords_as_names.iter().find(|&&(kind, _)| Some(kind) == keyword);
        if let Some(&(_, error)) = earlier {
            problem.fixes.into_iter().for_each(|fix| self.problems.extend_fix(error, fix));
        } else if site.follows_reported_mistake(self.problems) {
            self.keywords_as_names.extend(keyword.map(|kind| (kind, usize::MAX)));
        } else {
            self.keywords_as_names.extend(keyword.map(|kind| (kind, self.problems.error_count())));
            self.problems.report(problem);
        }
        edit
    }

    /// Fills in what the statement at `site` lacks. `rest` is its block from there on.
    fn completion(&mut self, site: &Site, rest: &VecDeque<Token>) -> Option<Edit> {
        let length = salvage::statement_length(rest, site.at());
        let broken =
            site.tokens.get(..length).filter(|it| is_trusted(self.source, it, self.problems))?;
        let parse = |tokens: &[Token]| {
            parser::parse(&mut Builder::new(self.source, Edition::Modern), tokens).err()
        };
        let Completed { tokens, closers } = complete(broken, length == rest.len(), parse)?;
        self.problems.completed.push(site.span(0).to(site.span(length - 1)));
        let fix = self.closing(broken, &closers);
        Some(Edit { replaced: 0..length, with: tokens, fix })
    }

    /// The fix for a statement that lacks nothing but one closing bracket.
    fn closing(&self, broken: &[Token], closers: &[Token]) -> Option<Fix> {
        let &[closer] = closers else { return None };
        let (before, after) =
            broken.split_at(broken.partition_point(|token| token.span.start < closer.span.start));
        self.attempt(&[before, &[closer], after].concat()).ok()?;
        let text = if closer.kind == Kind::CloseParen { ")" } else { "]" };
        Some(Fix::guess(format!("add `{text}`")).replace(closer.span, text))
    }

    fn best_hint(&self, site: &Site) -> Option<Hint> {
        let hints =
            [foreign::HINTS, signature::HINTS, tuples::HINTS, slips::HINTS].into_iter().flatten();
        hints.filter_map(|hint| hint(site)).find_map(|mut hint| {
            hint.edit.take_if(|edit| !self.mends(site, edit));
            (hint.is_sure || hint.edit.is_some()).then_some(hint)
        })
    }

    /// Whether the statement at `site` is complete once `edit` is made.
    fn mends(&self, site: &Site, Edit { replaced, with, .. }: &Edit) -> bool {
        let (before, after) = (&site.tokens[..replaced.start], &site.tokens[replaced.end..]);
        let reached = (site.stuck.at.max(replaced.end) + with.len()) - replaced.len();
        let outcome = self.attempt(&[before, with, after].concat());
        outcome.err().is_none_or(|(sound, _)| sound >= reached.max(1))
    }
}
