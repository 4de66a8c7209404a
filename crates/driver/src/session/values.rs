//! Puts types on the values that leave a session, and holds those that enter to their types.

use std::collections::HashMap;
use std::iter::zip;
use std::sync::Arc;

use obelus_hir::{Functors, Program, Ty, Udt, UdtId, descend};
use obelus_vm::{CallableHandle, Struct, StructType, Value};

use super::instances;
use super::partial_types::{HOLE, common};

/// Deeper values have no type, and could not be walked.
const DEEPEST: usize = obelus_grammar::MAX_NESTING as usize;

/// Names the structs in `value`, and notes the type of each callable.
pub(super) fn typed(program: &Program, mut value: Value, ty: &Ty) -> Value {
    Typing { program, structs: HashMap::new() }.visit(&mut value, ty);
    value
}

struct Typing<'p> {
    program: &'p Program,
    structs: HashMap<UdtId, Arc<StructType>>,
}

impl Typing<'_> {
    fn visit(&mut self, value: &mut Value, ty: &Ty) {
        match (ty, value) {
            (Ty::Udt(id, arguments), value) => {
                let udt = &self.program[*id];
                descend(|| self.visit(value, &udt.wrapped.substitute(arguments)));
                let named = self.structs.entry(*id).or_insert_with(|| {
                    let fields = udt.fields.iter().map(|it| (it.name.to_string(), it.path.clone()));
                    let mut ty = StructType::new(udt.full_name(), fields.collect());
                    ty.is_newtype = !udt.is_struct;
                    ty.into()
                });
                *value = Value::Struct(Struct::new(named.clone(), std::mem::take(value)));
            }
            (Ty::Array(element), Value::Array(items)) => {
                descend(|| items.iter_mut().for_each(|item| self.visit(item, element)));
            }
            (Ty::Tuple(types), Value::Tuple(items)) => {
                descend(|| zip(items, &**types).for_each(|(item, ty)| self.visit(item, ty)));
            }
            (Ty::Arrow(_), Value::Callable(handle)) => handle.ty = Some(ty.clone().into()),
            _ => {}
        }
    }
}

/// The type of `value`, as far as it shows one. The error says what is wrong with it.
pub(super) fn type_of(program: &Program, value: &Value, depth: usize) -> Result<Ty, String> {
    if depth > DEEPEST {
        return Err(format!("it is nested past the limit of {DEEPEST}"));
    }
    let part = |value| descend(|| type_of(program, value, depth + 1));
    Ok(match value {
        Value::Int(_) => Ty::Int,
        Value::BigInt(_) => Ty::BigInt,
        Value::Double(_) => Ty::Double,
        Value::Bool(_) => Ty::Bool,
        Value::String(_) => Ty::String,
        Value::Result(_) | Value::Loss => Ty::Result,
        Value::Pauli(_) => Ty::Pauli,
        Value::Qubit(_) => Ty::Qubit,
        Value::Range { start: Some(_), end: Some(_), .. } => Ty::Range,
        Value::Range { start, end, .. } => {
            Ty::OpenRange { has_start: start.is_some(), has_end: end.is_some() }
        }
        Value::Tuple(items) => Ty::Tuple(items.iter().map(part).collect::<Result<_, _>>()?),
        Value::Array(items) => Ty::array(items.iter().try_fold(HOLE, |so_far, item| {
            common(&so_far, &part(item)?)
                .ok_or_else(|| "the items of an array differ in type".to_owned())
        })?),
        Value::Struct(given) => {
            match given.ty().declared.clone().or_else(|| named_type(program, given)) {
                Some(Ty::Udt(id, arguments)) if !arguments.is_empty() => {
                    let udt = &program[id];
                    let in_order = from_fields(given, udt, &udt.wrapped, &mut Vec::new());
                    let wrapped = in_order.as_ref().unwrap_or(given.wrapped());
                    let found = descend(|| type_of(program, wrapped, depth + 1))?;
                    Ty::Udt(id, instances::arguments(udt, &arguments, &found))
                }
                plain => part(given.wrapped()).map(|_| plain.unwrap_or(HOLE))?,
            }
        }
        Value::Callable(handle) => callable_type(program, handle),
        _ => HOLE,
    })
}

