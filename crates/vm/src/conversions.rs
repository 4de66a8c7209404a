//! Values from Rust's own types, and back.

use num_bigint::BigInt;
use obelus_ir::Pauli;

use crate::{Struct, StructType, Value};

macro_rules! from {
    ($($ty:ty => $variant:ident),*) => {$(
        impl From<$ty> for Value {
            fn from(value: $ty) -> Value {
                Value::$variant(value.into())
            }
        }
    )*};
}

from! {
    i64 => Int, i32 => Int, u32 => Int, BigInt => BigInt, f64 => Double, bool => Bool,
    String => String, &str => String, Pauli => Pauli, Struct => Struct
}

macro_rules! from_tuples {
    ($(($($item:ident),*))*) => {$(
        impl<$($item: Into<Value>),*> From<($($item,)*)> for Value {
            #[allow(non_snake_case)]
            fn from(($($item,)*): ($($item,)*)) -> Value {
                Value::Tuple(vec![$($item.into()),*])
            }
        }
    )*};
}

from_tuples! { () (A, B) (A, B, C) (A, B, C, D) (A, B, C, D, E) (A, B, C, D, E, F) }

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Value {
        Value::Array(items.into_iter().map(Into::into).collect())
    }
}

impl<T: Into<Value>, const N: usize> From<[T; N]> for Value {
    fn from(items: [T; N]) -> Value {
        Vec::from(items).into()
    }
}

impl From<&Value> for Value {
    fn from(value: &Value) -> Value {
        value.clone()
    }
}

impl From<std::ops::RangeInclusive<i64>> for Value {
    fn from(range: std::ops::RangeInclusive<i64>) -> Value {
        Value::Range { start: Some(*range.start()), step: 1, end: Some(*range.end()) }
    }
}

impl Struct {
    /// A value of the type `name`, which may lack its namespace. The fields may be in any order.
    pub fn with_fields<'a>(
        name: &str,
        fields: impl IntoIterator<Item = (&'a str, Value)>,
    ) -> Struct {
        let (names, values): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
        let is_alone = values.len() == 1;
        let path =
            |(at, name): (usize, &str)| (name.to_owned(), if is_alone { vec![] } else { vec![at] });
        let ty = StructType::new(name, names.into_iter().enumerate().map(path).collect());
        Struct::new(ty, <[Value; 1]>::try_from(values).map_or_else(Value::Tuple, |[only]| only))
    }
}

impl Value {
    /// The number, if it is an `Int`.
    pub fn as_int(&self) -> Option<i64> {
        if let Value::Int(number) = self { Some(*number) } else { None }
    }

    /// The number, if it is a `Double`.
    pub fn as_double(&self) -> Option<f64> {
        if let Value::Double(number) = self { Some(*number) } else { None }
    }

    /// Its truth, if it is a `Bool`.
    pub fn as_bool(&self) -> Option<bool> {
        if let Value::Bool(truth) = self { Some(*truth) } else { None }
    }

    /// Whether it is `One`, if it is that or `Zero`.
    pub fn as_result(&self) -> Option<bool> {
        if let Value::Result(is_one) = self { Some(*is_one) } else { None }
    }

    /// The text, if it is a `String`.
    pub fn as_str(&self) -> Option<&str> {
        if let Value::String(text) = self { Some(text) } else { None }
    }

    /// The items, if it is an array or a tuple.
    pub fn as_slice(&self) -> Option<&[Value]> {
        if let Value::Array(items) | Value::Tuple(items) = self { Some(items) } else { None }
    }

    /// The value with its type's name and its fields, if it is of a user-defined type.
    pub fn as_struct(&self) -> Option<&Struct> {
        if let Value::Struct(value) = self { Some(value) } else { None }
    }
}
