//! Parses classic and modern Q#: text → logos lexer → token filter → LALRPOP grammar → tree.
//!
//! - One grammar accepts both eras. The edition only picks among trees for the same text.
//! - Parsing never stops early. A mistake gives one error, and is mended or left as an `Error` node.
//! - No tree is deeper than [`MAX_DEPTH`], so later passes may recurse.
//! - The time is linear in the length of the text, valid or not.
//!
//! This crate is internal to obelus and promises no stable API.

#![forbid(unsafe_code)]

mod age;
mod build;
mod characters;
mod collector;
mod cuts;
mod filter;
mod fragment;
mod functor_param;
mod guess;
mod lexer;
mod limits;
mod outline;
mod parser;
mod pieces;
mod pipeline;
mod problems;
mod recover;
pub mod respell;
mod token;
mod tree;

pub use age::Age;
pub use characters::{continues_name, is_blank};
pub use filter::CONTEXTUAL_KEYWORDS;
pub use fragment::{Fragment, continues, is_incomplete, parse_expr, parse_fragment};
pub use guess::{Guess, guess_edition};
pub use limits::{MAX_DEPTH, MAX_DIGITS, MAX_ERRORS, MAX_NESTING};
pub use outline::{BodyEdit, GapEdit, Outline};
pub use problems::{DEPRECATED_SYNTAX, FOREIGN_SYNTAX, old_array};
pub use token::{Kind, LiteralKind, Token};
pub use tree::{Tree, parse_file, parse_item, scan, tokenize};
