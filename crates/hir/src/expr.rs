//! Expressions, statements and patterns, each with its type.

use std::sync::Arc;

use obelus_diagnostics::Span;

use crate::{
    BinaryOp, CallableId, CallableKind, Functor, Literal, LocalId, Name, PackedArgument,
    PackedCalls, StringPart, Ty, UnaryOp,
};

#[derive(Clone, Debug)]
pub struct Local {
    pub id: LocalId,
    pub name: Name,
    pub ty: Ty,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Pat {
    pub kind: PatKind,
    pub ty: Ty,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PatKind {
    Bind(LocalId, Name),
    Discard,
    Tuple(Vec<Pat>),
}

/// Its qubits are released, last first, after `value` is evaluated or when a jump leaves it.
#[derive(Clone, Debug)]
pub struct Block {
    pub stmts: Vec<Stmt>,
    /// Without one, the block yields `()` or never ends.
    pub value: Option<Box<Expr>>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    Let {
        mutable: bool,
        pat: Pat,
        value: Expr,
    },
    /// The qubits live to the end of the enclosing block.
    Qubits {
        borrow: bool,
        pat: Pat,
        init: QubitInit,
    },
    Expr(Expr),
}

#[derive(Clone, Debug)]
pub enum QubitInit {
    Single,
    Array(Box<Expr>),
    Tuple(Vec<QubitInit>),
}

/// An expression that never yields, such as `fail` or a block that always returns, may have any
/// type.
#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Ty,
    pub span: Span,
}

impl Clone for Expr {
    fn clone(&self) -> Self {
        Self::new(crate::descend(|| self.kind.clone()), self.ty.clone(), self.span)
    }
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// Never [`Literal::Imaginary`], which becomes a wrapped `Complex`.
    Literal(Literal),
    Interpolated(Vec<StringPart<Expr>>),
    Local(LocalId),
    /// A declared callable or a constructor, with its type arguments.
    Callable(CallableId, Vec<Ty>),
    /// Copies that callable's `captures` from this scope, and passes on this one's type arguments.
    Closure(CallableId),
    Tuple(Vec<Expr>),
    Array(Vec<Expr>),
    ArrayRepeat {
        value: Box<Expr>,
        size: Box<Expr>,
    },
    /// The default value of the expression's type, which `new T[n]` repeats.
    Default,
    /// Wraps a value in the expression's user-defined type.
    Wrap(Box<Expr>),
    /// The value as one of the expression's type, as Q# converted unasked before 0.3: user-defined
    /// types give way to what they wrap, or an `Int` becomes a `Double`.
    Convert(Box<Expr>),
    /// The part of a user-defined type's wrapped value at these tuple indices: all of it for `!`.
    Field(Box<Expr>, Vec<usize>),
    /// A copy of `record` in which the part at `path` is `value`.
    UpdateField {
        record: Box<Expr>,
        path: Vec<usize>,
        value: Box<Expr>,
    },
    RangeField(Box<Expr>, RangePart),
    /// The index is an `Int`, a `Range` or an open range.
    Index(Box<Expr>, Box<Expr>),
    /// `array w/ index <- value`, with the indices of [`ExprKind::Index`].
    UpdateIndex {
        array: Box<Expr>,
        index: Box<Expr>,
        value: Box<Expr>,
    },
    Range {
        start: Option<Box<Expr>>,
        step: Option<Box<Expr>>,
        end: Option<Box<Expr>>,
    },
    Call(Box<Expr>, Box<Expr>),
    /// Stands only in what was read from OpenQASM.
    Row(Box<Row>),
    Functor(Functor, Box<Expr>),
    Unary(UnaryOp, Box<Expr>),
    /// The operands have one type, except that a shift count or a `BigInt`'s exponent is an `Int`.
    /// The only user-defined type with operators is `Complex`.
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// The target is a `Local`, a `Hole` or a `Tuple` of targets. `a += b` is `a = a + b`, and
    /// `a[i] = b` is `a = a w/ i <- b`.
    Assign(Box<Expr>, Box<Expr>),
    /// `_` as the target of an assignment.
    Hole,
    Block(Block),
    /// Also `c ? a | b`. Without `otherwise` it yields `()`.
    If {
        arms: Vec<(Expr, Block)>,
        otherwise: Option<Block>,
    },
    /// Over an array or a `Range`. `backwards` visits the same items, last first.
    For {
        pat: Box<Pat>,
        iterable: Box<Expr>,
        body: Block,
        backwards: bool,
    },
    While {
        condition: Box<Expr>,
        body: Block,
    },
    /// With `shared_scope`, as in classic Q#, the variables and qubits of `body` live through
    /// `until` and `fixup`. `body` has no value.
    Repeat {
        body: Block,
        until: Box<Expr>,
        fixup: Option<Block>,
        shared_scope: bool,
    },
    /// Gone after `obelus-specialize`.
    Conjugate {
        within: Block,
        apply: Block,
    },
    Control(Box<Control>),
    /// Stands only in a replay, which `obelus-specialize` makes.
    Scratch(ScratchStep, Vec<Expr>),
    Return(Box<Expr>),
    Fail(Box<Expr>),
    Break,
    Continue,
    /// Stands only in a program with errors.
    Error,
}

/// A long row of calls, each of which runs in turn. A pass that rewrites calls need only rewrite
/// the forms.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub forms: Vec<Form>,
    pub calls: Arc<PackedCalls>,
    pub backwards: bool,
}

