//! Adds the inputs of a session to a program. One with an error adds nothing.

use std::borrow::Cow;

use obelus_ast::{Edition, StmtKind};
use obelus_diagnostics::{Diagnostic, FileId, SourceMap, Span};
use obelus_grammar::parse_fragment;
use obelus_hir::{CallableId, ItemId, Name, Program};

use super::diagnostics::in_order;
use super::program::Checked;
use crate::body::{check_host_entry, check_statements};
use crate::doubts::{self, Attempt, Doubts};
use crate::input::{Callee, Given, Statement, Variable, Variables};
use crate::items::{Headers, Items};
use crate::link::link_library;
use crate::names::findings::Suggestion;
use crate::names::{MOST_SUGGESTIONS, Names, Namespaces, ScopeId, Surroundings, Wanted};
use crate::unit::CheckedItem;

/// The scope that the inputs of a session share.
#[derive(Clone, Copy)]
pub struct Outside {
    scope: ScopeId,
    edition: Edition,
}

/// What is to be done with an input.
#[derive(Clone, Copy)]
pub enum Role<'a> {
    /// It is declarations and statements.
    Statements,
    /// It is called with this argument, the unknown parts of whose type are `Ty::Infer`.
    /// Without one, it is the value of the one statement.
    Call(&'a Callee, Option<&'a Variable>),
    /// It is an entry expression, which sees no variables and declares nothing for later.
    Entry(&'a Callee, &'a Given),
}

/// One input, checked.
pub struct Fragment {
    /// The operation that evaluates it, if its role is [`Role::Entry`].
    pub entry: CallableId,
    /// Its callables and types, and those of the library that it is the first to reach.
    pub additions: Program,
    pub statements: Vec<Statement>,
    /// The callables and constructors that later inputs can name.
    pub declarations: Vec<CallableId>,
    pub names: NewNames,
}

/// What an input declares and imports, which no other sees until it is published.
pub struct NewNames {
    scope: ScopeId,
    namespaces: Option<Namespaces>,
}

/// An input that is checked, and not yet part of the program.
struct Draft {
    item: CheckedItem,
    /// Of syntax.
    errors: Vec<Diagnostic>,
    statements: Vec<Statement>,
    inner: ScopeId,
    declarations: Vec<CallableId>,
    headers: Headers,
    namespaces: Option<Namespaces>,
}

impl Checked {
    /// It sees the program's namespaces as an entry expression does, and then those of `opened`.
    pub fn outside(&mut self, edition: Edition, opened: &[&str]) -> Outside {
        let mut names = self.declared.names(ItemId(0));
        let scope = names.declare_outside(edition, opened);
        let added = names.own;
        self.declared.layer.append(added);
        Outside { scope, edition }
    }

    /// For adding the texts of inputs.
    pub fn sources_mut(&mut self) -> &mut SourceMap {
        &mut self.declared.sources
    }

    /// Checks the input in `file`, and gives only errors. `known` is the program so far.
    pub fn fragment(
        &mut self,
        outside: Outside,
        file: FileId,
        role: Role<'_>,
        variables: &Variables,
        known: &Program,
    ) -> Result<Fragment, Vec<Diagnostic>> {
        let entry = CallableId(ItemId(self.bodies.len() as u32 + self.fragments).itself());
        let input = (outside, file, role);
        let Draft {
            mut item,
            mut errors,
            statements,
            inner,
            mut declarations,
            headers,
            namespaces,
        } = doubts::settle(|doubts| self.draft(entry, input, variables, doubts));
        // Suggestions may name what this input adds to a namespace.
        let earlier = namespaces.map(|it| std::mem::replace(&mut self.declared.namespaces, it));

        for miss in &mut item.findings.misses {
            if let ([name], Some(Wanted::Value)) = (&miss.path[..], miss.wanted)
                && variables.contains_key(name)
            {
                let help =
                    format!("only statements see the variable `{name}`: pass it as an argument");
                miss.suggestion = Some(Some(Suggestion { help, ..Suggestion::default() }));
            }
        }
        let allowance = &mut { MOST_SUGGESTIONS };
        errors.extend(self.declared.worded(&mut item.findings, &mut item.layer, allowance));
        let namespaces = earlier.map(|it| std::mem::replace(&mut self.declared.namespaces, it));
        let (callables, udts) =
            (item.callables.into_iter().collect(), item.udts.into_iter().collect());
        let mut additions = Program { callables, udts };
        errors.extend(link_library(&mut additions, item.findings.reached, known));
        errors.retain(Diagnostic::is_error);
        if !errors.is_empty() {
            return Err(in_order(errors, &[]));
        }

        self.fragments += 1;
        self.declared.headers.append(headers);
        self.declared.layer.append(item.layer);
        declarations.retain(|id| additions.callables.contains_key(id));
        declarations.sort_unstable();
        let names = NewNames { scope: inner, namespaces };
        Ok(Fragment { entry, additions, statements, declarations, names })
    }

