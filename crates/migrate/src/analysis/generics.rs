//! Modern Q# knows nothing of a type argument at run time. A generic callable that needs to, for a
//! default value or to print what the QDK cannot, gets a copy for each list of type arguments.

use std::collections::BTreeMap;

use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{
    Callable, CallableId, ExprKind, Literal, Origin, Program, StringPart, Ty, TypeParam,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::characteristics::{fullest, is_left_out, keeping_types, letters};
use super::generic_types;
use super::walk::{for_each_expr, written};
use crate::identifiers::unused;
use crate::problems;

/// More copies of one callable come only from a recursion at ever new types.
const MOST_INSTANCES: usize = 32;
/// One that passes its parameters to a generic type is copied for every use, so it may have more.
const MOST_CONCRETE_INSTANCES: usize = 1000;
/// Such a recursion may also double the size of a type at each step.
const MOST_TYPE_PARTS: usize = 1000;

/// A callable, and the position of one of its type parameters.
type Param = (CallableId, usize);

#[derive(Clone, Default)]
pub struct Instance {
    /// Empty for a copy that stays generic, since nothing shows what it is used with. Beside a
    /// `#C`, such a type parameter stands for itself.
    pub arguments: Vec<Ty>,
    /// What follows the callable's name.
    pub suffix: String,
}

impl Instance {
    /// The type arguments that this copy is for, without its characteristics.
    pub fn fixed_types(&self, params: &[TypeParam]) -> impl Iterator<Item = &Ty> {
        let given = params.iter().zip(&self.arguments);
        given.filter(|(param, ty)| !param.is_characteristics() && !ty.is_generic()).map(|it| it.1)
    }
}

#[derive(Default)]
pub struct Generics {
    /// The parameters that need the `Show` constraint.
    shown: FxHashSet<Param>,
    copied: FxHashSet<CallableId>,
    /// Those of them that cannot stay generic: the generic types, and what passes them a parameter.
    concrete: FxHashSet<CallableId>,
    instances: BTreeMap<CallableId, Vec<Instance>>,
}

/// The callables that each one names, with their type arguments and their places.
type Uses = FxHashMap<CallableId, Vec<(CallableId, Vec<Ty>, Span)>>;

impl Generics {
    pub fn of(program: &Program) -> Result<Generics, Diagnostic> {
        let (mut generics, mut uses) = (Generics::default(), Uses::default());
        for (id, callable) in written(program) {
            uses.insert(id, generics.read(program, id, callable));
        }
        generics.concrete.extend(generic_types::constructors(program));
        generics.copied.extend(&generics.concrete);
        if !generics.concrete.is_empty() {
            for id in declared(program) {
                let named = generic_types::named_by(program, id).into_iter();
                let placed = named.map(|(used, types)| (used, types, program[id].span));
                uses.entry(id).or_default().extend(placed);
            }
        }
        let mut unshowable = FxHashSet::default();
        let size = |it: &Generics, other: &FxHashSet<_>| {
            it.shown.len() + it.copied.len() + it.concrete.len() + other.len()
        };
        let mut known = usize::MAX;
        while known != size(&generics, &unshowable) {
            known = size(&generics, &unshowable);
            generics.spread(program, &uses, &mut unshowable);
        }
        generics.instantiate(program, &uses)?;
        generics.name_instances(program);
        Ok(generics)
    }

    pub fn is_shown(&self, id: CallableId, param: usize) -> bool {
        self.shown.contains(&(id, param))
    }

    pub fn needs_generic_type(&self, id: CallableId) -> bool {
        self.concrete.contains(&id)
    }

    /// What stands for a callable in the result: itself, unless it is copied.
    pub fn instances(&self, id: CallableId) -> Vec<Instance> {
        self.instances.get(&id).cloned().unwrap_or_else(|| vec![Instance::default()])
    }

    pub fn suffix(&self, program: &Program, id: CallableId, arguments: &[Ty]) -> &str {
        let Some(instances) = self.instances.get(&id) else { return "" };
        let key = self.key(program, id, arguments);
        instances.iter().find(|it| it.arguments == key).map_or("", |it| &it.suffix)
    }

    /// The arguments of the copy that serves these.
    fn key(&self, program: &Program, id: CallableId, arguments: &[Ty]) -> Vec<Ty> {
        if self.copied.contains(&id) && !arguments.iter().any(Ty::is_generic) {
            arguments.to_vec()
        } else if program[id].has_functor_params() {
            keeping_types(&program[id], arguments)
        } else {
            Vec::new()
        }
    }

    /// Notes what `callable` needs by its own code, and gives the callables that it names.
    fn read(
        &mut self,
        program: &Program,
        id: CallableId,
        callable: &Callable,
    ) -> Vec<(CallableId, Vec<Ty>, Span)> {
        let params = 0..callable.type_params.len();
        // Only explicit type arguments could give such a parameter, and the QDK has none.
        let is_unseen = |at| !callable.params.ty.mentions(at) && !callable.output.mentions(at);
        if params
            .clone()
            .filter(|&at| !callable.type_params[at].is_characteristics())
            .any(is_unseen)
        {
            self.copied.insert(id);
        }
        let mut uses = Vec::new();
        for_each_expr(program, callable, &mut |expr| match &expr.kind {
            ExprKind::Callable(used, arguments) => uses.push((*used, arguments.clone(), expr.span)),
            ExprKind::ArrayRepeat { value, size }
                if matches!(value.kind, ExprKind::Default)
                    && !matches!(size.kind, ExprKind::Literal(Literal::Int(0)))
                    && default_needs_type(&value.ty) =>
            {
                self.copied.insert(id);
            }
            ExprKind::Interpolated(parts) => {
                for part in parts {
                    let StringPart::Hole(hole) = part else { continue };
                    self.shown.extend(
                        params.clone().filter(|&at| shows(&hole.ty, at)).map(|at| (id, at)),
                    );
                }
            }
            _ => {}
        });
        uses
    }

    /// Passes the needs of each callable on to those that name it, by one step.
    fn spread(&mut self, program: &Program, uses: &Uses, unshowable: &mut FxHashSet<Param>) {
        for (&caller, used) in uses {
            let params = 0..program[caller].type_params.len();
            for (callee, arguments, _) in used {
                for (at, argument) in arguments.iter().enumerate() {
                    let passed = params.clone().filter(|&own| shows(argument, own));
                    if !is_showable(argument)
                        || passed.clone().any(|own| unshowable.contains(&(caller, own)))
                    {
                        unshowable.insert((*callee, at));
                    }
                    if self.shown.contains(&(*callee, at)) {
                        self.shown.extend(passed.map(|own| (caller, own)));
                        if unshowable.contains(&(*callee, at)) {
                            self.copied.insert(*callee);
                        }
                    }
                    if self.copied.contains(callee) && argument.is_generic() {
                        self.copied.insert(caller);
                        if self.concrete.contains(callee) {
                            self.concrete.insert(caller);
                        }
                    }
                }
            }
        }
    }

    fn instantiate(&mut self, program: &Program, uses: &Uses) -> Result<(), Diagnostic> {
        let own = || declared(program).filter(|&id| !program[id].from_library);
        // What nothing else reaches comes last. It stays generic, or else is copied for `Int`, which
        // meets every constraint.
        let has_copies =
            |id: &CallableId| self.copied.contains(id) || program[*id].has_functor_params();
        let (copied, plain): (Vec<_>, Vec<_>) = own().partition(has_copies);
        let mut seen = FxHashSet::default();
        for root in plain.into_iter().chain(copied) {
            let unused = (
                root,
                self.key(program, root, &fullest(&program[root], self.concrete.contains(&root))),
            );
            let mut pending =
                Vec::from_iter((!self.instances.contains_key(&root)).then_some(unused));
            while let Some((id, arguments)) = pending.pop() {
                if !seen.insert((id, arguments.clone())) {
                    continue;
                }
                let named = uses.get(&id).into_iter().flatten().rev();
                for (used, types, _) in
                    named.filter(|it| !is_left_out(&program[id], &arguments, it.2))
                {
                    let types: Vec<Ty> = types.iter().map(|ty| ty.substitute(&arguments)).collect();
                    pending.push((*used, self.key(program, *used, &types)));
                }
                if has_copies(&id) {
                    let instances = self.instances.entry(id).or_default();
                    let is_type = matches!(program[id].origin, Origin::Constructor(_));
                    if let Some(hidden) = generic_types::hidden_argument(id, &arguments)
                        .filter(|_| self.concrete.contains(&id))
                    {
                        return Err(problems::hidden_type(&program[id], &program[hidden]));
                    }
                    let most = if self.concrete.contains(&id) {
                        MOST_CONCRETE_INSTANCES
                    } else {
                        MOST_INSTANCES
                    };
                    let is_recursive = self.copied.contains(&id)
                        && !program[id].from_library
                        && !is_type
                        && instances.len() >= most;
                    if is_recursive || arguments.iter().any(is_huge) {
                        return Err(problems::too_many_instances(&program[id]));
                    }
                    instances.push(Instance { arguments, suffix: String::new() });
                }
            }
        }
        Ok(())
    }

    fn name_instances(&mut self, program: &Program) {
        for (&id, instances) in self.instances.iter_mut().filter(|it| it.1.len() > 1) {
            let (mut taken, callable) = (FxHashSet::default(), &program[id]);
            for instance in instances.iter_mut().filter(|it| !it.arguments.is_empty()) {
                let types = instance.fixed_types(&callable.type_params);
                let words: String = types.map(|ty| words(program, ty)).collect();
                let of = if words.is_empty() { "" } else { "Of" };
                let wanted = format!("{}{of}{words}", letters(callable, &instance.arguments));
                instance.suffix = unused(&wanted, |it| taken.contains(it));
                taken.insert(instance.suffix.clone());
            }
        }
    }
}

/// The callables that have a declaration with a body, and then the constructors.
fn declared(program: &Program) -> impl Iterator<Item = CallableId> {
    let types = program.udts.keys().map(|id| CallableId(id.0));
    written(program).map(|(id, _)| id).chain(types.filter(|id| program.callables.contains_key(id)))
}

fn is_huge(ty: &Ty) -> bool {
    let mut parts = 0;
    ty.contains(&mut |_| {
        parts += 1;
        parts > MOST_TYPE_PARTS
    })
}

/// Whether the QDK can put a value of this type in a string.
pub fn is_showable(ty: &Ty) -> bool {
    !ty.contains(&mut |part| matches!(part, Ty::Udt(..) | Ty::Arrow(_)))
}

/// Whether printing a `ty` prints a value of this type parameter.
fn shows(ty: &Ty, param: usize) -> bool {
    match ty {
        Ty::Array(element) => shows(element, param),
        Ty::Tuple(items) => items.iter().any(|item| shows(item, param)),
        other => *other == Ty::Param(param as u32),
    }
}

fn default_needs_type(ty: &Ty) -> bool {
    match ty {
        Ty::Tuple(items) => items.iter().any(default_needs_type),
        other => matches!(other, Ty::Param(_)),
    }
}

/// A type as a part of a name.
fn words(program: &Program, ty: &Ty) -> String {
    match ty {
        Ty::Array(element) => words(program, element) + "Array",
        Ty::Tuple(items) if !items.is_empty() => {
            items.iter().map(|it| words(program, it)).collect()
        }
        Ty::Udt(id, arguments) => {
            let arguments = arguments.iter().map(|it| words(program, it));
            program[*id].name.to_string() + &String::from_iter(arguments)
        }
        Ty::Arrow(_) => "Callable".to_owned(),
        other => program.type_name(other).replace('…', ""),
    }
}
