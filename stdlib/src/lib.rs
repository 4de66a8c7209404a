//! The standard library of classic and modern Q#.
