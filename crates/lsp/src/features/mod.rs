//! A public module for each thing that an editor can ask, and private ones for what those share.

pub mod commands;
mod comments;
pub mod completion;
mod cursor;
mod describe;
mod diff;
pub mod fixes;
pub mod folding;
pub mod formatting;
mod fuzzy;
pub mod hover;
pub mod inlay_hints;
pub mod lenses;
pub mod navigation;
mod receiver;
pub mod references;
pub mod rename;
pub mod semantic_tokens;
pub mod signature_help;
pub mod symbols;
pub mod task;
