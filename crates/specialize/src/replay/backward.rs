//! The loop that undoes the noted sites, the last first.

use obelus_hir::{BinaryOp, Expr, ExprKind, Local, ScratchStep, Stmt, Ty, UnaryOp};

use super::build::Build;
use super::site::{Site, Undo};
use crate::locals::Locals;

/// The sites round which the qubits of a `use` are live.
struct Scope {
    first: usize,
    last: usize,
    /// Does nothing if they are live already.
    allocation: Stmt,
}

pub(super) fn pass(
    locals: &mut Locals,
    order: &Local,
    sites: Vec<Site>,
    build: Build,
) -> Option<Stmt> {
    let site = locals.fresh("site", Ty::Int, build.0);
    let scopes = Vec::from_iter(sites.iter().enumerate().filter_map(|it| allocation(it, build)));
    let undone = Vec::from_iter(sites.into_iter().map(|it| undoing(it, build)));
    if undone.is_empty() {
        return None;
    }
    let stmts = dispatch(&site, 0, undone, &Vec::from_iter(&scopes), build);
    let (pat, iterable) = (site.pat().into(), build.read(order).into());
    Some(build.action(ExprKind::For { pat, iterable, body: build.body(stmts), backwards: true }))
}

/// The qubits of a `use` come back at the last site in their scope, however that was left.
fn allocation((first, noted): (usize, &Site), build: Build) -> Option<Scope> {
    let &Undo::Release { ref qubits, borrow, ref is_live, last } = &noted.undo else { return None };
    let is_absent = build.expr(ExprKind::Unary(UnaryOp::Not, build.read(is_live).into()), Ty::Bool);
    let latest = build.arithmetic(&noted.count, BinaryOp::Subtract, build.int(1));
    let reserved = build.item(build.read(&noted.notes), latest, &qubits.ty);
    let step = ExprKind::Scratch(ScratchStep::Allocate { borrow }, vec![reserved]);
    let stmts = vec![
        // Drawings and failures name the qubits by this variable.
        build.bind(qubits.pat(), Expr::new(step, qubits.ty.clone(), qubits.span)),
        build.assign(is_live, build.bool(true)),
    ];
    Some(Scope { first, last, allocation: build.branch(is_absent, stmts, Vec::new()) })
}

fn undoing(Site { notes, count, undo }: Site, build: Build) -> Vec<Stmt> {
    let note = |ty| build.item(build.read(&notes), build.read(&count), ty);
    let mut stmts = vec![build.update(&count, BinaryOp::Subtract, build.int(1))];
    stmts.extend(match undo {
        Undo::Run(pat, code) => [build.bind(pat.clone(), note(&pat.ty)), build.stmt(code)],
        Undo::Release { qubits, borrow, is_live, .. } => {
            let step = ExprKind::Scratch(ScratchStep::Release { borrow }, vec![note(&qubits.ty)]);
            let release = Expr::new(step, Ty::unit(), qubits.span);
            [build.stmt(release), build.assign(&is_live, build.bool(false))]
        }
    });
    stmts
}

/// Picks the code of `site` by halving. The first of `cases` has the number `first`. Each of `scopes`
/// is tested where all the cases that are left lie in it, so a step meets only those round it.
fn dispatch(
    site: &Local,
    first: usize,
    mut cases: Vec<Vec<Stmt>>,
    scopes: &[&Scope],
    build: Build,
) -> Vec<Stmt> {
    let last = first + cases.len() - 1;
    let met = scopes.iter().filter(|it| it.first <= last && first <= it.last);
    let (around, inside): (Vec<&Scope>, Vec<_>) =
        met.partition(|it| it.first <= first && last <= it.last);
    let mut stmts = Vec::from_iter(around.into_iter().map(|it| it.allocation.clone()));
    if cases.len() == 1 {
        stmts.append(&mut cases[0]);
        return stmts;
    }
    let later = cases.split_off(cases.len() / 2);
    let middle = first + cases.len();
    let is_earlier = build.test(build.read(site), BinaryOp::Less, build.int(middle));
    let earlier = dispatch(site, first, cases, &inside, build);
    stmts.push(build.branch(is_earlier, earlier, dispatch(site, middle, later, &inside, build)));
    stmts
}
