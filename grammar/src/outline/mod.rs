//! What must be remembered of a file to parse one edited body of it alone.
//!
//! A body parses the same alone as in its file unless something reaches across its braces. Each
//! stage notes when that may have happened, and then the whole file is parsed again.

mod gap;

use std::sync::Arc;

pub use gap::GapEdit;
use obelus_ast::{CallableBody, Directive, Edition, File, Item, ItemKind, SpecBody, SpecKind};
use obelus_diagnostics::{Diagnostic, Span};

use crate::build::Builder;
use crate::characters::QUOTES;
use crate::collector::Mistake;
use crate::guess::{Guess, Signs};
use crate::limits::{MAX_ERRORS, MAX_EXAMINED};
use crate::recover::Ending;
use crate::{pieces, pipeline};

#[derive(Clone, Debug)]
pub struct Outline {
    span: Span,
    edition: Edition,
    depends_on_edition: bool,
    diagnostics: Vec<Diagnostic>,
    /// The declarations and imports of the file and of its namespaces, and the names of those.
    items: Vec<Span>,
    /// The callables among them, in the order of the text.
    callables: Vec<Callable>,
    /// The signs of an edition that stand outside their bodies.
    signs: Signs,
    mistakes: Vec<Mistake>,
    has_long_string: bool,
    is_near_limits: bool,
    /// Whether every mistake lies in one of those bodies, and is felt only there.
    is_separable: bool,
}

#[derive(Clone, Debug)]
struct Callable {
    span: Span,
    /// The offset of the `{` of its body.
    open: u32,
    signs: Signs,
    /// `None` if the body is so broken that the item is an error.
    specializations: Option<Specializations>,
}

/// Empty for a plain block.
type Specializations = Box<[(SpecKind, Option<Directive>)]>;

/// A callable whose body has changed. Every span after it moves by the change in length.
#[derive(Clone, Debug)]
pub struct BodyEdit {
    /// The span of the item in the old text.
    pub old: Span,
    /// With its spans in the new text.
    pub item: Arc<Item>,
}

impl Outline {
    pub(crate) fn parse(text: &str, span: Span, edition: Edition) -> (File, Self) {
        let (file, builder) = match pieces::parse(text, span, edition) {
            Some((members, mut builder)) => (builder.file(span, members), builder),
            None => {
                pipeline::parse(text, span, edition, Ending::Strict, |builder, members, tokens| {
                    builder.note_signs(&tokens);
                    builder.file(span, members)
                })
            }
        };
        let is_mended = builder.problems.is_far_reaching;
        let mut outline = Self::of(&file, span, edition, builder);
        if is_mended {
            // The guess reads the tokens as they were before any brace or quote was mended.
            outline.signs = Signs::of_text(&text[span.range()]);
            outline.callables.clear();
        }
        (file, outline)
    }

    fn of(file: &File, span: Span, edition: Edition, mut builder: Builder) -> Self {
        let mut items = Vec::from_iter(file.namespaces.iter().flat_map(|it| &it.items));
        items.sort_by_key(|item| item.span.end);
        let (mut callables, mut signs) = (Vec::new(), builder.signs);
        for body in &builder.bodies {
            match items.binary_search_by_key(&body.span.end, |item| item.span.end) {
                Ok(at) => callables.push(Callable {
                    span: items[at].span,
                    open: body.span.start,
                    signs: body.signs,
                    specializations: specializations(items[at]),
                }),
                Err(_) => signs = signs.union(body.signs),
            }
        }
        let names = file.namespaces.iter().filter_map(|it| Some(it.name.as_ref()?.span));
        let mut outline = Self {
            span,
            items: items.iter().map(|item| item.span).chain(names).collect(),
            edition,
            depends_on_edition: builder.depends_on_edition,
            callables,
            signs,
            mistakes: std::mem::take(&mut builder.problems.mistakes),
            has_long_string: builder.problems.has_long_string,
            is_near_limits: builder.is_near_limits(),
            is_separable: !builder.problems.is_far_reaching && !builder.problems.is_full(),
            diagnostics: builder.problems.into_sorted(),
        };
        let is_in_body = |offset| outline.body_at(offset).is_some();
        outline.is_separable &= outline.mistakes.len() <= MAX_EXAMINED
            && outline.mistakes.iter().all(|mistake| is_in_body(mistake.statement))
            && outline.diagnostics.iter().all(|it| !it.is_error() || is_in_body(start(it)));
        outline
    }

