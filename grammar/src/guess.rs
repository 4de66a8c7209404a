//! Guesses the edition of a file that belongs to no project.

use std::collections::BTreeSet;

use obelus_ast::Edition;

use crate::token::Kind::{self, *};
use crate::token::{LiteralKind, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guess {
    pub edition: Edition,
    /// Whether the file holds something that only this edition has.
    pub is_strong: bool,
}

/// A sign of an edition. Where a file has several, the first of these decides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    ModernDeclaration,
    ClassicOnly,
    ModernStatement,
    /// An attribute that only classic Q# had, but that obelus offers to both editions.
    ClassicAttribute,
    /// Classic files must open the gates, which modern files have in their prelude.
    OpensGates,
    CallsGate,
    EntryPoint,
}

const CLASSIC_NAMESPACES: &[&str] = &[
    "AmplitudeAmplification",
    "Arithmetic",
    "Bitwise",
    "Characterization",
    "Chemistry",
    "Environment",
    "ErrorCorrection",
    "Extensions",
    "MachineLearning",
    "Oracles",
    "Preparation",
    "Primitive",
    "Simulation",
    "Synthesis",
    "Targeting",
];

const GATES: &[&str] =
    &["H", "X", "Y", "Z", "M", "CNOT", "Reset", "ResetAll", "Message", "MResetZ"];

pub fn guess(source: &str, tokens: &[Token]) -> Guess {
    let signs: BTreeSet<Sign> =
        (0..tokens.len()).filter_map(|at| sign(source, tokens, at)).collect();
    let (best, has) = (signs.first(), |sign| signs.contains(&sign));
    let has_namespace = tokens.iter().any(|token| token.kind == Namespace);
    let (edition, is_strong) = match best {
        Some(Sign::ModernDeclaration) => (Edition::Modern, true),
        Some(Sign::ModernStatement) => (Edition::Modern, !has(Sign::ClassicAttribute)),
        // Without a namespace it is not classic throughout, and may need the modern prelude.
        Some(Sign::ClassicOnly) => (Edition::Classic, has_namespace),
        Some(Sign::ClassicAttribute) if has_namespace || has(Sign::OpensGates) => {
            (Edition::Classic, false)
        }
        Some(Sign::ClassicAttribute) => (Edition::Modern, false),
        _ if !has_namespace => (Edition::Modern, true),
        Some(Sign::OpensGates | Sign::EntryPoint) => (Edition::Classic, false),
        Some(Sign::CallsGate) | None => (Edition::Modern, false),
    };
    Guess { edition, is_strong }
}

/// The guess, if the first tokens of a file have the sign that outranks all others.
pub fn certain_from_opening(source: &str, tokens: &[Token]) -> Option<Guess> {
    let decides = |at| sign(source, tokens, at) == Some(Sign::ModernDeclaration);
    (0..tokens.len()).any(decides).then_some(Guess { edition: Edition::Modern, is_strong: true })
}

fn sign(source: &str, tokens: &[Token], at: usize) -> Option<Sign> {
    let kind = |ahead: usize| tokens.get(at + ahead).map(|token| token.kind);
    let word = |ahead: usize| tokens.get(at + ahead).map_or("", |token| token.text(source));
    let before = |back: usize| at.checked_sub(back).map(|at| tokens[at].kind);
    let starts_statement = matches!(before(1), Some(OpenBrace | CloseBrace | Semicolon));
    let when = |holds: bool, sign| holds.then_some(sign);
    match tokens[at].kind {
        Import | Export => {
            when(!(word(1) == "Std" && word(3) == "Control"), Sign::ModernDeclaration)
        }
        OpenFields => Some(Sign::ModernDeclaration),
        Name if word(0) == "Std" && kind(1) == Some(Dot) => {
            when(word(2) != "Control", Sign::ModernDeclaration)
        }
        Name if word(0) == "Microsoft" && word(2) == "Quantum" => match word(4) {
            "Unstable" => Some(Sign::ModernDeclaration),
            "Intrinsic" | "Canon" => Some(Sign::OpensGates),
            name => when(CLASSIC_NAMESPACES.contains(&name), Sign::ClassicOnly),
        },
        At => match word(1) {
            "Test" if kind(3) == Some(Literal(LiteralKind::String)) => Some(Sign::ClassicOnly),
            "Deprecated" | "Attribute" | "Inline" => Some(Sign::ClassicAttribute),
            "Test" | "Config" | "SimulatableIntrinsic" => Some(Sign::ModernStatement),
            name => when(name == "EntryPoint", Sign::EntryPoint),
        },
        Use => when(word(0).ends_with("ing"), Sign::ClassicOnly),
        For => when(
            kind(1) == Some(OpenParen) && in_is_parenthesized(&tokens[at + 1..]),
            Sign::ClassicOnly,
        ),
        New => {
            let after = tokens[at + 1..].iter().find(|token| !matches!(token.kind, Name | Dot));
            when(after.is_some_and(|token| token.kind != OpenFields), Sign::ClassicOnly)
        }
        And | Or => when(matches!(word(0), "&&" | "||"), Sign::ClassicOnly),
        OpenTypes => when(!matches!(before(2), Some(Function | Operation)), Sign::ClassicOnly),
        Body if kind(1) == Some(OpenBrace) => Some(Sign::ClassicOnly),
        Adjoint if kind(1) == Some(Controlled) => Some(Sign::ClassicOnly),
        Body | Adjoint => when(kind(1) == Some(Ellipsis), Sign::ModernStatement),
        Break | Continue | Parallel | ParallelBlock => Some(Sign::ModernStatement),
        Let | Mutable => when(kind(2) == Some(Colon), Sign::ModernStatement),
        If => when(!starts_statement, Sign::ModernStatement),
        Name if starts_statement && matches!(kind(1), Some(Equals | Compound(_) | WithEquals)) => {
            Some(Sign::ModernStatement)
        }
        Name => when(
            kind(1) == Some(OpenParen) && before(1) != Some(Dot) && GATES.contains(&word(0)),
            Sign::CallsGate,
        ),
        CloseBrace => when(before(1).is_some_and(ends_value), Sign::ModernStatement),
        _ => None,
    }
}

fn ends_value(kind: Kind) -> bool {
    kind.ends_operand() && kind != CloseBrace
}

/// Whether the `(` that starts `header` is still open at its `in`.
fn in_is_parenthesized(header: &[Token]) -> bool {
    let mut depth = 0;
    for token in header {
        match token.kind {
            OpenParen => depth += 1,
            CloseParen => depth -= 1,
            Name | Underscore | Comma => {}
            kind => return kind == In && depth > 0,
        }
    }
    false
}
