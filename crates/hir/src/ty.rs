//! Types, as the checker infers them.

use std::ops::Deref;
use std::sync::Arc;

use obelus_ast::{CallableKind, FunctorSet};

use crate::characteristics::{Characteristics, Functors};
use crate::id::UdtId;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Ty {
    Int,
    BigInt,
    Double,
    Bool,
    String,
    Result,
    Pauli,
    Qubit,
    Range,
    /// A range that lacks its start, its end or both. It can only slice.
    OpenRange {
        has_start: bool,
        has_end: bool,
    },
    Array(Arc<Ty>),
    /// `Unit` has no items.
    Tuple(Arc<[Ty]>),
    Udt(UdtId, TypeArguments),
    Arrow(Arc<Arrow>),
    /// An index into the type parameters of the enclosing callable or type.
    Param(u32),
    /// Stands only in the checker.
    Infer(u32),
    /// Stands only in a program with errors.
    Error,
}

/// Those of a user-defined type. They take one word, and a plain type has nothing to allocate.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TypeArguments(Option<Arc<Vec<Ty>>>);

const _: () = assert!(size_of::<Ty>() <= 24);

impl Deref for TypeArguments {
    type Target = [Ty];

    fn deref(&self) -> &[Ty] {
        self.0.as_ref().map_or(&[], |types| types)
    }
}

impl FromIterator<Ty> for TypeArguments {
    fn from_iter<I: IntoIterator<Item = Ty>>(types: I) -> Self {
        Self(Some(Vec::from_iter(types)).filter(|it| !it.is_empty()).map(Arc::new))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Arrow {
    pub kind: CallableKind,
    pub input: Ty,
    pub output: Ty,
    pub functors: Functors,
}

impl Functors {
    /// Replaces each parameter with its argument. Only a written clause may be given a variable.
    #[must_use]
    pub fn substitute(self, arguments: &[Ty]) -> Functors {
        let Functors::Generic(generic) = self else { return self };
        let mut result = Characteristics::from(generic.certain());
        for (index, brought) in generic.parameters() {
            // A faulty argument fits anything.
            let Ty::Arrow(argument) = &arguments[index as usize] else {
                return Functors::Known(FunctorSet::BOTH);
            };
            match argument.functors.variable() {
                Some(_) if generic.certain().is_empty() => return argument.functors,
                Some(variable) => return Functors::InferWith(variable, generic.certain()),
                None => result = result.union(argument.functors.settled().intersection(brought)),
            }
        }
        result.into()
    }
}

impl Ty {
    pub fn unit() -> Ty {
        // `Arc::default` is one allocation for all threads, which would fight over its count.
        Ty::Tuple(Arc::new([]))
    }

    pub fn array(element: Ty) -> Ty {
        Ty::Array(Arc::new(element))
    }

    pub fn arrow(kind: CallableKind, input: Ty, output: Ty, functors: Functors) -> Ty {
        Ty::Arrow(Arc::new(Arrow { kind, input, output, functors }))
    }

    /// A user-defined type with its own parameters as arguments, if it has any.
    pub fn declared(id: UdtId, params: usize) -> Ty {
        Ty::Udt(id, (0..params as u32).map(Ty::Param).collect())
    }

    /// The type argument that gives a `#C` these functors: an operation type that has them.
    ///
    /// Lowering drops characteristics, so every `#C` shares one instance, which has all four
    /// specializations. The checker lets only those be called that the arguments have too.
    pub fn functor_argument(functors: Functors) -> Ty {
        Ty::arrow(CallableKind::Operation, Ty::unit(), Ty::unit(), functors)
    }

    pub fn is_unit(&self) -> bool {
        matches!(self, Ty::Tuple(items) if items.is_empty())
    }

    /// Whether `test` holds for this type or any in it. Of a user-defined type, it sees only the
    /// arguments.
    pub fn contains(&self, test: &mut impl FnMut(&Ty) -> bool) -> bool {
        test(self)
            || match self {
                Ty::Array(element) => element.contains(test),
                Ty::Tuple(items) => items.iter().any(|item| item.contains(test)),
                Ty::Arrow(arrow) => arrow.input.contains(test) || arrow.output.contains(test),
                Ty::Udt(_, arguments) => arguments.iter().any(|it| it.contains(test)),
                _ => false,
            }
    }

    pub fn is_generic(&self) -> bool {
        self.contains(&mut |part| matches!(part, Ty::Param(_)))
    }

    pub fn mentions(&self, param: usize) -> bool {
        self.contains(&mut |part| *part == Ty::Param(param as u32))
    }

    /// Calls `each` with the user-defined types that this one names, without looking into them.
    pub fn for_each_udt(&self, each: &mut impl FnMut(UdtId)) {
        match self {
            Ty::Udt(id, arguments) => {
                each(*id);
                arguments.iter().for_each(|it| it.for_each_udt(each));
            }
            Ty::Array(element) => element.for_each_udt(each),
            Ty::Tuple(items) => items.iter().for_each(|item| item.for_each_udt(each)),
            Ty::Arrow(arrow) => {
                arrow.input.for_each_udt(each);
                arrow.output.for_each_udt(each);
            }
            _ => {}
        }
    }

    /// With no characteristics on any operation in it, outside type arguments.
    #[must_use]
    pub fn without_functors(&self) -> Ty {
        match self {
            Ty::Array(element) => Ty::array(element.without_functors()),
            Ty::Tuple(items) => Ty::Tuple(items.iter().map(Ty::without_functors).collect()),
            Ty::Arrow(arrow) => {
                let [input, output] = [&arrow.input, &arrow.output].map(Ty::without_functors);
                Ty::arrow(arrow.kind, input, output, Functors::Known(FunctorSet::EMPTY))
            }
            _ => self.clone(),
        }
    }

    /// Replaces each type parameter with its argument.
    #[must_use]
    pub fn substitute(&self, arguments: &[Ty]) -> Ty {
        match self {
            _ if arguments.is_empty() => self.clone(),
            Ty::Param(index) => arguments[*index as usize].clone(),
            Ty::Array(element) => Ty::array(element.substitute(arguments)),
            Ty::Udt(id, own) => {
                Ty::Udt(*id, own.iter().map(|ty| ty.substitute(arguments)).collect())
            }
            Ty::Tuple(items) => {
                Ty::Tuple(items.iter().map(|ty| ty.substitute(arguments)).collect())
            }
            Ty::Arrow(arrow) => {
                let input = arrow.input.substitute(arguments);
                let functors = arrow.functors.substitute(arguments);
                Ty::arrow(arrow.kind, input, arrow.output.substitute(arguments), functors)
            }
            _ => self.clone(),
        }
    }
}
