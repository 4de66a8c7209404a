//! Reads the declarations of a program, checks its bodies, and gathers their trees.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::Arc;

use obelus_diagnostics::{Diagnostic, FileId, SourceMap, Span};
use obelus_grammar::{Outline, Tree};
use obelus_hir::{CallableId, ItemId, Program, UdtId};

use crate::body::check_entry;
use crate::doubts::{self, Attempt};
use crate::input::{Entry, Input};
use crate::items::{Headers, Items};
use crate::link::link_library;
use crate::names::findings::Findings;
use crate::names::{Declaration, Layer, Names};
use crate::unit::{CheckedItem, Declared};

/// Below this many bytes of bodies, starting a thread costs more than it saves.
const LEAST_FOR_THREADS: usize = 16 << 10;

pub struct Checked {
    pub(super) declared: Declared,
    /// By file, each with whether its warnings are wanted.
    pub(super) outlines: Vec<(Outline, bool)>,
    /// From the imports and the headers.
    pub(super) findings: Findings,
    /// By [`ItemId`]: the declarations of the files, and then the entry expression.
    pub(super) bodies: Vec<Option<CheckedBody>>,
    entry: Option<Entry>,
    discards_bodies: bool,
    /// How many inputs a session has added.
    pub(super) fragments: u32,
}

/// The spans of its tree and its uses are as they were when it was checked, so that an edit
/// elsewhere need not visit them. Its diagnostics follow edits.
pub(super) struct CheckedBody {
    pub(super) item: CheckedItem,
    checked_at: u32,
}

impl Checked {
    /// Reads the imports and the headers, and no body yet. There is a tree for each source, whose
    /// files are the first of `sources`.
    pub fn declare(sources: SourceMap, input: &Input, trees: &[Arc<Tree>]) -> Checked {
        let (no_layer, no_headers) = (Layer::default(), Headers::default());
        let mut names = Names::new(&sources, &no_layer, Cow::Owned(Default::default()), None);
        names.records_uses = !input.discards_bodies;
        names.declare_files(input, trees);
        let count = names.own.declarations.len();
        let mut items = Items::new(names, &no_headers);
        (0..count as u32).for_each(|index| _ = items.signature(ItemId(index).itself()));

        let Items { names: Names { own: layer, namespaces, findings, .. }, own: headers, .. } =
            items;
        let namespaces = namespaces.into_owned();
        let outlines = input.sources.iter().zip(trees);
        Checked {
            declared: Declared { sources, layer, namespaces, headers },
            outlines: outlines
                .map(|(it, tree)| (tree.outline().clone(), it.package == 0))
                .collect(),
            findings,
            bodies: (0..count + usize::from(input.entry.is_some())).map(|_| None).collect(),
            entry: input.entry,
            discards_bodies: input.discards_bodies,
            fragments: 0,
        }
    }

    pub fn sources(&self) -> &SourceMap {
        &self.declared.sources
    }

    /// Checks every body that has not been. See [`Checked::check_around`] for the result.
    #[must_use]
    pub fn check_all(&mut self) -> bool {
        self.check(|_| true)
    }

    /// Checks only the bodies in which the sorted `places` start. It does nothing and gives `false`
    /// if an edit has moved one that was not checked before, whose tree is then out of date.
    #[must_use]
    pub fn check_around(&mut self, places: &[Span]) -> bool {
        self.check(|item| {
            let first = places.partition_point(|it| (it.file, it.start) < (item.file, item.start));
            places.get(first).is_some_and(|it| it.file == item.file && it.start <= item.end)
        })
    }

    fn check(&mut self, is_wanted: impl Fn(Span) -> bool) -> bool {
        let waits = |id: &ItemId| self.bodies[id.0 as usize].is_none() && is_wanted(self.span(*id));
        let ids: Vec<ItemId> = self.ids().filter(waits).collect();
        if ids.iter().filter_map(|&id| self.declaration(id)).any(|it| it.span != it.item.span) {
            return false;
        }
        let bytes: usize = ids.iter().map(|&id| self.span(id).range().len()).sum();
        let bodies = match bytes < LEAST_FOR_THREADS {
            true => ids.iter().map(|&id| self.body(id)).collect(),
            false => obelus_parallel::map(&ids, |&id| self.body(id)),
        };
        for (id, body) in ids.into_iter().zip(bodies) {
            self.bodies[id.0 as usize] = Some(body);
        }
        true
    }