/// A call whose arguments are variables of its own.
#[derive(Clone, Debug)]
pub struct Form {
    pub params: Vec<LocalId>,
    pub call: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RangePart {
    Start,
    Step,
    End,
}

/// What a replay does for a `use` or a `borrow`. Each is described by its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScratchStep {
    /// `held, count`: handles for the `count` qubits that would be allocated after `held` more.
    Reserve,
    /// `qubit` or `qubits`: allocates the qubits of reserved handles, and gives those back.
    Allocate { borrow: bool },
    /// `qubit` or `qubits`
    Release { borrow: bool },
}

/// A `control` statement with its `else control` and `else` arms.
#[derive(Clone, Debug)]
pub struct Control {
    pub arms: Vec<ControlArm>,
    /// The control registers of the specialization and `control` blocks round this statement.
    /// `obelus-specialize` fills it.
    pub enclosing: Vec<LocalId>,
}

#[derive(Clone, Debug)]
pub struct ControlArm {
    /// `None` for a last `else`. An arm applies where its condition holds and no earlier one does.
    pub condition: Option<Condition>,
    /// The `Qubit[]` that stands for the condition in the block. `obelus-specialize` puts it on
    /// each call there.
    pub controls: Local,
    pub block: Block,
}

#[derive(Debug)]
pub struct Condition {
    pub kind: ConditionKind,
    /// Whether it is read as a Boolean; otherwise it is read as a number.
    pub is_boolean: bool,
    pub span: Span,
}

impl Clone for Condition {
    fn clone(&self) -> Self {
        Self { kind: crate::descend(|| self.kind.clone()), ..*self }
    }
}

#[derive(Clone, Debug)]
pub enum ConditionKind {
    /// Ordinary Q#, evaluated once.
    Operand(Operand, Box<Expr>),
    Unary(UnaryOp, Box<Condition>),
    Binary(BinaryOp, Box<Condition>, Box<Condition>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// A `Bool`, `Int`, `BigInt` or `Double`.
    Classical,
    Qubit,
    /// A `Qubit[]`.
    Register,
    LittleEndian,
    BigEndian,
    QNum,
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Ty, span: Span) -> Expr {
        Expr { kind, ty, span }
    }

    pub fn unit(span: Span) -> Expr {
        Expr::new(ExprKind::Tuple(Vec::new()), Ty::unit(), span)
    }

    pub fn tuple(items: Vec<Expr>, span: Span) -> Expr {
        let ty = Ty::Tuple(items.iter().map(|item| item.ty.clone()).collect());
        Expr::new(ExprKind::Tuple(items), ty, span)
    }

    /// `{ stmts; value }`, or `value` alone if there are no statements.
    pub fn after(stmts: Vec<Stmt>, value: Expr) -> Expr {
        if stmts.is_empty() {
            return value;
        }
        let (ty, span) = (value.ty.clone(), value.span);
        Expr::new(ExprKind::Block(Block { stmts, value: Some(value.into()), span }), ty, span)
    }

    /// Leaves `()` in its place.
    pub fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::unit(self.span))
    }

    pub fn is_operation_call(&self) -> bool {
        let ExprKind::Call(callee, _) = &self.kind else { return false };
        matches!(&callee.ty, Ty::Arrow(arrow) if arrow.kind == CallableKind::Operation)
    }
}

impl Pat {
    pub fn tuple(items: Vec<Pat>, span: Span) -> Pat {
        let ty = Ty::Tuple(items.iter().map(|item| item.ty.clone()).collect());
        Pat { kind: PatKind::Tuple(items), ty, span }
    }
}

impl Block {
    /// The block that only yields `value`.
    pub fn of(value: Expr) -> Block {
        Block { stmts: Vec::new(), span: value.span, value: Some(Box::new(value)) }
    }
}

impl Stmt {
    pub fn of(expr: Expr) -> Stmt {
        Stmt { span: expr.span, kind: StmtKind::Expr(expr) }
    }
}

impl Local {
    pub fn read(&self, span: Span) -> Expr {
        Expr::new(ExprKind::Local(self.id), self.ty.clone(), span)
    }

    /// `let self = value;`
    pub fn bind(&self, value: Expr) -> Stmt {
        let span = value.span;
        Stmt { kind: StmtKind::Let { mutable: false, pat: self.pat(), value }, span }
    }

    pub fn pat(&self) -> Pat {
        Pat {
            kind: PatKind::Bind(self.id, self.name.clone()),
            ty: self.ty.clone(),
            span: self.span,
        }
    }
}

impl Row {
    /// In the order in which they run, each with a value for each parameter of its form.
    pub fn calls(&self) -> impl ExactSizeIterator<Item = (&Form, &[PackedArgument], Span)> {
        let PackedCalls { calls, arguments } = &*self.calls;
        (0..calls.len()).map(move |nth| {
            let call = calls[if self.backwards { calls.len() - 1 - nth } else { nth }];
            let form = &self.forms[call.form as usize];
            (form, &arguments[call.first as usize..][..form.params.len()], call.span)
        })
    }
}
