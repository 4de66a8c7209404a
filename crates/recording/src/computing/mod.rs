//! Records for a machine that computes. Where a plain recording would go through the cases of a
//! value, this one leaves the value to the circuit, and a loop on measurements with it.

mod arithmetic;
mod choices;
mod computed;
mod fitting;
mod indexing;
mod iteration;
mod knowledge;
mod loops;
mod shapes;
mod snapshot;
mod state;
mod terms;

pub(crate) use state::{Computing, Exits};
