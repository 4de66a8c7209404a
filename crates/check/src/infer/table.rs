//! Unifies types. An operation with more functors fits where fewer are expected.

use std::iter::zip;

use obelus_diagnostics::Span;
use obelus_hir::{CallableKind, Characteristics, Functors, Ty};

use super::{MAX_TYPE_SIZE, Subset};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Conflict {
    Shape,
    /// Two type arguments differ in their functors alone.
    Variance,
    Infinite,
    TooLarge,
}

#[derive(Default)]
pub(crate) struct Table {
    /// Each with the expression that it was made for.
    variables: Vec<(Option<Ty>, Span)>,
    pub functor_variables: u32,
    /// The variables bound since the caller last emptied this.
    pub newly_bound: Vec<u32>,
    /// What [`Table::fit`] asks of functors, each with whether it arose in a callable's input.
    pub new_subsets: Vec<(Subset, bool)>,
    /// The functors that it needs to be the same, since they stand in type arguments.
    pub new_equalities: Vec<[Functors; 2]>,
    /// A generic type has been met since the caller last cleared this.
    pub saw_instance: bool,
    /// An error type took part, so what stays unknown proves nothing.
    pub saw_error: bool,
    /// Types share parts, so a walk over one must be bounded.
    steps_left: usize,
}

impl Table {
    pub fn fresh(&mut self, span: Span) -> Ty {
        self.variables.push((None, span));
        Ty::Infer(self.variables.len() as u32 - 1)
    }

    pub fn fresh_functors(&mut self) -> Functors {
        self.functor_variables += 1;
        Functors::Infer(self.functor_variables - 1)
    }

    /// `ty` with its outermost part made known, as far as it is.
    pub fn head<'a>(&'a self, mut ty: &'a Ty) -> &'a Ty {
        while let Ty::Infer(variable) = ty
            && let Some(bound) = &self.variables[*variable as usize].0
        {
            ty = bound;
        }
        ty
    }

    pub fn first_unknown(&self) -> Option<Span> {
        self.variables.iter().find(|(bound, _)| bound.is_none()).map(|&(_, span)| span)
    }

    /// Makes `found` a subtype of `expected`.
    pub fn fit(&mut self, found: &Ty, expected: &Ty) -> Result<(), Conflict> {
        self.steps_left = 2 * MAX_TYPE_SIZE;
        self.relate(found, expected, false)
    }

    /// `ty` with all that is known filled in. With a `solution`, what is unknown becomes an error.
    pub fn resolve(
        &mut self,
        ty: &Ty,
        solution: Option<&[Characteristics]>,
    ) -> Result<Ty, Conflict> {
        self.steps_left = MAX_TYPE_SIZE;
        let resolved = self.rebuild(
            ty,
            &mut |_, functors| match (functors.variable(), solution) {
                (Some(variable), Some(sets)) => {
                    functors.settled().union(sets[variable as usize]).into()
                }
                _ => functors,
            },
            &|unknown| Ok(if solution.is_some() { Ty::Error } else { Ty::Infer(unknown) }),
        )?;
        Ok(resolved.unwrap_or_else(|| ty.clone()))
    }

    pub(super) fn step(&mut self) -> Result<(), Conflict> {
        self.steps_left = self.steps_left.checked_sub(1).ok_or(Conflict::TooLarge)?;
        Ok(())
    }

