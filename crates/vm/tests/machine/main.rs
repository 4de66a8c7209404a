//! The machine by itself, with a host that has no quantum state.

mod events;
mod malformed;
mod sequences;
mod source;
