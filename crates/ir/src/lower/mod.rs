//! From HIR to IR, starting at the entry point and instantiating what it reaches.

mod assign;
mod builder;
mod call;
mod complex;
mod control;
mod expr;
mod flow;
mod inline;
mod update;

use std::rc::Rc;

use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{self as hir, Ty};
use rustc_hash::FxHashMap;

use crate::{
    Callable, CallableId, Constant, ConstantId, Function, FunctionId, Native, Program, Site,
    SiteId, SpecKind, Type, TypeId, liveness,
};
use builder::Builder;

/// The most parts that a type argument may have when it is written out.
pub const MAX_TYPE_SIZE: usize = 4096;
/// The most callables in one program, counting each instance of a generic one.
pub const MAX_INSTANCES: usize = 1_000_000;

/// Whether small callables are merged into their callers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Calls {
    Inline,
    Keep,
}

/// Lowers what `entries` reach. The program has no errors.
pub fn lower(
    hir: &hir::Program,
    specialized: &hir::Specialized,
    entries: &[hir::CallableId],
    calls: Calls,
) -> Result<Program, Diagnostic> {
    let counter = Native::StartCountingCalls.name();
    let mut lowering = Lowering {
        hir,
        specialized,
        calls,
        counts_calls: hir.callables.iter().any(|item| item.from_library && &*item.name == counter),
        program: Program::default(),
        instances: FxHashMap::default(),
        sources: Vec::new(),
        unfinished: Vec::new(),
        constants: FxHashMap::default(),
        udts: FxHashMap::default(),
        inline_sizes: FxHashMap::default(),
        error: None,
    };
    for &entry in entries {
        let type_args = vec![TypeId::UNIT; hir[entry].type_params.len()];
        if let Ok(callable) = lowering.instance(entry, type_args.into(), hir[entry].span) {
            let function = lowering.function(callable, SpecKind::Body);
            lowering.program.entries.push(function);
        }
    }
    // Latest first, so that a type which grows without end meets its limit early.
    while lowering.error.is_none()
        && let Some(id) = lowering.unfinished.pop()
    {
        let mut function = Builder::function(&mut lowering, id);
        liveness::mark_last_uses(&mut function);
        lowering.program.functions[id.0 as usize] = function;
    }
    match lowering.error {
        Some(error) => Err(error),
        None => {
            debug_assert_eq!(crate::verify(&lowering.program), Ok(()), "{}", lowering.program);
            Ok(lowering.program)
        }
    }
}

/// What follows this point of a block cannot be reached, or an error has been recorded.
struct Diverged;

type Lowered<T> = Result<T, Diverged>;

/// A declaration and its type arguments.
type Source = (hir::CallableId, Rc<[TypeId]>);

struct Lowering<'h> {
    hir: &'h hir::Program,
    specialized: &'h hir::Specialized,
    calls: Calls,
    counts_calls: bool,
    program: Program,
    instances: FxHashMap<Source, CallableId>,
    /// By [`CallableId`].
    sources: Vec<Source>,
    unfinished: Vec<FunctionId>,
    constants: FxHashMap<Constant, ConstantId>,
    udts: FxHashMap<hir::UdtId, TypeId>,
    inline_sizes: FxHashMap<(hir::CallableId, SpecKind), Option<usize>>,
    error: Option<Diagnostic>,
}

impl<'h> Lowering<'h> {
    fn refuse(&mut self, error: Diagnostic) -> Diverged {
        self.error.get_or_insert(error);
        Diverged
    }

