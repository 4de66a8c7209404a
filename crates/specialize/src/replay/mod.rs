//! The adjoint of a block, by running its classical code first and its calls afterwards.
//!
//! Each call, `use` and `control` statement is a site, with an array for its values. The forward
//! pass fills those, and lists the sites as it meets them. The backward pass goes through that list
//! from its end:
//!
//! ```text
//! mutable (order, notes0, count0) = ([], [], 0);
//! while angle < 2.0 { order += [0]; notes0 += [(angle, q)]; count0 += 1; angle *= 2.0; }
//! for site in order, backwards { count0 -= 1; Adjoint Rx(notes0[count0]); }
//! ```

mod backward;
mod build;
mod forward;
mod site;

pub(crate) use forward::replay;
