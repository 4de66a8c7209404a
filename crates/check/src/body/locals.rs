//! The variables of a body, and which of them are in scope.

use std::collections::BTreeSet;
use std::ops::Index;

use obelus_diagnostics::Span;
use obelus_hir::{Local, LocalId, Name, Ty};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Binding {
    Let,
    Mutable,
    Qubits,
    /// A parameter or a loop variable, which is often unused for a good reason.
    Given,
}

pub(super) struct Variable {
    pub local: Local,
    pub binding: Binding,
    pub is_read: bool,
    pub is_assigned: bool,
    /// The `let` or `mutable` that declares it.
    pub keyword: Option<Span>,
}

#[derive(Default)]
pub(super) struct Locals {
    pub variables: Vec<Variable>,
    /// `None` where an item of a block hides the variables round it.
    pub visible: FxHashMap<Name, Option<LocalId>>,
    /// What each binding in scope replaced.
    pub hidden: Vec<(Name, Option<LocalId>)>,
    /// For each lambda round the current point: its first variable, and the earlier ones it reads.
    pub lambdas: Vec<(LocalId, BTreeSet<LocalId>)>,
    /// Where each is assigned, which a fix that renames it must know.
    pub assignments: Vec<(LocalId, Span)>,
    /// For those that are declared with a callable type, where that has its output.
    pub written_outputs: Vec<(LocalId, Span)>,
}

impl Locals {
    pub fn next_id(&self) -> LocalId {
        LocalId(self.variables.len() as u32)
    }

    pub fn find(&self, name: &str) -> Option<LocalId> {
        *self.visible.get(name)?
    }

    pub fn names(&self) -> Vec<Name> {
        self.visible.iter().filter(|(_, id)| id.is_some()).map(|(name, _)| name.clone()).collect()
    }

    pub fn show(&mut self, name: Name, id: Option<LocalId>) {
        let previous = self.visible.insert(name.clone(), id).flatten();
        self.hidden.push((name, previous));
    }

    /// A variable that no source code can name.
    pub fn temporary(&mut self, name: &str, ty: Ty, span: Span) -> Local {
        self.add(name.into(), ty, span, Binding::Given)
    }

    pub fn add(&mut self, name: Name, ty: Ty, span: Span, binding: Binding) -> Local {
        let local = Local { id: self.next_id(), name, ty, span };
        self.variables.push(Variable {
            local: local.clone(),
            binding,
            is_read: false,
            is_assigned: false,
            keyword: None,
        });
        local
    }

    /// Notes the keyword that has declared the variables from `first` on.
    pub fn declared_by(&mut self, first: LocalId, keyword: Span) {
        self.variables[first.0 as usize..].iter_mut().for_each(|it| it.keyword = Some(keyword));
    }

    /// Keeps the lint off a variable that was meant to be read.
    pub fn count_as_read(&mut self, id: LocalId) {
        self.variables[id.0 as usize].is_read = true;
    }

    pub fn is_captured(&self, id: LocalId) -> bool {
        self.lambdas.last().is_some_and(|(first, _)| id < *first)
    }
}

impl Index<LocalId> for Locals {
    type Output = Local;

    fn index(&self, id: LocalId) -> &Local {
        &self.variables[id.0 as usize].local
    }
}
