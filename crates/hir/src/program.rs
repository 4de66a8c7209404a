//! The callables and the user-defined types of a program.

use std::collections::BTreeMap;
use std::ops::Index;
use std::sync::Arc;

use obelus_diagnostics::Span;

use crate::{
    Block, CallableId, CallableKind, Characteristics, Edition, FunctorSet, Literal, Local, LocalId,
    Name, Pat, SpecKind, Ty, TypeParam, UdtId,
};

/// All of the user's items, and those of the library that they reach.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub callables: BTreeMap<CallableId, Arc<Callable>>,
    pub udts: BTreeMap<UdtId, Arc<Udt>>,
}

/// What `obelus-specialize` makes of the callables that it changes.
pub type Specialized = BTreeMap<CallableId, Callable>;

/// Whatever knows the definitions of types.
pub type Udts<'a> = dyn Index<UdtId, Output = Udt> + 'a;

impl Program {
    /// The user's come first, in the order of their declarations.
    pub fn callable_ids(&self) -> impl Iterator<Item = CallableId> {
        self.callables.keys().copied()
    }

    pub fn callables(&self) -> impl Iterator<Item = &Callable> {
        self.callables.values().map(Arc::as_ref)
    }
}

impl Index<CallableId> for Program {
    type Output = Callable;

    fn index(&self, id: CallableId) -> &Callable {
        &self.callables[&id]
    }
}

impl Index<UdtId> for Program {
    type Output = Udt;

    fn index(&self, id: UdtId) -> &Udt {
        &self.udts[&id]
    }
}

/// A `newtype` or a `struct`: a wrapper round one value.
#[derive(Clone, Debug)]
pub struct Udt {
    pub namespace: Name,
    pub name: Name,
    /// The name in the declaration.
    pub span: Span,
    pub from_library: bool,
    pub is_struct: bool,
    /// What a [`Ty::Param`] in `wrapped` or in a field stands for.
    pub type_params: Vec<TypeParam>,
    /// A type with one field wraps that field's type, not a tuple.
    pub wrapped: Ty,
    pub fields: Vec<Field>,
}

impl Udt {
    pub fn full_name(&self) -> String {
        let dot = if self.namespace.is_empty() { "" } else { "." };
        format!("{}{dot}{}", self.namespace, self.name)
    }
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Name,
    /// The name in the declaration.
    pub span: Span,
    /// The tuple indices that lead from the wrapped value to the field.
    pub path: Vec<usize>,
    pub ty: Ty,
}

#[derive(Clone, Debug)]
pub struct Callable {
    pub namespace: Name,
    pub name: Name,
    /// The name in the declaration, or the whole expression for a closure.
    pub span: Span,
    /// The whole declaration, from its first attribute.
    pub item_span: Span,
    pub origin: Origin,
    pub from_library: bool,
    pub edition: Edition,
    pub attributes: Vec<Attribute>,
    pub kind: CallableKind,
    /// A closure has those of the callable that it was written in.
    pub type_params: Vec<TypeParam>,
    /// The variables that a closure copies when it is made. They keep their ids.
    pub captures: Vec<Local>,
    pub params: Pat,
    pub output: Ty,
    /// With a `#C`, all that it may have.
    pub functors: FunctorSet,
    /// When it has them, if that depends on a `#C`.
    pub generic_functors: Option<Characteristics>,
    pub body: Specialization,
    /// The next three stand exactly when `functors` has them.
    pub adjoint: Option<Specialization>,
    pub controlled: Option<Specialization>,
    pub controlled_adjoint: Option<Specialization>,
    /// No variable in the callable has this id or a later one.
    pub next_local: LocalId,
}

impl Callable {
    pub fn characteristics(&self) -> Characteristics {
        self.generic_functors.unwrap_or(self.functors.into())
    }

    pub fn has_functor_params(&self) -> bool {
        self.type_params.iter().any(TypeParam::is_characteristics)
    }

