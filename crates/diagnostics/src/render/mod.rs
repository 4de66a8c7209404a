//! Turns the diagnostics of any number of programs into one document.
//!
//! Every renderer escapes what came from the user (file names, source text and messages), so that
//! it stays text in that format. A document ends in a newline unless it is empty.

mod escape;
mod excerpt;
mod github;
mod human;
mod json;
mod report;
mod sarif;
mod short;
mod table;

pub use escape::{printable, xml_text};
pub use github::github;
pub use human::human;
pub use json::{json, json_location};
pub use report::Report;
pub use sarif::{Rule, sarif, sarif_with_rules};
pub use short::short;
pub use table::table;
