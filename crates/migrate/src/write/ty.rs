//! Types, as they were written or as they were inferred, and the patterns that carry them.

use obelus_ast::{self as ast, CallableKind, FunctorSet, PatKind, TyKind, descend, spell};
use obelus_diagnostics::Span;
use obelus_grammar::Kind;
use obelus_hir::{CallableId, Ty, UdtId};

use super::{Home, Writer};
use crate::identifiers::legal;
use crate::input::Meaning;
use crate::library;

impl Writer<'_, '_> {
    pub(super) fn ty(&mut self, ty: &ast::Ty) -> String {
        let children: Vec<&ast::Ty> = match &ty.kind {
            TyKind::Path(path) => {
                let name = self.type_path(path);
                return self.splice(ty.span, vec![(path.span, name)]);
            }
            TyKind::Generic(..) => return self.instance(ty.span),
            TyKind::Param(name) => match self.type_argument(name).cloned() {
                Some(argument) => return self.type_name(&argument),
                None => Vec::new(),
            },
            TyKind::Tuple(items) if items.is_empty() => return "Unit".to_owned(),
            TyKind::Tuple(items) => items.iter().collect(),
            TyKind::Array(inner) | TyKind::Named(_, inner) => vec![inner],
            TyKind::Arrow { kind, input, output, functors, parameter }
                if parameter.is_some() || self.is_early_arrow(ty, output) =>
            {
                let functors = functors.union(self.given_functors(parameter.as_deref()));
                let write = if ty.span.start < input.span.start { arrow } else { bare_arrow };
                return write(*kind, &self.ty(input), &self.ty(output), functors);
            }
            TyKind::Arrow { input, output, .. } => vec![input, output],
            TyKind::Characteristics(..) | TyKind::Infer | TyKind::Error => Vec::new(),
        };
        let parts =
            children.into_iter().map(|child| (child.span, descend(|| self.ty(child)))).collect();
        self.splice(ty.span, parts)
    }

    fn type_argument(&self, name: &ast::Ident) -> Option<&Ty> {
        let at = self.frame.type_params.iter().position(|param| param.name == name.name)?;
        self.frame.type_arguments.get(at)
    }

    /// What a `newtype` wraps. Inside parentheses there, the QDK reads any further `(` as the start of
    /// a tuple that nothing may follow, unless the item has a name.
    pub(super) fn definition(&mut self, ty: &ast::Ty) -> String {
        match &ty.kind {
            _ if self.starts_with_brackets(ty)
                || first_part(ty).is_some_and(|first| self.holds_misread(first)) =>
            {
                self.scoped(|this| format!("({} : {})", this.fresh("Item"), this.ty(ty)))
            }
            TyKind::Array(element) if self.is_misread(ty) => self.ty(element) + "[]",
            TyKind::Arrow { kind, input, output, functors, .. } if self.is_misread(ty) => {
                bare_arrow(*kind, &self.ty(input), &self.ty(output), *functors)
            }
            _ => self.scoped(|this| this.defined_item(ty)),
        }
    }

    fn defined_item(&mut self, ty: &ast::Ty) -> String {
        match &ty.kind {
            TyKind::Tuple(items) if !items.is_empty() => {
                let parts =
                    items.iter().map(|it| (it.span, descend(|| self.defined_item(it)))).collect();
                self.splice(ty.span, parts)
            }
            _ if self.is_misread(ty) || self.starts_with_brackets(ty) => {
                format!("{} : {}", self.fresh("Item"), self.ty(ty))
            }
            _ => self.ty(ty),
        }
    }

    /// Whether it starts with a type parameter whose argument is written with a `(` first.
    fn starts_with_brackets(&self, ty: &ast::Ty) -> bool {
        let TyKind::Param(name) = &ty.kind else {
            return first_part(ty).is_some_and(|first| self.holds_brackets(first));
        };
        let argument = self.type_argument(name);
        argument.is_some_and(|it| self.context.input.program.type_name(it).starts_with('('))
    }

    fn holds_brackets(&self, ty: &ast::Ty) -> bool {
        matches!(&ty.kind, TyKind::Tuple(items) if items.iter().any(|it| self.holds_brackets(it)))
            || self.starts_with_brackets(ty)
    }

    fn holds_misread(&self, ty: &ast::Ty) -> bool {
        matches!(&ty.kind, TyKind::Tuple(items) if items.iter().any(|it| self.holds_misread(it)))
            || self.is_misread(ty)
    }

    fn is_misread(&self, ty: &ast::Ty) -> bool {
        first_part(ty).is_some_and(|it| self.source.text[it.span.range()].starts_with('('))
    }

