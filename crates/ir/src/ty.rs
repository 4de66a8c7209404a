//! Concrete types, each stored once.

use std::ops::Index;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeId(u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Int,
    BigInt,
    Double,
    Bool,
    String,
    Result,
    Pauli,
    Qubit,
    /// Its start, step and end. An open range lacks its start, its end or both.
    Range {
        has_start: bool,
        has_end: bool,
    },
    Array(TypeId),
    /// A user-defined type is the type that it wraps, so most are tuples too.
    Tuple(Vec<TypeId>),
    Callable {
        input: TypeId,
        output: TypeId,
    },
}

impl TypeId {
    pub const UNIT: Self = Self(0);
    pub const INT: Self = Self(1);
    pub const BIG_INT: Self = Self(2);
    pub const DOUBLE: Self = Self(3);
    pub const BOOL: Self = Self(4);
    pub const STRING: Self = Self(5);
    pub const RESULT: Self = Self(6);
    pub const PAULI: Self = Self(7);
    pub const QUBIT: Self = Self(8);
    pub const RANGE: Self = Self(9);
    pub const QUBITS: Self = Self(10);
}

#[derive(Clone, Debug)]
pub struct Types {
    /// Each with the number of parts that it has when written out.
    types: Vec<(Type, usize)>,
    ids: FxHashMap<Type, TypeId>,
}

impl Default for Types {
    fn default() -> Self {
        let mut types = Self { types: Vec::new(), ids: FxHashMap::default() };
        // In the order of the constants of `TypeId`.
        for ty in [
            Type::Tuple(Vec::new()),
            Type::Int,
            Type::BigInt,
            Type::Double,
            Type::Bool,
            Type::String,
            Type::Result,
            Type::Pauli,
            Type::Qubit,
            Type::Range { has_start: true, has_end: true },
            Type::Array(TypeId::QUBIT),
        ] {
            types.intern(ty);
        }
        types
    }
}

impl Types {
    pub fn intern(&mut self, ty: Type) -> TypeId {
        if let Some(&id) = self.ids.get(&ty) {
            return id;
        }
        let parts = match &ty {
            Type::Array(element) => std::slice::from_ref(element),
            Type::Tuple(items) => items,
            Type::Callable { input, output } => &[*input, *output],
            _ => &[],
        };
        let size = parts.iter().fold(1, |size: usize, &part| size.saturating_add(self.size(part)));
        let id = TypeId(self.types.len() as u32);
        self.ids.insert(ty.clone(), id);
        self.types.push((ty, size));
        id
    }

    /// Whether a value of the type may have qubits in it, other than the captures of a callable.
    pub fn has_qubits(&self, id: TypeId) -> bool {
        crate::descend(|| match &self[id] {
            Type::Qubit => true,
            Type::Array(element) => self.has_qubits(*element),
            Type::Tuple(items) => items.iter().any(|&item| self.has_qubits(item)),
            _ => false,
        })
    }

    /// The same, but a callable counts too, for what it may have captured.
    pub fn may_reach_qubits(&self, id: TypeId) -> bool {
        crate::descend(|| match &self[id] {
            Type::Qubit | Type::Callable { .. } => true,
            Type::Array(element) => self.may_reach_qubits(*element),
            Type::Tuple(items) => items.iter().any(|&item| self.may_reach_qubits(item)),
            _ => false,
        })
    }

    /// The number of parts that the type has when written out.
    pub fn size(&self, id: TypeId) -> usize {
        self.types[id.0 as usize].1
    }

    /// Whether its values fit in 64 bits and own nothing.
    pub fn is_word(&self, id: TypeId) -> bool {
        use Type::*;
        id == TypeId::UNIT || matches!(self[id], Int | Double | Bool | Result | Pauli | Qubit)
    }

    pub fn element(&self, array: TypeId) -> Option<TypeId> {
        if let Type::Array(element) = self[array] { Some(element) } else { None }
    }

    /// The items of a tuple or a range.
    pub fn items(&self, id: TypeId) -> Option<&[TypeId]> {
        match &self[id] {
            Type::Tuple(items) => Some(items),
            Type::Range { .. } => Some(&[TypeId::INT; 3]),
            _ => None,
        }
    }

    /// The arguments that stand for a callable's input: the items of a tuple, or else itself.
    pub fn spread(&self, input: TypeId) -> Vec<TypeId> {
        if let Type::Tuple(items) = &self[input] { items.clone() } else { vec![input] }
    }
}

impl Index<TypeId> for Types {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.types[id.0 as usize].0
    }
}