    pub(super) fn body(&self, id: ItemId) -> CheckedBody {
        let mut item = doubts::settle(|doubts| {
            let mut items = self.declared.items(id);
            (items.names.records_uses, items.names.doubts) = (!self.discards_bodies, doubts);
            match (self.declaration(id), &self.entry) {
                (None, Some(entry)) => {
                    let scope = items.names.declare_outside(entry.edition, &[]);
                    check_entry(&mut items, CallableId(id.itself()), scope, entry);
                }
                _ => items.require(id.itself()),
            }
            let item = CheckedItem::finish(&mut items);
            Attempt { errors: item.findings.errors(), doubts: items.names.doubts, result: item }
        });
        if self.discards_bodies {
            item.callables = Vec::new();
        }
        CheckedBody { item, checked_at: self.span(id).start }
    }

    /// The operation that evaluates [`Input::entry`].
    pub fn entry(&self) -> Option<CallableId> {
        self.entry.map(|_| CallableId(ItemId(self.bodies.len() as u32 - 1).itself()))
    }

    /// The bodies that are checked, and all of the library that they reach. The result is fit for
    /// later passes if every body is checked, and neither they nor the library have errors.
    pub fn program(&self) -> (Program, Vec<Diagnostic>) {
        let (mut program, mut reached) = (Program::default(), Vec::new());
        let types = self.declared.headers.types.iter();
        program.udts.extend(types.map(|(&id, defined)| (UdtId(id), defined.udt.clone())));
        for (body, distance) in self.checked_bodies() {
            reached.extend(&body.findings.reached);
            for (id, mut callable) in body.callables.iter().cloned() {
                if distance != 0 {
                    Arc::make_mut(&mut callable)
                        .for_each_span(|span| *span = moved(*span, distance));
                }
                program.callables.insert(id, callable);
            }
            for (id, mut udt) in body.udts.iter().cloned() {
                Arc::make_mut(&mut udt).for_each_span(|span| *span = moved(*span, distance));
                program.udts.insert(id, udt);
            }
        }
        let errors = link_library(&mut program, reached, &Program::default());
        (program, errors)
    }

    /// Whether [`Input::turns_types`] would change anything.
    pub fn has_doubtful_type(&self) -> bool {
        let mut bodies = self.checked_bodies();
        self.findings.has_doubtful_type || bodies.any(|(it, _)| it.findings.has_doubtful_type)
    }

    /// Those in which a body took a rule of the language before 0.3.
    pub fn files_with_early_rules(&self) -> BTreeSet<FileId> {
        let needs = |id| self.checked_body(id).is_some_and(|it| it.0.findings.needs_early_rules);
        self.ids().filter(|&id| needs(id)).map(|id| self.span(id).file).collect()
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = ItemId> + use<> {
        (0..self.bodies.len() as u32).map(ItemId)
    }

    /// `None` for the entry expression.
    pub(super) fn declaration(&self, id: ItemId) -> Option<&Declaration> {
        self.declared.layer.declarations.get(&id.itself())
    }

    pub(super) fn span(&self, id: ItemId) -> Span {
        let whole =
            |file: FileId| Span { file, start: 0, end: self.sources()[file].text.len() as u32 };
        let of_entry = || self.entry.map(|entry| whole(entry.file)).unwrap_or_default();
        self.declaration(id).map_or_else(of_entry, |declaration| declaration.span)
    }

    /// With how far edits have moved it since it was checked.
    pub(super) fn checked_body(&self, id: ItemId) -> Option<(&CheckedItem, i32)> {
        let body = self.bodies[id.0 as usize].as_ref()?;
        Some((&body.item, self.span(id).start.wrapping_sub(body.checked_at) as i32))
    }

    pub(super) fn checked_bodies(&self) -> impl Iterator<Item = (&CheckedItem, i32)> {
        self.ids().filter_map(|id| self.checked_body(id))
    }
}

pub(super) fn moved(span: Span, distance: i32) -> Span {
    let [start, end] = [span.start, span.end].map(|offset| offset.wrapping_add_signed(distance));
    Span { start, end, ..span }
}
