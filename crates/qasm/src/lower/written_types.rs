//! Types as they are written, with their sizes and widths.

use obelus_diagnostics::Span;

use super::Reader;
use crate::limits;
use crate::problems::{Lowered, MISMATCH, OUT_OF_RANGE, Problem, UNSUPPORTED};
use crate::syntax::ast::{self, Sized, TypeKind};
use crate::types::Type;

impl Reader<'_> {
    pub(super) fn ty(&mut self, ty: &ast::Type) -> Lowered<Type> {
        Ok(match &ty.kind {
            TypeKind::Bool => Type::Bool,
            TypeKind::Duration => Type::Duration,
            TypeKind::Sized(kind, None) => match kind {
                Sized::Bit => Type::Bit,
                Sized::Int => Type::INT,
                Sized::Uint => Type::UINT,
                Sized::Float => Type::FLOAT,
                Sized::Angle => Type::ANGLE,
                Sized::Qubit => Type::Qubit,
            },
            TypeKind::Sized(kind, Some(size)) => match kind {
                Sized::Bit => Type::Bits(Some(self.size(size)?)),
                Sized::Qubit => Type::Qubits(Some(self.size(size)?)),
                Sized::Int => Type::Int(self.width(size)?),
                Sized::Uint => Type::Uint(self.width(size)?),
                Sized::Angle => Type::Angle(self.width(size)?),
                Sized::Float => match self.constant(size, "a width")? {
                    width @ (16 | 32 | 64) => Type::Float(width as u32),
                    width => {
                        let message = format!("obelus has no `float[{width}]`");
                        return Err(Problem::new(UNSUPPORTED, message, size.span, "here")
                            .help("it has 16, 32 and 64"));
                    }
                },
            },
            TypeKind::Complex(None) => Type::COMPLEX,
            TypeKind::Complex(Some(part)) => match obelus_hir::descend(|| self.ty(part))? {
                Type::Float(width) => Type::Complex(width),
                other => {
                    let message = "the parts of a `complex` are of a `float` type";
                    return Err(Problem::new(
                        MISMATCH,
                        message,
                        part.span,
                        &format!("this is `{other}`"),
                    ));
                }
            },
            TypeKind::Array(item, sizes) => {
                let sizes =
                    sizes.iter().map(|size| self.size(size).map(Some)).collect::<Lowered<_>>()?;
                self.array_type(item, sizes, ty.span)?
            }
            TypeKind::Rank(item, rank) => match self.size(rank)? {
                0 => {
                    return Err(Problem::new(
                        OUT_OF_RANGE,
                        "an array has at least one dimension",
                        rank.span,
                        "here",
                    ));
                }
                rank => {
                    self.array_type(item, vec![None; rank.min(limits::DIMENSIONS + 1)], ty.span)?
                }
            },
        })
    }

    fn array_type(
        &mut self,
        item: &ast::Type,
        sizes: Vec<Option<usize>>,
        span: Span,
    ) -> Lowered<Type> {
        if sizes.len() > limits::DIMENSIONS {
            return Err(Problem::limit(limits::DIMENSIONS, "dimensions", span));
        }
        match self.ty(item)? {
            Type::Bit | Type::Bits(_) => {
                Err(Problem::new(MISMATCH, "an array cannot hold bits", item.span, "here")
                    .help("use `bool`, or a register such as `bit[4]`"))
            }
            item => Ok(sizes.into_iter().rfold(item, Type::repeated)),
        }
    }

    fn size(&mut self, size: &ast::Expr) -> Lowered<usize> {
        match usize::try_from(self.constant(size, "a size")?) {
            Ok(length @ ..=limits::LENGTH) => Ok(length),
            Ok(_) => {
                Err(Problem::limit(limits::LENGTH, "items in a register or an array", size.span))
            }
            Err(_) => {
                Err(Problem::new(OUT_OF_RANGE, "a size cannot be negative", size.span, "here"))
            }
        }
    }

    fn width(&mut self, size: &ast::Expr) -> Lowered<u32> {
        match self.constant(size, "a width")? {
            ..1 => Err(Problem::new(OUT_OF_RANGE, "a width is at least 1", size.span, "here")),
            width if width > limits::WIDTH.into() => {
                Err(Problem::limit(limits::WIDTH, "bits in a number", size.span))
            }
            width => Ok(width as u32),
        }
    }
}
