//! Statements, expressions and patterns.

use num_bigint::BigInt;
use obelus_diagnostics::Span;

use crate::{CallableKind, Functor, Ident, Item, Name, Path, Ty};

/// Its value is that of its last statement, if that is a [`StmtKind::Expr`].
#[derive(Clone, Debug)]
pub struct Block {
    pub stmts: Vec<Stmt>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    Item(Box<Item>),
    Let {
        mutable: bool,
        pat: Pat,
        value: Expr,
    },
    /// `use`, `borrow`, `using` or `borrowing`.
    Qubits {
        borrow: bool,
        pat: Pat,
        init: QubitInit,
        block: Option<Block>,
    },
    /// With no semicolon: block-like, or the last of its block.
    Expr(Expr),
    Semi(Expr),
    Error,
}

#[derive(Clone, Debug)]
pub struct QubitInit {
    pub kind: QubitInitKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum QubitInitKind {
    Single,
    Array(Box<Expr>),
    Tuple(Vec<QubitInit>),
    Error,
}

#[derive(Clone, Debug)]
pub struct Pat {
    pub kind: PatKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PatKind {
    Bind(Ident, Option<Box<Ty>>),
    Discard(Option<Box<Ty>>),
    /// `()` has no items, and modern `(x,)` has one. Plain `(x)` is just `x`.
    Tuple(Vec<Pat>),
    Error,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

impl Expr {
    /// Whether it stands for an expression that was left out, as in `1 +`. That has been reported.
    pub fn is_missing(&self) -> bool {
        matches!(self.kind, ExprKind::Error) && self.span.range().is_empty()
    }
}

impl Clone for Expr {
    fn clone(&self) -> Self {
        Self { kind: crate::descend(|| self.kind.clone()), span: self.span }
    }
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    Interpolated(Vec<StringPart<Expr>>),
    /// One identifier. `A.B.f` is two [`ExprKind::Field`]s on it.
    Name(Ident),
    /// `_`
    Hole,
    Paren(Box<Expr>),
    /// `()` has no items, and modern `(x,)` has one.
    Tuple(Vec<Expr>),
    Array(Vec<Expr>),
    /// `[value, size = size]`
    ArrayRepeat {
        value: Box<Expr>,
        size: Box<Expr>,
    },
    /// `new element[size]`
    NewArray {
        element: Box<Ty>,
        size: Box<Expr>,
    },
    /// `new name { ...base, field = value }`
    NewStruct {
        name: Box<Path>,
        base: Option<Box<Expr>>,
        fields: Vec<(Ident, Expr)>,
    },
    /// `record.name`, where the name may be [missing](Ident::is_missing).
    Field(Box<Expr>, Ident),
    /// `record::name`, likewise.
    NamedItem(Box<Expr>, Ident),
    /// `value!`
    Unwrap(Box<Expr>),
    Index(Box<Expr>, Box<Expr>),
    /// `callable<types>`
    TypeArguments(Box<Expr>, Vec<Ty>),
    /// The argument is a `Tuple` or a `Paren`. If a bracket was left open nearby, its last item is
    /// an `Error` with an empty span, and the others may belong to another call.
    Call(Box<Expr>, Box<Expr>),
    Functor(Functor, Box<Expr>),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// `condition ? then | otherwise`
    Conditional(Box<Expr>, Box<Expr>, Box<Expr>),
    Range {
        start: Option<Box<Expr>>,
        step: Option<Box<Expr>>,
        end: Option<Box<Expr>>,
    },
    /// `record w/ index <- value`
    Update {
        record: Box<Expr>,
        index: Box<Expr>,
        value: Box<Expr>,
    },
    /// With or without `set`. The checker says which targets are legal.
    Assign {
        target: Box<Expr>,
        value: Box<Expr>,
    },
    AssignOp {
        op: BinaryOp,
        target: Box<Expr>,
        value: Box<Expr>,
    },
    /// `target w/= index <- value`
    AssignUpdate {
        target: Box<Expr>,
        index: Box<Expr>,
        value: Box<Expr>,
    },
    Lambda {
        kind: CallableKind,
        params: Box<Pat>,
        body: Box<Expr>,
    },
    Block(Block),
    /// The `if` and each `elif`.
    If {
        arms: Vec<(Expr, Block)>,
        otherwise: Option<Block>,
    },
    /// The `control` and each `else control`.
    Control {
        arms: Vec<(Expr, Block)>,
        otherwise: Option<Block>,
    },
    For {
        pat: Box<Pat>,
        iterable: Box<Expr>,
        body: Block,
    },
    While {
        condition: Box<Expr>,
        body: Block,
    },
    Repeat {
        body: Box<Block>,
        until: Box<Expr>,
        fixup: Option<Block>,
    },
    Conjugate {
        within: Box<Block>,
        apply: Block,
    },
    /// `parallel body`, or `parallel within limit body`
    Parallel {
        limit: Option<Box<Expr>>,
        body: Box<Expr>,
    },
    Return(Box<Expr>),
    Fail(Box<Expr>),
    Break,
    Continue,
    Error,
}

#[derive(Clone, Debug)]
pub enum StringPart<E> {
    /// With its escapes decoded.
    Text(Name),
    Hole(E),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Int(i64),
    BigInt(BigInt),
    Double(f64),
    /// `2.0i`
    Imaginary(f64),
    Bool(bool),
    /// `One` is `true`.
    Result(bool),
    Pauli(Pauli),
    /// With its escapes decoded.
    String(Name),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pauli {
    I,
    X,
    Y,
    Z,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    Negate,
    Plus,
    Not,
    BitNot,
}

impl UnaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Negate => "-",
            Self::Plus => "+",
            Self::Not => "not",
            Self::BitNot => "~~~",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
}

impl BinaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Modulo => "%",
            Self::Power => "^",
            Self::BitAnd => "&&&",
            Self::BitOr => "|||",
            Self::BitXor => "^^^",
            Self::ShiftLeft => "<<<",
            Self::ShiftRight => ">>>",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::And => "and",
            Self::Or => "or",
        }
    }
}
