//! Checks the statements of a session together, and makes each an operation of its own.
//!
//! Such an operation is given the variables that its statement names, and gives back those that it
//! binds or assigns. So a statement that fails has changed no variable.

use std::collections::{BTreeMap, BTreeSet};

use obelus_ast::{self as ast, Ident};
use obelus_diagnostics::{Diagnostic, Span};
use obelus_grammar::continues_name;
use obelus_hir::{
    Block, Callable, CallableId, CallableKind, Expr, ExprKind, Functors, Implementation, Local,
    LocalId, Name, Origin, Pat, Stmt, StmtKind, Ty,
};
use rustc_hash::FxHashMap;

use super::Body;
use super::host::{ARGUMENT, CALLEE, called, scope_for};
use super::locals::Binding;
use crate::input::{Callee, Statement, Variable, Variables};
use crate::items::{Generics, Items};
use crate::names::ScopeId;

/// Also gives the scope that holds the items of `block`. With a `call`, the one statement gives its
/// callee an argument, whose unknown parts are [`Ty::Infer`].
pub(crate) fn check_statements(
    items: &mut Items<'_>,
    scope: ScopeId,
    block: &ast::Block,
    variables: &Variables,
    call: Option<(&Callee, Option<&Variable>)>,
) -> (Vec<Statement>, ScopeId) {
    let scope = call.map_or(scope, |(callee, _)| scope_for(items, scope, callee));
    let (span, generics) = (block.span, Generics::default());
    let (sources, first_miss) = (items.names.sources, items.names.findings.misses.len());
    let mut body = Body::new(items, scope, &generics);
    body.output = Ty::Error;

    // A long session has many variables, and an input names few.
    let words: BTreeSet<&str> = sources[span.file].text.split(|c| !continues_name(c)).collect();
    let named = words.into_iter().filter_map(|word| variables.get_key_value(word));
    let mut stmts: Vec<Stmt> = named.map(|(name, it)| body.take_over(name.clone(), it)).collect();
    if let Some((_, Some(argument))) = call {
        let ty = body.with_fresh_holes(&argument.ty, argument.span);
        stmts.push(body.take_over(ARGUMENT.into(), &Variable { ty, ..*argument }));
    }
    if let Some((Callee::Value(ty), _)) = call {
        let ty = body.with_fresh_holes(ty, span);
        stmts.push(body.take_over(CALLEE.into(), &Variable { ty, is_mutable: false, span }));
    }
    let (earlier, ty) = (stmts.len(), body.table.fresh(span));
    let mut checked = match call {
        Some((callee, argument)) => body.open_block(&called(callee, block, argument), &ty),
        None => body.open_block(block, &ty),
    };
    checked.for_each_expr(|expr| {
        if let ExprKind::Return(_) = expr.kind {
            let error = Diagnostic::error("E0321", "`return` must stand in a callable");
            body.report(error.label(expr.span, "not in one").help("write the value alone"));
        }
    });
    let bound = checked.stmts.iter().filter_map(|stmt| match &stmt.kind {
        StmtKind::Let { pat, .. } => Some(pat.ty.clone()),
        _ => None,
    });
    body.offer_functors(&bound.chain([ty]).collect::<Vec<_>>(), span);
    stmts.append(&mut checked.stmts);

    let params = Pat::tuple(Vec::new(), span);
    let mut whole =
        body.plain_callable("<input>".into(), Origin::Statement, params, Expr::unit(span));
    whole.kind = CallableKind::Operation;
    whole.body.implementation =
        Implementation::Block { controls: None, block: Block { stmts, ..checked } };
    let id = CallableId(body.items.names.next_member());
    let whole = body.finish(id, whole, Vec::new());
    for miss in &mut body.items.names.findings.misses[first_miss..] {
        miss.locals.extend(variables.keys().cloned());
    }
    (body.split(whole, earlier), body.scope)
}

impl Body<'_, '_> {
    /// Declares a variable of an earlier input. The statement is only for the rules to see.
    fn take_over(&mut self, name: Name, variable: &Variable) -> Stmt {
        let Variable { ty, is_mutable: mutable, span } = variable.clone();
        let binding = if mutable { Binding::Mutable } else { Binding::Let };
        let local = self.declare(&Ident { name, span }, ty.clone(), binding);
        let value = Expr::new(ExprKind::Default, ty, span);
        Stmt { kind: StmtKind::Let { mutable, pat: local.pat(), value }, span }
    }

    pub(super) fn with_fresh_holes(&mut self, ty: &Ty, span: Span) -> Ty {
        match ty {
            Ty::Infer(_) => {
                let hole = self.table.fresh(span);
                self.default_to(&hole, Ty::unit(), span);
                hole
            }
            Ty::Array(element) => Ty::array(self.with_fresh_holes(element, span)),
            Ty::Tuple(items) => {
                Ty::Tuple(items.iter().map(|item| self.with_fresh_holes(item, span)).collect())
            }
            Ty::Udt(id, arguments) => {
                Ty::Udt(*id, arguments.iter().map(|it| self.with_fresh_holes(it, span)).collect())
            }
            // In a type argument, an operation has the functors that are expected of it.
            Ty::Arrow(arrow) if matches!(arrow.functors, Functors::Infer(_)) => {
                let functors = self.table.fresh_functors();
                Ty::arrow(arrow.kind, arrow.input.clone(), arrow.output.clone(), functors)
            }
            known => known.clone(),
        }
    }