    /// In the order of the text.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.diagnostics.clone()
    }

    /// If not, the other edition gives the same tree and diagnostics. No edit changes this.
    pub fn depends_on_edition(&self) -> bool {
        self.depends_on_edition
    }

    /// What [`guess_edition`](crate::guess_edition) says of the text. No edit changes this.
    pub fn guess(&self) -> Guess {
        self.signs_without(None).guess()
    }

    /// Follows a change inside the braces of one callable, and parses only that callable. Its
    /// header and its list of specializations are then the same as before.
    ///
    /// `None` if the change may be felt elsewhere, and then the outline stays that of `old_text`.
    pub fn edit(&mut self, old_text: &str, new_text: &str) -> Option<BodyEdit> {
        let length = u32::try_from(new_text.len()).ok()?;
        if !self.is_separable || old_text.len() != self.span.end as usize {
            return None;
        }
        let first_change = common_prefix(old_text.as_bytes(), new_text.as_bytes());
        let index = self.body_at(first_change as u32)?;
        let old = self.callables[index].span;
        let from_closer = old_text.get(old.end as usize - 1..)?;
        if !new_text.as_bytes()[first_change..].ends_with(from_closer.as_bytes()) {
            return None;
        }
        let growth = length.wrapping_sub(self.span.end);
        let new = Span { end: old.end.wrapping_add(growth), ..old };
        if shares_line_with_quote(new_text, new) {
            return None;
        }
        let (file, part) = Self::parse(new_text, new, self.edition);
        let [item] = &file.namespaces.first()?.items[..] else { return None };
        if item.span != new || !self.can_take(index, &part) {
            return None;
        }
        self.take(index, part, growth);
        Some(BodyEdit { old, item: item.clone() })
    }

    /// Whether `part`, which was parsed alone, would parse the same in the place of a callable.
    fn can_take(&self, index: usize, part: &Self) -> bool {
        let (old, [new]) = (&self.callables[index], &part.callables[..]) else { return false };
        let is_elsewhere = |offset| !(old.span.start..old.span.end).contains(&offset);
        let others = self.diagnostics.iter().filter(|it| is_elsewhere(start(it)));
        let errors = others.chain(&part.diagnostics).filter(|it| it.is_error()).count();
        let (others, own): (Vec<&Mistake>, Vec<_>) =
            self.mistakes.iter().partition(|mistake| is_elsewhere(mistake.statement));
        // Only the first use of a keyword as a name is reported in a file.
        let shares_keyword = own.into_iter().chain(&part.mistakes).any(|mistake| {
            mistake.keyword.is_some() && others.iter().any(|it| it.keyword == mistake.keyword)
        });
        part.is_separable
            && !part.is_near_limits
            && new.open == old.open
            && new.specializations.is_some()
            && new.specializations == old.specializations
            && (self.depends_on_edition || !part.depends_on_edition)
            && self.signs_without(Some(index)).union(new.signs).guess() == self.guess()
            && (errors == 0 || !(self.has_long_string || part.has_long_string))
            && errors < MAX_ERRORS
            && others.len() + part.mistakes.len() <= MAX_EXAMINED
            && !shares_keyword
    }

    /// Puts `part` in the place of a callable. `growth` wraps around if the text has shrunk.
    fn take(&mut self, index: usize, mut part: Self, growth: u32) {
        let old = self.callables[index].span;
        let before = |offset| self.diagnostics.partition_point(|it| start(it) < offset);
        let replaced = before(old.start)..before(old.end);
        self.mistakes.retain(|mistake| !(old.start..old.end).contains(&mistake.statement));
        self.shift(old.end, growth);

        self.callables[index] = part.callables.remove(0);
        let item = self.items.iter_mut().find(|item| item.start == old.start);
        item.into_iter().for_each(|item| *item = part.span);
        self.diagnostics.splice(replaced, part.diagnostics);
        self.mistakes.extend(part.mistakes);
        self.has_long_string |= part.has_long_string;
    }

    /// Moves whatever starts at `from` or later.
    fn shift(&mut self, from: u32, growth: u32) {
        let shift = |offset: &mut u32| *offset = offset.wrapping_add(growth);
        let shift_span = |span: &mut Span| _ = [&mut span.start, &mut span.end].map(shift);
        shift(&mut self.span.end);
        self.items.iter_mut().filter(|it| it.start >= from).for_each(shift_span);
        for later in self.callables.iter_mut().filter(|it| it.span.start >= from) {
            shift_span(&mut later.span);
            shift(&mut later.open);
        }
        let later = self.diagnostics.iter_mut().filter(|it| start(it) >= from);
        later.flat_map(Diagnostic::spans_mut).for_each(shift_span);
        let statements = self.mistakes.iter_mut().map(|it| &mut it.statement);
        statements.filter(|it| **it >= from).for_each(shift);
    }

    /// The callable that has `offset` after its `{`, up to its `}`.
    fn body_at(&self, offset: u32) -> Option<usize> {
        let index = self.callables.partition_point(|callable| callable.span.end <= offset);
        (self.callables.get(index)?.open < offset).then_some(index)
    }

    fn signs_without(&self, skipped: Option<usize>) -> Signs {
        let bodies = self.callables.iter().enumerate().filter(|&(at, _)| Some(at) != skipped);
        bodies.fold(self.signs, |signs, (_, body)| signs.union(body.signs))
    }
}

fn start(diagnostic: &Diagnostic) -> u32 {
    diagnostic.span().map_or(0, |span| span.start)
}

fn specializations(item: &Item) -> Option<Specializations> {
    let ItemKind::Callable(callable) = &item.kind else { return None };
    let CallableBody::Specializations(specs) = &callable.body else { return Some([].into()) };
    let directive = |body: &SpecBody| match *body {
        SpecBody::Directive(directive) => Some(directive),
        SpecBody::Block { .. } => None,
    };
    Some(specs.iter().map(|spec| (spec.kind, directive(&spec.body))).collect())
}

/// The lexer looks to the end of the line for the partner of an apostrophe.
fn shares_line_with_quote(text: &str, item: Span) -> bool {
    let before = text[..item.start as usize].rsplit('\n').next();
    let after = text[item.end as usize..].split('\n').next();
    [before, after].into_iter().flatten().any(|rest| rest.contains(QUOTES))
}

fn common_prefix(old: &[u8], new: &[u8]) -> usize {
    // Whole chunks are compared many bytes at a time.
    const CHUNK: usize = 1024;
    let chunks = old.chunks_exact(CHUNK).zip(new.chunks_exact(CHUNK));
    let equal = chunks.take_while(|(old, new)| old == new).count() * CHUNK;
    equal + old[equal..].iter().zip(&new[equal..]).take_while(|(old, new)| old == new).count()
}
