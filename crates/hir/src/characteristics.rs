//! Sets of functors that may depend on parameters such as `#C`.

use crate::{FunctorSet, TypeParam};

/// A `#C` must be among so many first type parameters, since each has a bit.
pub const MAX_FUNCTOR_PARAMS: u32 = 31;
/// No union of parameters has the top bit.
const ALWAYS: u32 = u32::MAX;

/// For each functor, the positions of the parameters that bring it if they have it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Characteristics {
    adjoint: u32,
    controlled: u32,
}

impl Characteristics {
    pub fn parameter(index: u32) -> Self {
        Self { adjoint: 1 << index, controlled: 1 << index }
    }

    #[must_use]
    pub fn union(self, other: impl Into<Self>) -> Self {
        let Self { adjoint, controlled } = other.into();
        Self { adjoint: self.adjoint | adjoint, controlled: self.controlled | controlled }
    }

    /// Of two parameters, it keeps nothing.
    #[must_use]
    pub fn intersection(self, other: impl Into<Self>) -> Self {
        let Self { adjoint, controlled } = other.into();
        Self { adjoint: self.adjoint & adjoint, controlled: self.controlled & controlled }
    }

    /// Whether it has all that `other` has, whatever the parameters are.
    pub fn includes(self, other: Self) -> bool {
        self.union(other) == self
    }

    /// The functors that it has whatever the parameters are.
    pub fn certain(self) -> FunctorSet {
        FunctorSet { adjoint: self.adjoint == ALWAYS, controlled: self.controlled == ALWAYS }
    }

    /// The functors that it has for some parameters.
    pub fn possible(self) -> FunctorSet {
        FunctorSet { adjoint: self.adjoint != 0, controlled: self.controlled != 0 }
    }

    /// The position of each parameter that it depends on, with the functors that this may bring.
    pub fn parameters(self) -> impl Iterator<Item = (u32, FunctorSet)> {
        let brought = move |index| self.intersection(Self::parameter(index)).possible();
        let all = (0..MAX_FUNCTOR_PARAMS).map(move |it| (it, brought(it).without(self.certain())));
        all.filter(|(_, set)| !set.is_empty())
    }

    /// What it is where `parameter` is known to have `functors`.
    #[must_use]
    pub fn assuming(self, parameter: u32, functors: FunctorSet) -> Self {
        self.union(self.intersection(Self::parameter(parameter)).possible().intersection(functors))
    }

    /// As it stands after `is`. Only inference gives a form with `*`.
    pub fn spell(self, params: &[TypeParam]) -> String {
        let terms = self.parameters().map(|(index, brought)| {
            let name = params.get(index as usize).map_or("#C", |it| &it.name);
            match brought.union(self.certain()) {
                FunctorSet::BOTH => name.to_owned(),
                _ => format!("{name} * {brought}"),
            }
        });
        let certain = Some(self.certain().to_string()).filter(|it| !it.is_empty());
        Vec::from_iter(terms.chain(certain)).join(" + ")
    }
}

impl From<FunctorSet> for Characteristics {
    fn from(set: FunctorSet) -> Self {
        let bits = |has| if has { ALWAYS } else { 0 };
        Self { adjoint: bits(set.adjoint), controlled: bits(set.controlled) }
    }
}

/// A value may have more functors than its type says, never fewer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Functors {
    Known(FunctorSet),
    /// They depend on a `#C` of the enclosing callable.
    Generic(Characteristics),
    /// Stands only in the checker.
    Infer(u32),
    /// Likewise: a variable and these, as `#C + Adj` is at a use.
    InferWith(u32, FunctorSet),
}

impl From<Characteristics> for Functors {
    fn from(value: Characteristics) -> Self {
        match value.certain() {
            set if set == value.possible() => Functors::Known(set),
            _ => Functors::Generic(value),
        }
    }
}

impl Functors {
    /// All but its [`variable`](Self::variable).
    pub fn settled(self) -> Characteristics {
        match self {
            Functors::Known(set) | Functors::InferWith(_, set) => set.into(),
            Functors::Generic(value) => value,
            Functors::Infer(_) => Characteristics::default(),
        }
    }

    pub fn variable(self) -> Option<u32> {
        match self {
            Functors::Infer(variable) | Functors::InferWith(variable, _) => Some(variable),
            Functors::Known(_) | Functors::Generic(_) => None,
        }
    }
}
