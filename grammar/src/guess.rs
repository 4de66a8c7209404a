//! Guesses the edition of a file from its text.

use std::ops::Range;

use obelus_ast::Edition;
use obelus_diagnostics::FileId;

use crate::age::{Age, sign_of_age};
use crate::collector::Problems;
use crate::filter;
use crate::lexer::{self, Strings, whole};
use crate::token::Kind::{self, *};
use crate::token::{LiteralKind, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guess {
    pub edition: Edition,
    /// Whether the file holds something that only this edition has.
    pub is_strong: bool,
    pub age: Option<Age>,
    /// Whether it has a declaration or an import that no classic compiler ever took.
    pub cannot_be_classic: bool,
}

/// A sign of an edition. Where a file has several, the first of these decides.
#[derive(Clone, Copy)]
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
    /// Says nothing by itself, but classic files must have one.
    Namespace,
    /// These two say nothing of the edition, but give its [`Age`].
    EarlyForm,
    LaterForm,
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

pub fn guess_edition(text: &str) -> Guess {
    /// Most modern files say so this early, and the rest need not be read.
    const OPENING: usize = 2048;
    /// How many tokens after its first a sign may look at.
    const LOOK_AHEAD: usize = 4;
    if let Some(end) = text.get(..OPENING).and_then(|opening| opening.rfind(";\n"))
        && let (tokens, true) = tokens_of(&text[..=end])
        && let signs = Signs::of(text, &tokens, 0..tokens.len().saturating_sub(LOOK_AHEAD))
        && signs.has(Sign::ModernDeclaration)
    {
        return signs.guess();
    }
    Signs::of_text(text).guess()
}

/// Also says whether the lexer found no fault.
fn tokens_of(text: &str) -> (Vec<Token>, bool) {
    let mut problems = Problems::default();
    let tokens = lexer::lex(text, whole(FileId(0), text), Strings::SpanLines, &mut problems);
    (filter::settle(text, tokens, &mut problems), problems.error_count() == 0)
}

/// A set of signs.
#[derive(Clone, Copy, Debug, Default)]
pub struct Signs(u16);

impl Signs {
    /// Those that start at the tokens `among`.
    pub fn of(source: &str, tokens: &[Token], among: Range<usize>) -> Self {
        let mut signs = Self::default();
        for at in among {
            signs.add(sign(source, tokens, at));
            if !signs.has(Sign::LaterForm) {
                signs.add(sign_of_age(source, tokens, at).map(|age| match age {
                    Age::Early => Sign::EarlyForm,
                    Age::Later => Sign::LaterForm,
                }));
            }
        }
        signs
    }

    pub fn of_text(text: &str) -> Self {
        let (tokens, _) = tokens_of(text);
        Self::of(text, &tokens, 0..tokens.len())
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    fn add(&mut self, sign: Option<Sign>) {
        self.0 |= sign.map_or(0, |sign| 1 << sign as u8);
    }

    fn has(self, sign: Sign) -> bool {
        self.0 & 1 << sign as u8 != 0
    }

    pub fn guess(self) -> Guess {
        let has_namespace = self.has(Sign::Namespace);
        let (edition, is_strong) = if self.has(Sign::ModernDeclaration) {
            (Edition::Modern, true)
        } else if self.has(Sign::ClassicOnly) {
            // Without a namespace it is not classic throughout, and may need the modern prelude.
            (Edition::Classic, has_namespace)
        } else if self.has(Sign::ModernStatement) {
            (Edition::Modern, !self.has(Sign::ClassicAttribute))
        } else if self.has(Sign::ClassicAttribute) {
            let is_classic = has_namespace || self.has(Sign::OpensGates);
            (if is_classic { Edition::Classic } else { Edition::Modern }, false)
        } else if !has_namespace {
            (Edition::Modern, true)
        } else if self.has(Sign::OpensGates)
            || (self.has(Sign::EntryPoint) && !self.has(Sign::CallsGate))
        {
            (Edition::Classic, false)
        } else {
            (Edition::Modern, false)
        };
        let is_later = [Sign::LaterForm, Sign::ModernDeclaration, Sign::ModernStatement];
        let age = match has_namespace && !is_later.into_iter().any(|sign| self.has(sign)) {
            true => self.has(Sign::EarlyForm).then_some(Age::Early),
            false => Some(Age::Later),
        };
        Guess { edition, is_strong, age, cannot_be_classic: self.has(Sign::ModernDeclaration) }
    }
}

fn sign(source: &str, tokens: &[Token], at: usize) -> Option<Sign> {
    let kind = |ahead: usize| tokens.get(at + ahead).map(|token| token.kind);
    let word = |ahead: usize| tokens.get(at + ahead).map_or("", |token| token.text(source));
    let before = |back: usize| at.checked_sub(back).map(|at| tokens[at].kind);
    let starts_statement = || matches!(before(1), Some(OpenBrace | CloseBrace | Semicolon));
    let when = |holds: bool, sign| holds.then_some(sign);
    // These namespaces serve additions that both editions have.
    let is_own = |namespace: &str| matches!(namespace, "Control" | "Replay");
    match tokens[at].kind {
        Import | Export => when(!(word(1) == "Std" && is_own(word(3))), Sign::ModernDeclaration),
        Namespace => Some(Sign::Namespace),
        OpenFields => Some(Sign::ModernDeclaration),
        Name => match kind(1)? {
            Dot if word(0) == "Std" => when(!is_own(word(2)), Sign::ModernDeclaration),
            Dot if word(0) == "Microsoft" && word(2) == "Quantum" => match word(4) {
                "Unstable" => Some(Sign::ModernDeclaration),
                "Intrinsic" | "Canon" => Some(Sign::OpensGates),
                name => when(CLASSIC_NAMESPACES.contains(&name), Sign::ClassicOnly),
            },
            Equals | Compound(_) | WithEquals => when(starts_statement(), Sign::ModernStatement),
            OpenParen => when(before(1) != Some(Dot) && GATES.contains(&word(0)), Sign::CallsGate),
            _ => None,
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
            when(
                after.is_some_and(|token| !matches!(token.kind, OpenFields | OpenGeneric)),
                Sign::ClassicOnly,
            )
        }
        And | Or => when(matches!(word(0), "&&" | "||"), Sign::ClassicOnly),
        OpenTypes => when(!matches!(before(2), Some(Function | Operation)), Sign::ClassicOnly),
        Body if kind(1) == Some(OpenBrace) => Some(Sign::ClassicOnly),
        Adjoint if kind(1) == Some(Controlled) => Some(Sign::ClassicOnly),
        Body | Adjoint => when(kind(1) == Some(Ellipsis), Sign::ModernStatement),
        Break | Continue | Parallel | ParallelBlock => Some(Sign::ModernStatement),
        Let | Mutable => when(kind(2) == Some(Colon), Sign::ModernStatement),
        If => when(!starts_statement(), Sign::ModernStatement),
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
