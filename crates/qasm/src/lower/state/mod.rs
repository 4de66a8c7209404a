//! What the reader keeps as it goes through a file. Nothing here looks at syntax.

mod body;
mod files;
mod interface;
mod members;
mod place;
mod value;

pub use body::{Body, BodyKind, Effects, Scope};
pub use files::Files;
pub use interface::Interface;
pub use members::{Header, Members, Routine, set_functors};
pub use place::{Place, PlaceKind};
pub use value::Value;