    /// The type arguments that pass each of its parameters on.
    pub fn own_type_arguments(&self) -> Vec<Ty> {
        let argument = |(index, param): (u32, &TypeParam)| match param.is_characteristics() {
            true => Ty::functor_argument(Characteristics::parameter(index).into()),
            false => Ty::Param(index),
        };
        (0..).zip(&self.type_params).map(argument).collect()
    }

    pub fn specialization(&self, kind: SpecKind) -> Option<&Specialization> {
        match kind {
            SpecKind::Body => Some(&self.body),
            SpecKind::Adjoint => self.adjoint.as_ref(),
            SpecKind::Controlled => self.controlled.as_ref(),
            SpecKind::ControlledAdjoint => self.controlled_adjoint.as_ref(),
        }
    }

    /// The specializations that the callable has.
    pub fn specializations(&self) -> impl Iterator<Item = &Specialization> {
        SpecKind::ALL.into_iter().filter_map(|kind| self.specialization(kind))
    }

    pub fn specializations_mut(&mut self) -> impl Iterator<Item = &mut Specialization> {
        let others = [&mut self.adjoint, &mut self.controlled, &mut self.controlled_adjoint];
        std::iter::once(&mut self.body).chain(others.into_iter().flatten())
    }

    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.specializations().filter_map(|specialization| match &specialization.implementation {
            Implementation::Block { block, .. } => Some(block),
            _ => None,
        })
    }

    pub fn blocks_mut(&mut self) -> impl Iterator<Item = &mut Block> {
        self.specializations_mut().filter_map(|spec| match &mut spec.implementation {
            Implementation::Block { block, .. } => Some(block),
            _ => None,
        })
    }

    /// Whether that specialization is a replay, or has controls put on one.
    pub fn is_replayed(&self, kind: SpecKind) -> bool {
        match self.specialization(kind).map(|it| &it.implementation) {
            Some(Implementation::Replay(_)) => true,
            Some(&Implementation::Distribute(source)) => self.is_replayed(source),
            _ => false,
        }
    }

    pub fn attribute(&self, name: &str) -> Option<&Attribute> {
        self.attributes.iter().find(|attribute| &*attribute.name == name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Declared in a namespace.
    Declared,
    /// Declared in a block.
    Nested,
    Lambda,
    /// Its body is the one call that the partial application stands for.
    Partial,
    /// The function that wraps a value in a user-defined type.
    Constructor(UdtId),
    /// The parameterless operation round an `--entry` expression.
    Entry,
    /// The operation round one statement of a session. It takes the global variables that it uses,
    /// and gives a tuple. The qubits that its outermost block allocates outlive it.
    Statement,
}

/// The attribute of a program in OpenQASM, whose qubits end in any state. Q# cannot spell it.
pub const KEEPS_QUBITS: &str = "keeps qubits";

/// Such as `@EntryPoint()` or `@Test("QuantumSimulator")`.
#[derive(Clone, Debug)]
pub struct Attribute {
    /// Without its namespace.
    pub name: Name,
    /// The arguments that are literals; a bare name, such as `Base`, is a string.
    pub arguments: Vec<Literal>,
    /// The callable that [`SUBSTITUTABLE`](crate::SUBSTITUTABLE) names.
    pub alternative: Option<CallableId>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Specialization {
    pub implementation: Implementation,
    /// Whether the user vouches for it, with a block or `self`, so that nothing checked it.
    pub is_written: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Implementation {
    /// `controls` stands exactly in the two controlled specializations.
    Block { controls: Option<Local>, block: Block },
    /// Provided by the machine, which knows it by the callable's name.
    Intrinsic,
    /// The same code as another specialization. Gone after `obelus-specialize`.
    Same(SpecKind),
    /// The inverse of another specialization. Gone after `obelus-specialize`.
    Invert(SpecKind),
    /// The same, by noting that one's calls as its classical code runs. Gone likewise.
    Replay(SpecKind),
    /// Another specialization with controls on each call. Gone after `obelus-specialize`.
    Distribute(SpecKind),
}
