//! OpenQASM 3 and 2.

mod decision;
mod expressions;
mod gates;
mod refusal;
mod returns;
mod script;
mod three;
mod two;

pub use returns::comment;
pub use three::qasm3;
pub use two::qasm2;