    pub(super) fn relate(
        &mut self,
        narrow: &Ty,
        wide: &Ty,
        in_input: bool,
    ) -> Result<(), Conflict> {
        self.step()?;
        match (self.head(narrow).clone(), self.head(wide).clone()) {
            (Ty::Infer(a), Ty::Infer(b)) if a == b => {}
            // Binding the younger one keeps chains short.
            (Ty::Infer(a), Ty::Infer(b)) => self.bind(a.max(b), Ty::Infer(a.min(b))),
            (Ty::Infer(_) | Ty::Udt(..), known) | (known, Ty::Infer(_)) if is_instance(&known) => {
                self.equate(narrow, wide)?;
            }
            (Ty::Infer(variable), known) | (known, Ty::Infer(variable)) => {
                // The variable takes the shape, but its functors stay open to other uses.
                let occurs = |other| {
                    if other == variable { Err(Conflict::Infinite) } else { Ok(Ty::Infer(other)) }
                };
                let before = self.functor_variables;
                let shape =
                    self.rebuild(&known, &mut |table, _| table.fresh_functors(), &occurs)?;
                self.bind(variable, shape.unwrap_or(known));
                if self.functor_variables != before {
                    self.relate(narrow, wide, in_input)?;
                }
            }
            (Ty::Error, _) | (_, Ty::Error) => self.saw_error = true,
            (Ty::Array(a), Ty::Array(b)) => self.relate(&a, &b, in_input)?,
            (Ty::Tuple(a), Ty::Tuple(b)) if a.len() == b.len() => {
                zip(&*a, &*b).try_for_each(|(a, b)| self.relate(a, b, in_input))?;
            }
            (Ty::Arrow(a), Ty::Arrow(b)) if a.kind == b.kind => {
                self.relate(&b.input, &a.input, !in_input)?;
                self.relate(&a.output, &b.output, in_input)?;
                self.new_subsets.push((Subset { have: a.functors, want: b.functors }, in_input));
            }
            (Ty::Tuple(_) | Ty::Arrow(_), _) => return Err(Conflict::Shape),
            (a, b) if a == b => {}
            _ => return Err(Conflict::Shape),
        }
        Ok(())
    }

    pub(super) fn bind(&mut self, variable: u32, ty: Ty) {
        self.saw_error |= ty == Ty::Error;
        self.variables[variable as usize].0 = Some(ty);
        self.newly_bound.push(variable);
    }

    /// Maps the functors of each operation type and each unknown. `None` means unchanged.
    pub(super) fn rebuild(
        &mut self,
        ty: &Ty,
        functors: &mut impl FnMut(&mut Self, Functors) -> Functors,
        unknown: &impl Fn(u32) -> Result<Ty, Conflict>,
    ) -> Result<Option<Ty>, Conflict> {
        self.step()?;
        let mut part = |table: &mut Self, ty| table.rebuild(ty, functors, unknown);
        Ok(match ty {
            Ty::Infer(_) => match self.head(ty).clone() {
                Ty::Infer(variable) => Some(unknown(variable)?),
                bound => self.rebuild(&bound, functors, unknown)?.or(Some(bound)),
            },
            Ty::Array(element) => part(self, element)?.map(Ty::array),
            Ty::Tuple(items) => {
                let mut changed: Option<Vec<Ty>> = None;
                for (index, item) in items.iter().enumerate() {
                    if let Some(new) = part(self, item)? {
                        changed.get_or_insert_with(|| items.to_vec())[index] = new;
                    }
                }
                changed.map(|items| Ty::Tuple(items.into()))
            }
            Ty::Udt(id, arguments) if !arguments.is_empty() => {
                self.saw_instance = true;
                let each = |ty| Ok(part(self, ty)?.unwrap_or_else(|| Ty::clone(ty)));
                Some(Ty::Udt(*id, arguments.iter().map(each).collect::<Result<_, _>>()?))
            }
            Ty::Arrow(arrow) => {
                let (input, output) = (part(self, &arrow.input)?, part(self, &arrow.output)?);
                let set = match arrow.kind {
                    CallableKind::Operation => functors(self, arrow.functors),
                    CallableKind::Function => arrow.functors,
                };
                (input.is_some() || output.is_some() || set != arrow.functors).then(|| {
                    let input = input.unwrap_or_else(|| arrow.input.clone());
                    Ty::arrow(
                        arrow.kind,
                        input,
                        output.unwrap_or_else(|| arrow.output.clone()),
                        set,
                    )
                })
            }
            _ => None,
        })
    }
}

/// Whether it is a generic type with its arguments.
fn is_instance(ty: &Ty) -> bool {
    matches!(ty, Ty::Udt(_, arguments) if !arguments.is_empty())
}