/// The latest of that name, since a session may declare a type again.
fn named_type(program: &Program, given: &Struct) -> Option<Ty> {
    let named = program
        .udts
        .iter()
        .rfind(|(_, udt)| given.name().ends_with(&*udt.name) && udt.full_name() == given.name());
    named.map(|(id, udt)| Ty::declared(*id, udt.type_params.len()))
}

pub(super) fn callable_type(program: &Program, handle: &CallableHandle) -> Ty {
    let (ty, mut is_known) = (handle.ty.as_deref().cloned().unwrap_or(HOLE), true);
    ty.for_each_udt(&mut |id| is_known &= program.udts.contains_key(&id));
    if is_known { ty } else { HOLE }
}

/// `value` as the machine takes it. The checker has seen all of it but the insides of structs.
pub(super) fn conformed(program: &Program, value: &Value, ty: &Ty) -> Result<Value, String> {
    let part = |value, ty| descend(|| conformed(program, value, ty));
    let unfit = |found: &str| Err(format!("expected `{}`, found `{found}`", program.type_name(ty)));
    Ok(match (ty, value) {
        (Ty::Udt(id, arguments), Value::Struct(given)) => {
            unwrapped(program, given, &program[*id], arguments)?
        }
        (_, Value::Struct(given)) => return unfit(given.name()),
        (Ty::Array(element), Value::Array(items)) => {
            Value::Array(items.iter().map(|item| part(item, element)).collect::<Result<_, _>>()?)
        }
        (Ty::Tuple(types), Value::Tuple(items)) if types.len() == items.len() => Value::Tuple(
            zip(items, &**types).map(|(item, ty)| part(item, ty)).collect::<Result<_, _>>()?,
        ),
        _ => match type_of(program, value, 0)? {
            found if fits(&found, ty) => value.clone(),
            found => return unfit(&program.type_name(&found)),
        },
    })
}

fn unwrapped(
    program: &Program,
    given: &Struct,
    udt: &Udt,
    arguments: &[Ty],
) -> Result<Value, String> {
    if given.name() != &*udt.name && given.name() != udt.full_name() {
        return Err(format!("expected `{}`, found `{}`", udt.full_name(), given.name()));
    }
    let names = || udt.fields.iter().map(|field| &*field.name);
    let is_as_declared =
        given.fields().map(|(name, _)| name).eq(names()) || given.fields().next().is_none();
    // The fields may be given in any order, and as a flat list.
    let is_complete = given.fields().count() == udt.fields.len();
    let ty = &udt.wrapped.substitute(arguments);
    match from_fields(given, udt, &udt.wrapped, &mut Vec::new()).filter(|_| is_complete) {
        Some(wrapped) => conformed(program, &wrapped, ty),
        None if is_as_declared => conformed(program, given.wrapped(), ty),
        None => Err(format!(
            "the fields of `{}` are `{}`",
            udt.name,
            Vec::from_iter(names()).join("`, `")
        )),
    }
}

/// The part of the wrapped value at `path`, if the fields of `given` cover it.
fn from_fields(given: &Struct, udt: &Udt, ty: &Ty, path: &mut Vec<usize>) -> Option<Value> {
    if let Some(field) = udt.fields.iter().find(|field| field.path == *path) {
        return given.field(&field.name).cloned();
    }
    let Ty::Tuple(types) = ty else { return None };
    let items = types.iter().enumerate().map(|(index, ty)| {
        path.push(index);
        let item = from_fields(given, udt, ty, path);
        path.pop();
        item
    });
    items.collect::<Option<_>>().map(Value::Tuple)
}

/// An operation with more functors fits where fewer are expected.
fn fits(found: &Ty, expected: &Ty) -> bool {
    match (found, expected) {
        (Ty::Array(a), Ty::Array(b)) => fits(a, b),
        (Ty::Tuple(a), Ty::Tuple(b)) => {
            a.len() == b.len() && zip(&**a, &**b).all(|(a, b)| fits(a, b))
        }
        (Ty::Arrow(a), Ty::Arrow(b)) => {
            let has_functors = matches!((a.functors, b.functors),
                (Functors::Known(have), Functors::Known(want)) if want.without(have).is_empty());
            a.kind == b.kind
                && has_functors
                && fits(&b.input, &a.input)
                && fits(&a.output, &b.output)
        }
        _ => found == expected,
    }
}
