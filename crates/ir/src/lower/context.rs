//! What the functions of a program share: instances, constants, sites and types.

use std::sync::Arc;

use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{self as hir, Ty};
use rustc_hash::FxHashMap;

use super::mode::Calls;
use super::provided::external;
use super::substitution::Substitutions;
use crate::{
    Callable, CallableId, Constant, ConstantId, Function, FunctionId, Points, Program, Site,
    SiteId, SpecKind, Type, TypeId,
};

/// The most parts that a type argument may have when it is written out.
pub(super) const MAX_TYPE_SIZE: usize = 4096;
/// The most callables in one program, counting each instance of a generic one.
const MAX_INSTANCES: usize = 1_000_000;

/// What follows this point of a block cannot be reached, or an error has been recorded.
pub(super) struct Diverged;

pub(super) type Lowered<T> = Result<T, Diverged>;

/// A declaration and its type arguments.
type Source = (hir::CallableId, Arc<[TypeId]>);

/// What has been lowered already.
pub(super) struct Memo {
    pub calls: Calls,
    pub substitutions: Substitutions,
    pub settings: Arc<[(String, Constant)]>,
    pub points: Option<Arc<Points>>,
    instances: FxHashMap<Source, CallableId>,
    /// By [`CallableId`].
    pub sources: Vec<Source>,
    declarations: FxHashMap<hir::CallableId, u32>,
    constants: FxHashMap<Constant, ConstantId>,
    udts: FxHashMap<(hir::UdtId, Vec<TypeId>), TypeId>,
    pub inline_sizes: FxHashMap<(hir::CallableId, SpecKind), Option<usize>>,
}

impl Memo {
    pub fn new(calls: Calls) -> Self {
        let (instances, sources, declarations, constants, udts, inline_sizes) = Default::default();
        let (settings, points) = Default::default();
        Self {
            calls,
            substitutions: Substitutions::usual(calls),
            settings,
            points,
            instances,
            sources,
            declarations,
            constants,
            udts,
            inline_sizes,
        }
    }

    /// Call when the program has been cut back. The ids of the HIR that it lost may come again.
    pub fn forget_all_but(&mut self, program: &Program) {
        self.sources.truncate(program.callables.len());
        self.instances.retain(|_, id| (id.0 as usize) < program.callables.len());
        self.constants.retain(|_, id| (id.0 as usize) < program.constants.len());
        let last = program.callables.iter().map(|callable| callable.declaration).max();
        self.declarations.retain(|_, &mut declaration| Some(declaration) <= last);
        self.udts.clear();
        self.inline_sizes.clear();
    }
}

/// The state of one addition to a program.
pub(super) struct Context<'h> {
    pub hir: &'h hir::Program,
    specialized: &'h hir::Specialized,
    pub program: &'h mut Program,
    pub memo: &'h mut Memo,
    /// The functions whose bodies are still to be lowered.
    pub unfinished: Vec<FunctionId>,
    pub error: Option<Diagnostic>,
}

impl<'h> Context<'h> {
    pub fn new(
        hir: &'h hir::Program,
        specialized: &'h hir::Specialized,
        program: &'h mut Program,
        memo: &'h mut Memo,
    ) -> Self {
        Self { hir, specialized, program, memo, unfinished: Vec::new(), error: None }
    }

    pub fn refuse(&mut self, error: Diagnostic) -> Diverged {
        self.error.get_or_insert(error);
        Diverged
    }

    pub fn declaration(&self, callable: CallableId) -> &'h hir::Callable {
        let id = self.memo.sources[callable.0 as usize].0;
        self.specialized.get(&id).unwrap_or(&self.hir[id])
    }

    pub fn instance(
        &mut self,
        id: hir::CallableId,
        type_args: Arc<[TypeId]>,
        span: Span,
    ) -> Lowered<CallableId> {
        let id = self.memo.substitutions.of(self.hir, id).map_err(|error| self.refuse(error))?;
        let source = (id, type_args.clone());
        if let Some(&callable) = self.memo.instances.get(&source) {
            return Ok(callable);
        }
        let declared = &self.hir[id];
        if type_args.iter().any(|&ty| self.program.types.size(ty) > MAX_TYPE_SIZE) {
            return Err(self.refuse(runaway_type(&declared.name, span)));
        }
        if self.memo.sources.len() >= MAX_INSTANCES {
            return Err(self.refuse(too_many_instances(span)));
        }
        let next_declaration = self.memo.declarations.len() as u32;
        let input = self.ty(&declared.params.ty, &type_args);
        let output = self.ty(&declared.output, &type_args);
        let callable = Callable {
            name: declared.name.to_string(),
            namespace: declared.namespace.to_string(),
            declaration: *self.memo.declarations.entry(id).or_insert(next_declaration),
            is_operation: declared.kind == hir::CallableKind::Operation,
            is_anonymous: matches!(declared.origin, hir::Origin::Lambda | hir::Origin::Partial),
            from_library: declared.from_library,
            external: external(declared, &self.program.types, input, output),
            input,
            output,
            captures: declared.captures.iter().map(|it| self.ty(&it.ty, &type_args)).collect(),
            specializations: [None; 4],
        };
        let instance = CallableId(self.memo.sources.len() as u32);
        self.program.callables.push(callable);
        self.memo.sources.push(source.clone());
        self.memo.instances.insert(source, instance);
        Ok(instance)
    }

    /// The function for one specialization, whose body is lowered later.
    pub fn function(&mut self, callable: CallableId, kind: SpecKind) -> FunctionId {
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

    /// Those that a value of the callable may come to run.
    pub fn all_functions(&mut self, callable: CallableId) {
        let declared = self.declaration(callable);
        // The result of a partial application may be a type parameter, and is then not always `Unit`.
        let is_unit = self.program[callable].output == TypeId::UNIT;
        for kind in SpecKind::ALL.into_iter().filter(|&it| declared.specialization(it).is_some()) {
            if is_unit || kind == SpecKind::Body {
                self.function(callable, kind);
            }
        }
    }

    pub fn site(&mut self, site: Site) -> SiteId {
        if self.program.sites.last() != Some(&site) {
            self.program.sites.push(site);
        }
        SiteId(self.program.sites.len() as u32 - 1)
    }

    pub fn constant(&mut self, constant: Constant) -> ConstantId {
        *self.memo.constants.entry(constant).or_insert_with_key(|constant| {
            self.program.constants.push(constant.clone());
            ConstantId(self.program.constants.len() as u32 - 1)
        })
    }

    pub fn ty(&mut self, ty: &Ty, type_args: &[TypeId]) -> TypeId {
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
            Ty::Udt(id, arguments) => {
                let instance = (*id, arguments.iter().map(|it| self.ty(it, type_args)).collect());
                if let Some(&wrapped) = self.memo.udts.get(&instance) {
                    return wrapped;
                }
                let wrapped = crate::descend(|| self.ty(&self.hir[*id].wrapped, &instance.1));
                self.memo.udts.insert(instance, wrapped);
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

pub(super) fn is_trusted(callable: &hir::Callable, kind: SpecKind) -> bool {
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
