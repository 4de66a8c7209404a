//! Calls of the functions that the program leaves to the target machine.

use obelus_diagnostics::{Diagnostic, Span};

use super::body::{Body, pointer};
use super::values::type_of;
use super::variables::key_of;
use crate::{Argument, ExternalCall, codes};

impl Body {
    pub fn call_external(&mut self, call: &ExternalCall) -> Result<(), Diagnostic> {
        let (mut types, mut arguments) = (Vec::new(), Vec::new());
        for argument in &call.arguments {
            let (ty, text) = match argument {
                Argument::Qubit(index) | Argument::Result(index) => ("ptr", pointer(*index)),
                Argument::Value(term) => {
                    let value = self.needed_value(term, "an argument of this call", call.span)?;
                    let ty = if type_of(term) == "i1" { "i1 zeroext" } else { type_of(term) };
                    (ty, format!("{ty} {value}"))
                }
            };
            types.push(ty);
            arguments.push(text);
        }
        types.extend(call.bits.iter().map(|_| "ptr writeonly"));
        arguments.extend(call.bits.iter().map(|&bit| pointer(bit)));
        let (name, returned) =
            (symbol(&call.name), call.value.as_ref().map_or("void", |it| self.ty(it)));
        let attributes = if call.is_measurement || call.is_reset { " #1" } else { "" };
        let declaration = format!("declare {returned} @{name}({}){attributes}", types.join(", "));
        let first = self.externals.entry(name.clone()).or_insert((declaration.clone(), call.span));
        if first.0 != declaration {
            return Err(name_taken(&name, call.span));
        }
        let instruction = format!("call {returned} @{name}({})", arguments.join(", "));
        match &call.value {
            Some(variable) => {
                let value = self.assign(&instruction);
                self.variables.set(key_of(variable), (returned, value));
            }
            None => self.text += &format!("  {instruction}\n"),
        }
        call.bits.iter().for_each(|&bit| self.read_result(bit));
        Ok(())
    }

    /// Adds the external functions to the declarations, unless one clashes with another.
    pub fn declare_externals(&mut self) -> Result<(), Diagnostic> {
        for (name, (declaration, span)) in std::mem::take(&mut self.externals) {
            let other = self.declarations.insert(name.clone(), declaration.clone());
            if name == "main" || other.is_some_and(|it| it != declaration) {
                return Err(name_taken(&name, span));
            }
        }
        Ok(())
    }
}

/// LLVM needs quotes round a name that is not plain ASCII.
fn symbol(name: &str) -> String {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    if name.bytes().all(is_plain) {
        return name.into();
    }
    let escape =
        |byte| if is_plain(byte) { char::from(byte).into() } else { format!("\\{byte:02X}") };
    format!("\"{}\"", name.bytes().map(escape).collect::<String>())
}

fn name_taken(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::EXTERNAL_CALL, format!("QIR cannot have two functions named `{name}`"))
        .label(span, "this calls one whose signature differs from the other's")
        .help("rename the intrinsic; its namespace is no part of its name in QIR")
}