    /// `(A => B : Adjoint)` or `((A => B) is Adj)`
    fn is_early_arrow(&self, ty: &ast::Ty, output: &ast::Ty) -> bool {
        let tokens = self.source.tokens(Span { start: output.span.end, ..ty.span });
        let is_old =
            |kind| matches!(kind, Kind::Colon | Kind::AdjointFunctor | Kind::ControlledFunctor);
        tokens.iter().any(|token| is_old(token.kind))
            || tokens
                .windows(2)
                .any(|pair| (pair[0].kind, pair[1].kind) == (Kind::CloseParen, Kind::Is))
    }

    pub(super) fn type_path(&mut self, path: &ast::Path) -> String {
        let written = path.to_string();
        let found = match self.home {
            Home::Library(file) if !self.is_local(&written) => {
                library::look_up(file, &written).map(|item| CallableId(item.itself()))
            }
            _ => match path
                .segments
                .last()
                .and_then(|last| self.context.input.meanings.get(&last.span))
            {
                Some(Meaning::Item(declared)) => self.context.catalog.declaration(*declared),
                _ => None,
            },
        };
        match found {
            Some(id) => self.name_as_written(id, &[], &written),
            None => self.copy(path.span),
        }
    }

    pub(super) fn type_name(&mut self, ty: &Ty) -> String {
        match ty {
            Ty::Udt(id, arguments) => self.name_of(CallableId(id.0), arguments),
            Ty::Param(at) => {
                self.frame.type_params.get(*at as usize).map_or("_", |it| &it.name).to_owned()
            }
            Ty::Array(element) => self.type_name(element) + "[]",
            Ty::Tuple(items) if !items.is_empty() => {
                tuple(items.iter().map(|it| self.type_name(it)).collect())
            }
            Ty::Arrow(it) => {
                let functors = it.functors.settled().certain();
                arrow(it.kind, &self.type_name(&it.input), &self.type_name(&it.output), functors)
            }
            Ty::OpenRange { .. } => "_".to_owned(),
            plain => self.context.input.program.type_name(plain),
        }
    }

    pub(super) fn wrapped(&self, id: UdtId, arguments: &[Ty]) -> Ty {
        self.context.input.program[id].wrapped.substitute(arguments)
    }

    /// What `value` wraps. Of a struct with one field, the QDK's `!` would give a tuple.
    pub(super) fn unwrapped(&self, value: String, id: UdtId) -> String {
        let udt = &self.context.input.program[id];
        match &udt.fields[..] {
            [only] if udt.is_struct => format!("{value}.{}", legal(&only.name)),
            _ => value + "!",
        }
    }

    /// An expression with the value of `text`, and exactly this type.
    pub(super) fn ascribed(&mut self, text: &str, ty: &Ty) -> String {
        let ty = self.type_name(ty);
        let name = self.scoped(|this| this.fresh("typed"));
        format!("({{ let {name} : {ty} = {text}; {name} }})")
    }

    /// Brings its variables into scope. With `states_types`, each of them gets its type.
    pub(super) fn pat(&mut self, pat: &ast::Pat, states_types: bool) -> String {
        let ty = self
            .facts
            .pattern_types
            .get(&pat.span)
            .map(|it| it.substitute(&self.frame.type_arguments));
        if let PatKind::Bind(name, _) = &pat.kind {
            self.frame.locals.push((name.name.clone(), ty.clone()));
        }
        let parts = match (&pat.kind, ty.filter(|_| states_types)) {
            (PatKind::Bind(_, Some(written)) | PatKind::Discard(Some(written)), _) => {
                let checked = self.facts.pattern_types.get(&pat.span);
                checked.iter().for_each(|ty| self.find_instances(written, ty));
                vec![(written.span, self.ty(written))]
            }
            (PatKind::Bind(name, None), Some(ty)) => {
                return format!("{} : {}", legal(&name.name), self.type_name(&ty));
            }
            (PatKind::Discard(None), Some(ty)) => return format!("_ : {}", self.type_name(&ty)),
            (PatKind::Tuple(items), _) => {
                items.iter().map(|it| (it.span, descend(|| self.pat(it, states_types)))).collect()
            }
            _ => Vec::new(),
        };
        self.splice(pat.span, parts)
    }
}

fn first_part(ty: &ast::Ty) -> Option<&ast::Ty> {
    match &ty.kind {
        TyKind::Array(first) | TyKind::Arrow { input: first, .. } => Some(first),
        _ => None,
    }
}

fn arrow(kind: CallableKind, input: &str, output: &str, functors: FunctorSet) -> String {
    format!("({})", bare_arrow(kind, input, output, functors))
}

fn bare_arrow(kind: CallableKind, input: &str, output: &str, functors: FunctorSet) -> String {
    let (symbol, is) = (spell::arrow(kind), spell::characteristics(functors, None));
    format!("{input} {symbol} {output}{is}")
}

pub(super) fn tuple(items: Vec<String>) -> String {
    format!("({}{})", items.join(", "), if items.len() == 1 { "," } else { "" })
}
