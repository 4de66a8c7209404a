//! Sessions, driven as a REPL would drive them.

mod failures;
mod growth;
mod refusals;
mod script;
mod shortage;
mod values;