    fn declaration(&self, callable: CallableId) -> &'h hir::Callable {
        let id = self.sources[callable.0 as usize].0;
        self.specialized.get(&id).unwrap_or(&self.hir[id])
    }

    fn instance(
        &mut self,
        id: hir::CallableId,
        type_args: Rc<[TypeId]>,
        span: Span,
    ) -> Lowered<CallableId> {
        let source = (id, type_args.clone());
        if let Some(&callable) = self.instances.get(&source) {
            return Ok(callable);
        }
        let declared = &self.hir[id];
        if type_args.iter().any(|&ty| self.program.types.size(ty) > MAX_TYPE_SIZE) {
            return Err(self.refuse(runaway_type(&declared.name, span)));
        }
        if self.sources.len() >= MAX_INSTANCES {
            return Err(self.refuse(too_many_instances(span)));
        }
        let callable = Callable {
            name: declared.name.to_string(),
            namespace: declared.namespace.to_string(),
            declaration: id.0,
            is_operation: declared.kind == hir::CallableKind::Operation,
            from_library: declared.from_library,
            input: self.ty(&declared.params.ty, &type_args),
            output: self.ty(&declared.output, &type_args),
            captures: declared.captures.iter().map(|it| self.ty(&it.ty, &type_args)).collect(),
            specializations: [None; 4],
        };
        let instance = CallableId(self.sources.len() as u32);
        self.program.callables.push(callable);
        self.sources.push(source.clone());
        self.instances.insert(source, instance);
        Ok(instance)
    }

    /// The function for one specialization, whose body is lowered later.
    fn function(&mut self, callable: CallableId, kind: SpecKind) -> FunctionId {
        if let Some(id) = self.program[callable].specialization(kind) {
            return id;
        }
        let declared = self.declaration(callable);
        let id = FunctionId(self.program.functions.len() as u32);
        let is_trusted = is_trusted(declared, kind);
        let span = match declared.specialization(kind) {
            Some(specialization) if is_trusted => specialization.span,
            _ => declared.span,
        };
        let site = self.site(Site { span, callable, inlined_at: None });
        let (params, registers, body, holdings) = Default::default();
        let function =
            Function { callable, kind, is_trusted, site, params, registers, body, holdings };
        self.program.functions.push(function);
        self.program.callables[callable.0 as usize].specializations[kind as usize] = Some(id);
        self.unfinished.push(id);
        if is_trusted {
            // A verifying run compares it with the body.
            self.function(callable, SpecKind::Body);
        }
        id
    }

    fn site(&mut self, site: Site) -> SiteId {
        if self.program.sites.last() != Some(&site) {
            self.program.sites.push(site);
        }
        SiteId(self.program.sites.len() as u32 - 1)
    }

    fn constant(&mut self, constant: Constant) -> ConstantId {
        *self.constants.entry(constant).or_insert_with_key(|constant| {
            self.program.constants.push(constant.clone());
            ConstantId(self.program.constants.len() as u32 - 1)
        })
    }

    fn ty(&mut self, ty: &Ty, type_args: &[TypeId]) -> TypeId {
        let ty = match ty {
            Ty::Int => return TypeId::INT,
            Ty::BigInt => return TypeId::BIG_INT,
            Ty::Double => return TypeId::DOUBLE,
            Ty::Bool => return TypeId::BOOL,
            Ty::String => return TypeId::STRING,
            Ty::Result => return TypeId::RESULT,
            Ty::Pauli => return TypeId::PAULI,
            Ty::Qubit => return TypeId::QUBIT,
            Ty::Range => return TypeId::RANGE,
            Ty::Param(index) => return type_args[*index as usize],
            Ty::Infer(_) | Ty::Error => return TypeId::UNIT,
            Ty::Udt(id) => {
                if let Some(&wrapped) = self.udts.get(id) {
                    return wrapped;
                }
                let wrapped = crate::descend(|| self.ty(&self.hir[*id].wrapped, &[]));
                self.udts.insert(*id, wrapped);
                return wrapped;
            }
            &Ty::OpenRange { has_start, has_end } => Type::Range { has_start, has_end },
            Ty::Array(element) => Type::Array(self.ty(element, type_args)),
            Ty::Tuple(items) => {
                Type::Tuple(items.iter().map(|it| self.ty(it, type_args)).collect())
            }
            Ty::Arrow(arrow) => Type::Callable {
                input: self.ty(&arrow.input, type_args),
                output: self.ty(&arrow.output, type_args),
            },
        };
        self.program.types.intern(ty)
    }
}

fn is_trusted(callable: &hir::Callable, kind: SpecKind) -> bool {
    kind != SpecKind::Body
        && !callable.from_library
        && callable.specialization(kind).is_some_and(|specialization| specialization.is_written)
}

fn runaway_type(name: &str, span: Span) -> Diagnostic {
    let message = format!("a type given to `{name}` grows past the limit of {MAX_TYPE_SIZE} parts");
    Diagnostic::error("E0501", message).label(span, "the type is too large here").help(
        "a generic callable is compiled once for each type that it is used at, \
         so it cannot call itself at ever larger types",
    )
}

fn too_many_instances(span: Span) -> Diagnostic {
    let message = format!("the program needs more than the limit of {MAX_INSTANCES} callables");
    Diagnostic::error("E0501", message)
        .label(span, "this one is too many")
        .help("a generic callable counts once for each set of types that it is used at")
}
