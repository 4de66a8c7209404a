//! The syntax of one statement, which lives only until it is lowered.
//!
//! Large parts are boxed, since each slot of the parser's stack has the size of the largest node.

use obelus_diagnostics::Span;
use obelus_hir::BinaryOp;

#[derive(Clone, Copy, Debug)]
pub struct Ident<'t> {
    pub text: &'t str,
    pub span: Span,
}

#[derive(Debug)]
pub struct Stmt<'t> {
    pub kind: StmtKind<'t>,
    pub span: Span,
    pub depth: u32,
}

#[derive(Debug)]
pub enum StmtKind<'t> {
    Version(Ident<'t>),
    Include(Ident<'t>),
    /// A pragma or an annotation, to the end of its line.
    Directive(&'t str),
    /// `cal` or `defcal`, with its block.
    Pulse(Ident<'t>),
    /// `barrier`, `delay` or `defcalgrammar`, with its duration and its qubits.
    Idle(Option<Box<Expr<'t>>>, Vec<Expr<'t>>),
    /// A block, or a `box` with its duration.
    Block(Option<Box<Expr<'t>>>, Vec<Stmt<'t>>),
    Declare(Box<Declaration<'t>>),
    Alias(Ident<'t>, Box<Expr<'t>>),
    /// Without a body, it is `opaque`.
    Gate(Box<Gate<'t>>),
    /// Without a body, it is `extern`.
    Def(Box<Def<'t>>),
    /// Also a gate that has no modifier.
    Expr(Expr<'t>),
    Modified(Vec<Modifier<'t>>, Box<Expr<'t>>),
    Assign(Box<Assignment<'t>>),
    Reset(Expr<'t>),
    /// The last arm comes first.
    If(Vec<(Expr<'t>, Stmt<'t>)>, Option<Box<Stmt<'t>>>),
    For(Box<For<'t>>),
    While(Box<Expr<'t>>, Box<Stmt<'t>>),
    /// `default` has no labels.
    Switch(Box<Expr<'t>>, Vec<(Vec<Expr<'t>>, Stmt<'t>)>),
    Return(Option<Expr<'t>>),
    Break,
    Continue,
    End,
    Error,
}

#[derive(Debug)]
pub struct Declaration<'t> {
    pub role: Role,
    pub ty: Type<'t>,
    pub name: Ident<'t>,
    pub value: Option<Expr<'t>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Variable,
    Constant,
    Input,
    Output,
}

#[derive(Debug)]
pub struct Gate<'t> {
    pub name: Ident<'t>,
    pub params: Vec<Ident<'t>>,
    pub qubits: Vec<Ident<'t>>,
    pub body: Option<Vec<Stmt<'t>>>,
}

#[derive(Debug)]
pub struct Def<'t> {
    pub name: Ident<'t>,
    pub params: Vec<Param<'t>>,
    pub output: Option<Type<'t>>,
    pub body: Option<Vec<Stmt<'t>>>,
}

#[derive(Debug)]
pub struct Param<'t> {
    pub ty: Type<'t>,
    /// Whether the caller sees what is assigned to this array.
    pub is_mutable: bool,
    /// An `extern` has none.
    pub name: Option<Ident<'t>>,
}

#[derive(Debug)]
pub struct Assignment<'t> {
    pub target: Expr<'t>,
    pub operator: Option<BinaryOp>,
    pub value: Expr<'t>,
}

#[derive(Debug)]
pub struct For<'t> {
    pub ty: Option<Type<'t>>,
    pub name: Ident<'t>,
    pub values: Index<'t>,
    pub body: Stmt<'t>,
}

#[derive(Debug)]
pub enum Modifier<'t> {
    Inverse,
    Power(Expr<'t>),
    /// The value that its controls must have, and how many there are.
    Control(bool, Option<Expr<'t>>),
}

#[derive(Debug)]
pub struct Type<'t> {
    pub kind: TypeKind<'t>,
    pub span: Span,
    pub depth: u32,
}

#[derive(Debug)]
pub enum TypeKind<'t> {
    Bool,
    Duration,
    Sized(Sized, Option<Box<Expr<'t>>>),
    Complex(Option<Box<Type<'t>>>),
    Array(Box<Type<'t>>, Vec<Expr<'t>>),
    /// An array of any size, with so many dimensions.
    Rank(Box<Type<'t>>, Box<Expr<'t>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sized {
    Bit,
    Int,
    Uint,
    Float,
    Angle,
    Qubit,
}

#[derive(Debug)]
pub struct Expr<'t> {
    pub kind: ExprKind<'t>,
    pub span: Span,
    pub depth: u32,
}

#[derive(Debug)]
pub enum ExprKind<'t> {
    Name(&'t str),
    /// `$3`
    Hardware(&'t str),
    Int(&'t str),
    Float(&'t str),
    Imaginary(&'t str),
    Bool(bool),
    Bits(&'t str),
    /// A time, or a `durationof`.
    Duration,
    Unary(Prefix, Box<Expr<'t>>),
    Binary(BinaryOp, Box<[Expr<'t>; 2]>),
    Concat(Box<[Expr<'t>; 2]>),
    In(Box<Expr<'t>>, Vec<Expr<'t>>),
    Cast(Box<Type<'t>>, Box<Expr<'t>>),
    Call(Box<Ident<'t>>, Vec<Expr<'t>>),
    Index(Box<Expr<'t>>, Vec<Index<'t>>),
    /// The next three stand only as a whole value.
    List(Vec<Expr<'t>>),
    Measure(Box<Expr<'t>>),
    /// A gate with its parameters, and its qubits.
    Apply(Box<Expr<'t>>, Vec<Expr<'t>>),
}

#[derive(Debug)]
pub enum Index<'t> {
    One(Expr<'t>),
    Set(Vec<Expr<'t>>),
    /// Its start, step and end.
    Range(Box<[Option<Expr<'t>>; 3]>, Span),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Plus,
    Minus,
    Not,
    Complement,
}

/// As OpenQASM 3 writes it.
pub fn symbol(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::Power => "**",
        BinaryOp::BitAnd => "&",
        BinaryOp::BitOr => "|",
        BinaryOp::BitXor => "^",
        BinaryOp::ShiftLeft => "<<",
        BinaryOp::ShiftRight => ">>",
        BinaryOp::And => "&&",
        BinaryOp::Or => "||",
        _ => op.symbol(),
    }
}
