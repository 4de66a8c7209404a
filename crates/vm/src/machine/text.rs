//! Building strings.

use obelus_ir::TypeId;

use super::Machine;
use crate::cell::Cell;
use crate::fuel::Fuel;
use crate::{Fault, Value, codes, limits};

impl Machine<'_> {
    pub fn format(&mut self, parts: &[Cell], types: &[TypeId]) -> Result<Cell, Fault> {
        let mut text = Cell::from(String::new());
        for (part, &ty) in parts.iter().zip(types) {
            text = match ty {
                TypeId::STRING => append_text(text, part.text(), &mut self.fuel)?,
                _ => {
                    let shown = show(self.value_of(part, ty)?, &mut self.fuel)?;
                    append_text(text, &shown, &mut self.fuel)?
                }
            };
        }
        Ok(text)
    }
}

fn show(value: Value, fuel: &mut Fuel) -> Result<String, Fault> {
    /// Finding the digits of a number takes quadratic time.
    fn steps(value: &Value) -> usize {
        match value {
            Value::BigInt(number) => number.iter_u64_digits().len().pow(2),
            Value::Array(items) | Value::Tuple(items) => items.iter().map(steps).sum(),
            _ => 0,
        }
    }
    match steps(&value) {
        steps if Fuel::is_long(steps) => fuel.wait_for(steps, move || value.to_string()),
        _ => Ok(value.to_string()),
    }
}

pub(super) fn append_text(mut text: Cell, more: &str, fuel: &mut Fuel) -> Result<Cell, Fault> {
    check_text_size(text.text().len() + more.len())?;
    let own = text.text_mut(fuel)?;
    fuel.append_text(own, more)?;
    Ok(text)
}

pub(super) fn check_text_size(bytes: usize) -> Result<(), Fault> {
    if bytes <= limits::STRING_BYTES {
        return Ok(());
    }
    let message = format!("a string of {bytes} bytes passes the limit of {}", limits::STRING_BYTES);
    Err(Fault::new(codes::SIZE_LIMIT, message))
}
