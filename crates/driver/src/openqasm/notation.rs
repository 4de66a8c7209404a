//! Writes the value of a program as the users of OpenQASM read it.

use obelus_qasm::Notation;
use obelus_vm::Value;

/// Bits become text, with the highest first. A qubit that was lost gives `L`.
pub(crate) fn written(notation: &Notation, value: &Value) -> Value {
    match (notation, value) {
        _ if value.is_unit() => Value::UNIT,
        (Notation::Key, Value::Tuple(registers) | Value::Array(registers))
            if matches!(value, Value::Tuple(_))
                || matches!(registers[..], [Value::Array(_), ..]) =>
        {
            Value::String(Vec::from_iter(registers.iter().rev().map(digits)).join(" "))
        }
        (Notation::Key, only) => Value::String(digits(only)),
        (Notation::Outputs(unsigned), Value::Tuple(all)) if unsigned.len() > 1 => Value::Tuple(
            all.iter().zip(unsigned).map(|(it, &is_unsigned)| output(it, is_unsigned)).collect(),
        ),
        (Notation::Outputs(unsigned), only) => output(only, unsigned == &[true]),
    }
}

fn digits(bits: &Value) -> String {
    let digit = |bit: &Value| {
        if let &Value::Result(bit) = bit { char::from(b'0' + u8::from(bit)) } else { 'L' }
    };
    match bits {
        Value::Array(all) => all.iter().rev().map(digit).collect(),
        only => digit(only).into(),
    }
}

fn output(value: &Value, is_unsigned: bool) -> Value {
    let is_bit = |it: &Value| matches!(it, Value::Result(_) | Value::Loss);
    match value {
        _ if is_bit(value) => Value::String(digits(value)),
        Value::Array(items) if items.first().is_some_and(is_bit) => Value::String(digits(value)),
        Value::Array(items) => {
            Value::Array(items.iter().map(|it| output(it, is_unsigned)).collect())
        }
        &Value::Int(number) if is_unsigned => Value::BigInt((number as u64).into()),
        _ => value.clone(),
    }
}
