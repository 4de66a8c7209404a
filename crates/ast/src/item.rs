//! Declarations and the types written in them.

use std::sync::Arc;

use obelus_diagnostics::Span;

use crate::{Block, CallableKind, Expr, FunctorSet, Ident, Pat, Path};

#[derive(Clone, Debug, Default)]
pub struct File {
    pub namespaces: Vec<Namespace>,
}

#[derive(Clone, Debug)]
pub struct Namespace {
    /// `None` for the bare items of a file, whose namespace comes from its path.
    pub name: Option<Path>,
    pub items: Vec<Arc<Item>>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub attributes: Vec<Attribute>,
    pub internal: bool,
    pub kind: ItemKind,
    /// Starts at the first attribute, so that a doc comment ends just before it.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Attribute {
    pub name: Path,
    /// The parenthesised arguments: a `Tuple` or a `Paren`.
    pub argument: Expr,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ItemKind {
    Open {
        namespace: Path,
        alias: Option<Path>,
    },
    Import(Vec<Imported>),
    Export(Vec<Imported>),
    Newtype {
        name: Ident,
        definition: Ty,
    },
    Struct {
        name: Ident,
        fields: Vec<(Ident, Ty)>,
    },
    Callable(Box<Callable>),
    /// Keeps the name, if it was read, so that its uses raise no further error.
    Error(Option<Ident>),
}

#[derive(Clone, Debug)]
pub struct Imported {
    pub path: Path,
    pub alias: Option<Ident>,
    /// `Path.*`
    pub wildcard: bool,
}

#[derive(Clone, Debug)]
pub struct Callable {
    pub kind: CallableKind,
    pub name: Ident,
    pub type_params: Vec<TypeParam>,
    pub params: Pat,
    pub output: Ty,
    /// The value of the `is` clause.
    pub functors: FunctorSet,
    pub body: CallableBody,
}

#[derive(Clone, Debug)]
pub struct TypeParam {
    /// With its apostrophe: `'T`.
    pub name: Ident,
    pub classes: Vec<Class>,
}

/// A constraint such as `Eq` or `Exp[Int]`.
#[derive(Clone, Debug)]
pub struct Class {
    pub name: Ident,
    pub arguments: Vec<Ty>,
}

#[derive(Clone, Debug)]
pub enum CallableBody {
    Block(Block),
    Specializations(Vec<Specialization>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SpecKind {
    Body,
    Adjoint,
    Controlled,
    ControlledAdjoint,
}

impl SpecKind {
    /// Each comes after those that it can be generated from.
    pub const ALL: [Self; 4] =
        [Self::Body, Self::Adjoint, Self::Controlled, Self::ControlledAdjoint];

    pub fn keywords(self) -> &'static str {
        match self {
            Self::Body => "body",
            Self::Adjoint => "adjoint",
            Self::Controlled => "controlled",
            Self::ControlledAdjoint => "controlled adjoint",
        }
    }

    /// The functors that select this specialization.
    pub fn functors(self) -> FunctorSet {
        match self {
            Self::Body => FunctorSet::EMPTY,
            Self::Adjoint => FunctorSet::ADJ,
            Self::Controlled => FunctorSet::CTL,
            Self::ControlledAdjoint => FunctorSet::BOTH,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Specialization {
    pub kind: SpecKind,
    pub body: SpecBody,
    /// The keywords, and the directive or the parameters; not the block.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum SpecBody {
    Directive(Directive),
    /// `controls` is the name, or `_`, before the `...`. The checker says where it must stand.
    Block {
        controls: Option<Ident>,
        block: Block,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Directive {
    Auto,
    SelfAdjoint,
    Invert,
    Distribute,
    Intrinsic,
}

#[derive(Clone, Debug)]
pub struct Ty {
    pub kind: TyKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TyKind {
    /// A user-defined type, or a built-in one such as `Int`.
    Path(Path),
    /// With its apostrophe.
    Param(Ident),
    /// `_`
    Infer,
    Array(Box<Ty>),
    /// `()` has no items, and modern `(T,)` has one. Plain `(T)` is just `T`.
    Tuple(Vec<Ty>),
    /// `Name : T`, which is legal only in a `newtype`.
    Named(Ident, Box<Ty>),
    Arrow {
        kind: CallableKind,
        input: Box<Ty>,
        output: Box<Ty>,
        functors: FunctorSet,
    },
    Error,
}
