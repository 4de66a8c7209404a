//! Random operations, whose generated bodies are held to the gates that their source lists.

use obelus_diagnostics::SourceMap;
use obelus_hir::{Block, Expr, ExprKind, Functor, Implementation, SpecKind, StmtKind};
use rand::prelude::*;

use crate::compile::compile;

#[derive(Clone, Debug, PartialEq)]
struct Gate {
    name: String,
    is_adjoint: bool,
    controls: usize,
    /// Whether it lies in a `within` block or its undoing. Only the expected gates know.
    is_conjugating: bool,
}

fn inverse(gates: &[Gate]) -> Vec<Gate> {
    gates.iter().rev().map(|gate| Gate { is_adjoint: !gate.is_adjoint, ..gate.clone() }).collect()
}

/// Some statements, and the gates that they apply.
fn statements(random: &mut StdRng, depth: u32) -> (String, Vec<Gate>) {
    let (mut text, mut gates) = (String::new(), Vec::new());
    for _ in 0..random.random_range(1..4) {
        let choice = if depth == 0 { 0 } else { random.random_range(0..5) };
        if choice < 2 {
            let name = ["H", "S", "T", "X", "Y", "Z"].choose(random).unwrap().to_string();
            let is_adjoint = random.random_ratio(1, 3);
            text += &format!("{}{name}(q); ", if is_adjoint { "Adjoint " } else { "" });
            gates.push(Gate { name, is_adjoint, controls: 0, is_conjugating: false });
            continue;
        }
        let (inner, mut applied) = statements(random, depth - 1);
        match choice {
            2 => text += &format!("if true {{ {inner}}} "),
            3 => {
                text += &format!("for _ in 1..2 {{ {inner}}} ");
                applied.extend(applied.clone());
            }
            _ => {
                let (outer, mut around) = statements(random, depth - 1);
                text += &format!("within {{ {outer}}} apply {{ {inner}}} ");
                around.iter_mut().for_each(|gate| gate.is_conjugating = true);
                applied = [&around[..], &applied, &inverse(&around)].concat();
            }
        }
        gates.append(&mut applied);
    }
    (text, gates)
}

/// Runs a block made of such statements.
fn run(sources: &SourceMap, block: &Block) -> Vec<Gate> {
    let stmts = block.stmts.iter().map(|stmt| match &stmt.kind {
        StmtKind::Expr(expr) => expr,
        other => panic!("{other:?}"),
    });
    let run_one = |expr: &Expr| match &expr.kind {
        ExprKind::Call(callee, _) => vec![gate(sources, callee)],
        ExprKind::Block(block) => run(sources, block),
        ExprKind::If { arms, .. } => run(sources, &arms[0].1),
        ExprKind::For { body, .. } => [run(sources, body), run(sources, body)].concat(),
        other => panic!("{other:?}"),
    };
    stmts.chain(block.value.as_deref()).flat_map(run_one).collect()
}

fn gate(sources: &SourceMap, callee: &Expr) -> Gate {
    let ExprKind::Functor(functor, inner) = &callee.kind else {
        let name = sources.text(callee.span).to_owned();
        return Gate { name, is_adjoint: false, controls: 0, is_conjugating: false };
    };
    let mut gate = gate(sources, inner);
    match functor {
        Functor::Adjoint => gate.is_adjoint ^= true,
        Functor::Controlled => gate.controls += 1,
    }
    gate
}

/// The gates of some specializations of an operation with these statements.
fn generated(statements: &str, kinds: &[SpecKind]) -> Vec<Vec<Gate>> {
    let compiled =
        compile(&format!("operation F(q : Qubit) : Unit is Adj + Ctl {{ {statements}}}"));
    let gates = |&kind| match &compiled.callables[0].specialization(kind).unwrap().implementation {
        Implementation::Block { block, .. } => run(&compiled.sources, block),
        other => panic!("{other:?}"),
    };
    kinds.iter().map(gates).collect()
}

/// What should be found of `gates` under this many `controls`.
fn expected(gates: &[Gate], controls: usize) -> Vec<Gate> {
    let found = |gate: &Gate| {
        let controls = if gate.is_conjugating { 0 } else { controls };
        Gate { controls, is_conjugating: false, ..gate.clone() }
    };
    gates.iter().map(found).collect()
}

#[test]
fn every_specialization_applies_the_gates_that_it_should() {
    let kinds =
        [SpecKind::Body, SpecKind::Adjoint, SpecKind::Controlled, SpecKind::ControlledAdjoint];
    for seed in 0..60 {
        let (text, gates) = statements(&mut StdRng::seed_from_u64(seed), 3);
        let undone = inverse(&gates);
        let all = [(&gates, 0), (&undone, 0), (&gates, 1), (&undone, 1)];
        assert_eq!(generated(&text, &kinds), all.map(|(it, count)| expected(it, count)), "{text}");
    }
}

#[test]
fn inverting_twice_gives_the_calls_in_their_first_order() {
    let write = |gate: &Gate| {
        format!("{}{}(q); ", if gate.is_adjoint { "Adjoint " } else { "" }, gate.name)
    };
    for seed in 0..60 {
        let (text, gates) = statements(&mut StdRng::seed_from_u64(seed), 2);
        let once = generated(&text, &[SpecKind::Adjoint]).concat();
        let twice = generated(&once.iter().map(write).collect::<String>(), &[SpecKind::Adjoint]);
        assert_eq!(twice, [expected(&gates, 0)], "{text}");
    }
}
