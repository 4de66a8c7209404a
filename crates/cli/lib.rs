//! A compiler and simulator for classic and modern Q#.
//!
//! [`Sources`] are compiled to a [`Program`], whose entry point becomes an [`Executable`].
//! Nothing here prints or opens a connection.
//!
//! ```
//! use obelus::{CompileOptions, RunOptions, Sources};
//!
//! let source = "operation Main() : (Result, Result) {
//!     use (left, right) = (Qubit(), Qubit());
//!     H(left);
//!     CNOT(left, right);
//!     (MResetZ(left), MResetZ(right))
//! }";
//! let bell = Sources::from_text("bell.qs", source).compile(&CompileOptions::default())?.main()?;
//!
//! let counts = bell.sample(1000, &RunOptions { seed: 7, ..RunOptions::default() })?;
//! assert_eq!(counts[0].0, "(Zero, Zero)");
//! assert_eq!(counts[0].1 + counts[1].1, 1000);
//!
//! let (value, probability) = &bell.exact(&RunOptions::default())?.outcomes[1];
//! assert_eq!(value, "(One, One)");
//! assert!((probability - 0.5).abs() < 1e-9);
//!
//! let faulty = Sources::from_text("half.qs", "function Half() : Double { 1 / 2 }");
//! assert!(faulty.check(&CompileOptions::default()).has_errors());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub use obelus_driver::*;
