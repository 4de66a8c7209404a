//! Sessions, driven as a REPL would drive them.

mod failures;
mod growth;
mod script;
mod values;
