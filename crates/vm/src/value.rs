//! Values as they enter and leave a run.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use obelus_ir::{Pauli, TypeId, descend};

use crate::handle::{Owner, QubitHandle};

/// A Q# value. It is displayed as string interpolation shows it.
///
/// Two values of one type are equal exactly when they look the same. So NaN equals itself, and a
/// [`Struct`] equals the value that it wraps. But a qubit of a session equals only that qubit, and a
/// callable of one only its own clones.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// An `Int`.
    Int(i64),
    /// A `BigInt`.
    BigInt(BigInt),
    /// A `Double`.
    Double(f64),
    /// A `Bool`.
    Bool(bool),
    /// A `String`.
    String(String),
    /// A `Result`. `One` is `true`.
    Result(bool),
    /// The result of measuring a lost qubit.
    Loss,
    /// A `Pauli`.
    Pauli(Pauli),
    /// A qubit of the session that returned it.
    Qubit(QubitHandle),
    /// A `Range`. One that lacks its start or its end can only slice.
    Range {
        /// The first value.
        start: Option<i64>,
        /// The distance between two values.
        step: i64,
        /// The bound, which is included.
        end: Option<i64>,
    },
    /// An array, whose items have one type.
    Array(Vec<Value>),
    /// A tuple. `Unit` has no items.
    Tuple(Vec<Value>),
    /// A function or an operation of the session that returned it.
    Callable(CallableHandle),
    /// A value of a `struct` or a `newtype`.
    Struct(Struct),
}

/// A user-defined type, as far as its values show it. All of them can share one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StructType {
    name: String,
    fields: Vec<(String, Vec<usize>)>,
    #[doc(hidden)]
    pub is_newtype: bool,
    /// Tells it from a later type of the same name.
    #[doc(hidden)]
    pub declared: Option<obelus_ir::SourceType>,
}

impl StructType {
    /// Each field has a name, and the tuple indices that lead to it from the wrapped value.
    pub fn new(name: impl Into<String>, fields: Vec<(String, Vec<usize>)>) -> Self {
        Self { name: name.into(), fields, is_newtype: false, declared: None }
    }
}

/// A value together with its user-defined type.
#[derive(Clone, Debug)]
pub struct Struct {
    ty: Arc<StructType>,
    wrapped: Box<Value>,
}

impl Struct {
    /// A type with several fields wraps a tuple, and a type with one wraps that field.
    pub fn new(ty: impl Into<Arc<StructType>>, wrapped: Value) -> Self {
        Self { ty: ty.into(), wrapped: Box::new(wrapped) }
    }

    #[doc(hidden)]
    pub fn ty(&self) -> &StructType {
        &self.ty
    }

    /// The name of its type.
    pub fn name(&self) -> &str {
        &self.ty.name
    }

    /// What the postfix `!` gives.
    pub fn wrapped(&self) -> &Value {
        &self.wrapped
    }

    /// The same, by value.
    pub fn into_wrapped(self) -> Value {
        *self.wrapped
    }

    /// The fields that have names, in order, as far as the wrapped value has them.
    pub fn fields(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.ty.fields.iter().filter_map(|(name, path)| {
            let field = path.iter().try_fold(self.wrapped(), |value, &index| match value {
                Value::Tuple(items) => items.get(index),
                _ => None,
            });
            Some((name.as_str(), field?))
        })
    }

    /// The field with this name.
    pub fn field(&self, name: &str) -> Option<&Value> {
        self.fields().find(|field| field.0 == name).map(|field| field.1)
    }
}

/// A callable with its functors and its captures. The session that returned it takes it back.
#[derive(Clone, Debug)]
pub struct CallableHandle {
    pub(crate) name: Arc<str>,
    pub(crate) owner: Owner,
    pub(crate) key: u64,
    /// With its functors, which the IR does not know. Whoever has the typed tree fills it.
    #[doc(hidden)]
    pub ty: Option<Arc<obelus_ir::SourceType>>,
    /// Set only on the way to a run that starts afresh.
    pub(crate) closure: Option<Arc<Closure>>,
}

/// A callable in the terms of some other code than its session's.
#[derive(Debug)]
pub(crate) struct Closure {
    pub word: u64,
    pub captures: Vec<Value>,
    pub ty: TypeId,
}

/// Closures can be nested to any depth.
impl Drop for Closure {
    fn drop(&mut self) {
        descend(|| self.captures.clear());
    }
}

impl CallableHandle {
    /// With its functors, as in `Adjoint S`.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn identity(&self) -> (&str, u64, u64) {
        (&self.name, self.owner.0, self.key)
    }

    /// One that nothing takes back.
    pub(crate) fn named(name: String) -> Self {
        Self { name: name.into(), owner: Owner::NONE, key: 0, ty: None, closure: None }
    }
}

impl Value {
    /// The value `()`.
    pub const UNIT: Self = Self::Tuple(Vec::new());

    /// Whether it is `()`, or wraps that.
    pub fn is_unit(&self) -> bool {
        matches!(self.unwrapped(), Self::Tuple(items) if items.is_empty())
    }

    /// The value without the user-defined types round it.
    pub fn unwrapped(&self) -> &Self {
        let mut value = self;
        while let Self::Struct(outer) = value {
            value = outer.wrapped();
        }
        value
    }

    /// Orders values of different kinds.
    fn rank(&self) -> u8 {
        match self {
            Self::Int(_) => 0,
            Self::BigInt(_) => 1,
            Self::Double(_) => 2,
            Self::Bool(_) => 3,
            Self::String(_) => 4,
            Self::Result(_) => 5,
            Self::Loss => 6,
            Self::Pauli(_) => 7,
            Self::Qubit(_) => 8,
            Self::Range { .. } => 9,
            Self::Array(_) => 10,
            Self::Tuple(_) => 11,
            Self::Callable(_) => 12,
            Self::Struct(_) => self.unwrapped().rank(),
        }
    }
}

impl Default for Value {
    fn default() -> Self {
        Self::UNIT
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        use Value::*;
        match (self, other) {
            (Int(a), Int(b)) => a.cmp(b),
            (BigInt(a), BigInt(b)) => a.cmp(b),
            (Double(a), Double(b)) if a.is_nan() || b.is_nan() => a.is_nan().cmp(&b.is_nan()),
            (Double(a), Double(b)) => a.total_cmp(b),
            (Bool(a), Bool(b)) | (Result(a), Result(b)) => a.cmp(b),
            (String(a), String(b)) => a.cmp(b),
            (Callable(a), Callable(b)) => a.identity().cmp(&b.identity()),
            (Pauli(a), Pauli(b)) => (*a as u8).cmp(&(*b as u8)),
            (Qubit(a), Qubit(b)) => a.identity().cmp(&b.identity()),
            (Range { start, step, end }, Range { start: a, step: b, end: c }) => {
                (start, step, end).cmp(&(a, b, c))
            }
            (Array(a), Array(b)) | (Tuple(a), Tuple(b)) => {
                // Most values that are sorted are arrays of results with a long common start.
                let is_same =
                    |pair: &(&Self, &Self)| matches!(pair, (Result(a), Result(b)) if a == b);
                let common = a.iter().zip(b).take_while(is_same).count();
                a[common..].cmp(&b[common..])
            }
            (Struct(_), _) | (_, Struct(_)) => self.unwrapped().cmp(other.unwrapped()),
            _ => self.rank().cmp(&other.rank()),
        }
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Value {}
