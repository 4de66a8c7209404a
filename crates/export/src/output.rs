//! The value of a program, in terms of its measurements.

use crate::Term;

/// What a program returns. `C` is a constant, by default as Q# shows it.
#[derive(Clone, Debug)]
pub enum Output<C = String> {
    /// `One` where the Boolean holds.
    Result(Term),
    Scalar(Term),
    Tuple(Vec<Self>),
    Array(Vec<Self>),
    /// Of any other type.
    Constant(C),
    /// The first value where the Boolean holds, and else the second.
    Choice(Term, Box<[Self; 2]>),
    /// A value for which there is no formula.
    Unknown,
}

impl<C> Output<C> {
    /// Itself and all that it holds, in the order of the text.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            match next {
                Self::Tuple(items) | Self::Array(items) => pending.extend(items.iter().rev()),
                Self::Choice(_, values) => pending.extend(values.iter().rev()),
                _ => {}
            }
            Some(next)
        })
    }

    /// In the same order.
    pub fn terms(&self) -> Vec<&Term> {
        let terms = self.parts().filter_map(|part| match part {
            Self::Result(term) | Self::Scalar(term) | Self::Choice(term, _) => Some(term),
            _ => None,
        });
        terms.collect()
    }
}

impl Output {
    /// A copy in which `change` has replaced each term. It is told which ones are results.
    pub(crate) fn map_terms(&self, change: &mut impl FnMut(&Term, bool) -> Term) -> Self {
        crate::stack::descend(|| match self {
            Self::Result(term) => Self::Result(change(term, true)),
            Self::Scalar(term) => Self::Scalar(change(term, false)),
            Self::Tuple(items) => {
                Self::Tuple(items.iter().map(|it| it.map_terms(change)).collect())
            }
            Self::Array(items) => {
                Self::Array(items.iter().map(|it| it.map_terms(change)).collect())
            }
            Self::Choice(holds, values) => Self::Choice(
                change(holds, false),
                values.each_ref().map(|it| it.map_terms(change)).into(),
            ),
            Self::Constant(_) | Self::Unknown => self.clone(),
        })
    }
}