    fn draft(
        &self,
        entry: CallableId,
        (outside, file, role): (Outside, FileId, Role<'_>),
        variables: &Variables,
        doubts: Doubts,
    ) -> Attempt<Draft> {
        let mut items = self.declared.items(entry.0.item);
        items.names.doubts = doubts;
        let (mut errors, mut statements) = (Vec::new(), Vec::new());
        let (mut inner, mut declarations) = (outside.scope, Vec::new());
        let span = Span { file, start: 0, end: self.sources()[file].text.len() as u32 };
        if let Role::Entry(callee, given) = role {
            check_host_entry(&mut items, entry, inner, (callee, given), span);
        } else if let Role::Call(callee @ (Callee::Item(_) | Callee::Value(_)), argument) = role {
            let block = obelus_ast::Block { stmts: Vec::new(), span };
            let call = Some((callee, argument));
            (statements, _) = check_statements(&mut items, inner, &block, &Variables::new(), call);
            inner = items.names.declare_block(inner, &[]).0;
        } else {
            let tree;
            (tree, errors) = parse_fragment(file, &self.sources()[file].text, outside.edition);
            let in_namespaces = items.names.redeclare(&tree.namespaces, outside.edition);
            if !in_namespaces.is_empty() {
                let has_items =
                    tree.block.stmts.iter().any(|it| matches!(it.kind, StmtKind::Item(_)));
                let around = if has_items { Surroundings::Awaited } else { Surroundings::Known };
                items.names.surroundings = around(inner);
            }
            let call =
                if let Role::Call(callee, with) = role { Some((callee, with)) } else { None };
            (statements, inner) = check_statements(&mut items, inner, &tree.block, variables, call);
            for declaration in in_namespaces {
                items.require(declaration);
                declarations.push(CallableId(declaration));
            }
            declarations.extend(items.names[inner].items.values().copied().map(CallableId));
        }
        let item = CheckedItem::finish(&mut items);
        let Items { names: Names { namespaces, doubts, .. }, own: headers, .. } = items;
        let namespaces = if let Cow::Owned(changed) = namespaces { Some(changed) } else { None };
        Attempt {
            errors: item.findings.errors(),
            doubts,
            result: Draft { item, errors, statements, inner, declarations, headers, namespaces },
        }
    }

    /// Lets later inputs see what one has declared and imported. Gives the names that that hides.
    pub fn publish(&mut self, outside: Outside, names: NewNames) -> Vec<Name> {
        names.namespaces.into_iter().for_each(|changed| self.declared.namespaces = changed);
        self.declared.layer.merge_scope(names.scope, outside.scope)
    }

    /// The items and namespaces that start with `prefix`, and may follow `qualifier` in an input.
    pub fn completions(&self, outside: Outside, qualifier: &[Name], prefix: &str) -> Vec<Name> {
        self.declared.names(ItemId(0)).completions(outside.scope, qualifier, prefix)
    }
}