    /// The first statements of `whole` are those of the `earlier` variables.
    fn split(&mut self, mut whole: Callable, earlier: usize) -> Vec<Statement> {
        let implementation =
            std::mem::replace(&mut whole.body.implementation, Implementation::Intrinsic);
        let Implementation::Block { block, .. } = implementation else { return Vec::new() };
        let captured = |(id, closure): &(CallableId, Callable)| {
            (*id, closure.captures.iter().map(|local| local.id).collect())
        };
        let captures = self.items.callables.iter().map(captured).collect();
        let mut splitter = Splitter { whole, captures, variables: BTreeMap::new() };

        let parts = block.stmts.into_iter().map(|stmt| Block {
            span: stmt.span,
            stmts: vec![stmt],
            value: None,
        });
        let mut statements = Vec::new();
        for (position, part) in parts.chain(block.value.map(|it| Block::of(*it))).enumerate() {
            let bound = splitter.bind(&part);
            if position >= earlier {
                let id = CallableId(self.items.names.next_member());
                let (statement, callable) = splitter.statement(id, part, &bound);
                self.items.callables.push((id, callable));
                statements.push(statement);
            }
        }
        statements
    }
}

struct Splitter {
    whole: Callable,
    /// By closure.
    captures: FxHashMap<CallableId, Vec<LocalId>>,
    /// Those of the statements so far, each with whether it is mutable.
    variables: BTreeMap<LocalId, (Local, bool)>,
}

impl Splitter {
    /// Notes the variables that the statement in `part` binds.
    fn bind(&mut self, part: &Block) -> Vec<LocalId> {
        let (pat, mutable) = match part.stmts.first().map(|stmt| &stmt.kind) {
            Some(StmtKind::Let { pat, mutable, .. }) => (pat, *mutable),
            Some(StmtKind::Qubits { pat, .. }) => (pat, false),
            _ => return Vec::new(),
        };
        let mut bound = Vec::new();
        pat.for_each_binding(&mut |id, name, pat| {
            let local = Local { id, name: name.clone(), ty: pat.ty.clone(), span: pat.span };
            self.variables.insert(id, (local, mutable));
            bound.push(id);
        });
        bound
    }

    /// The variables that `part` names, and those that it assigns.
    fn mentions(&self, part: &Block) -> [BTreeSet<LocalId>; 2] {
        let (mut named, mut assigned) = (BTreeSet::new(), BTreeSet::new());
        part.for_each_expr(|expr| match &expr.kind {
            ExprKind::Local(id) => _ = named.insert(*id),
            ExprKind::Closure(id) => named.extend(&self.captures[id]),
            ExprKind::Assign(target, _) => {
                target.for_each_target(&mut |id, _| _ = assigned.insert(id))
            }
            _ => {}
        });
        [named, assigned]
            .map(|ids| ids.into_iter().filter(|id| self.variables.contains_key(id)).collect())
    }

    fn statement(
        &self,
        id: CallableId,
        mut part: Block,
        bound: &[LocalId],
    ) -> (Statement, Callable) {
        let ([named, assigned], span) = (self.mentions(&part), part.span);
        let (mut next_local, mut stmts, mut params) =
            (self.whole.next_local, Vec::new(), Vec::new());
        for (local, mutable) in named.iter().map(|id| &self.variables[id]) {
            let given = Local { id: next_local, ..local.clone() };
            next_local.0 += 1;
            let kind =
                StmtKind::Let { mutable: *mutable, pat: local.pat(), value: given.read(span) };
            stmts.push(Stmt { kind, span });
            params.push(given.pat());
        }
        stmts.append(&mut part.stmts);

        // The value comes first, since it may assign. A new variable comes after the one it hides.
        let value = part.value.as_ref().map(|value| value.ty.clone());
        let changed = || assigned.iter().chain(bound).map(|id| &self.variables[id]);
        let results = part.value.map(|value| *value).into_iter();
        let result =
            Expr::tuple(results.chain(changed().map(|(it, _)| it.read(span))).collect(), span);
        let variable = |(local, is_mutable): &(Local, bool)| {
            let Local { name, ty, span, .. } = local.clone();
            (name, Variable { ty, is_mutable: *is_mutable, span })
        };
        let inputs = named.iter().map(|id| variable(&self.variables[id])).collect();
        let statement = Statement { id, inputs, value, outputs: changed().map(variable).collect() };

        let (params, output) = (Pat::tuple(params, span), result.ty.clone());
        let mut callable =
            Callable { span, item_span: span, params, output, next_local, ..self.whole.clone() };
        let block = Block { stmts, value: Some(result.into()), span };
        callable.body.implementation = Implementation::Block { controls: None, block };
        (statement, callable)
    }
}
