//! Calls Q# from Rust, and keeps declarations, variables and qubits between the calls.
//!
//! # Typed arguments and values
//!
//! ```
//! use obelus::session::{RunOptions, Session, Struct};
//!
//! let mut session = Session::new(&RunOptions::default());
//! session.eval("
//!     struct Point { X : Double, Y : Double }
//!     function Scaled(point : Point, factor : Double) : Point {
//!         new Point { X = factor * point.X, Y = factor * point.Y }
//!     }
//! ")?;
//!
//! let point = Struct::with_fields("Point", [("X", 1.5.into()), ("Y", 2.0.into())]);
//! let value = session.call("Scaled", (point, 2.0))?;
//! let scaled = value.as_struct().unwrap();
//! assert_eq!((scaled.name(), scaled.field("Y").unwrap().as_double()), ("Point", Some(4.0)));
//!
//! // A callable of the library, at the types of its arguments.
//! assert_eq!(session.call("Std.Arrays.Reversed", [1, 2, 3])?, [3, 2, 1].into());
//! // An argument of the wrong type is refused, and the session goes on.
//! assert!(session.call("Scaled", (value, 2)).is_err());
//! # Ok::<(), obelus::session::SessionError>(())
//! ```
//!
//! # Live qubits and amplitudes
//!
//! ```
//! use obelus::session::{RunOptions, Session};
//!
//! let mut options = RunOptions::default();
//! options.seed = 7;
//! let mut session = Session::new(&options);
//! let pair = session.eval("use pair = Qubit[2]; pair")?;
//! let [left, right] = pair.as_slice().unwrap() else { unreachable!() };
//! session.call("H", left)?;
//! session.call("CNOT", (left, right))?;
//!
//! let amplitudes = session.amplitudes()?;
//! let states: Vec<_> = amplitudes.iter().map(|it| format!("{:02b}", it.basis)).collect();
//! assert_eq!(states, ["00", "11"]);
//! assert!((amplitudes[1].value.re - 0.5_f64.sqrt()).abs() < 1e-12);
//!
//! assert_eq!(session.eval("M(pair[0]) == M(pair[1])")?.as_bool(), Some(true));
//! # Ok::<(), obelus::session::SessionError>(())
//! ```
//!
//! # A project, shots and circuits
//!
//! ```
//! use obelus::session::{ExportFormat, RunOptions, Session, Value};
//! use obelus::workspace::Workspace;
//!
//! // `Workspace::open` reads a file or a project from the disk.
//! let mut workspace = Workspace::new();
//! workspace.set_text("coin.qs", "operation Toss() : Result { use q = Qubit(); H(q); MResetZ(q) }")?;
//! let mut session = Session::of(workspace, &RunOptions::default())?;
//!
//! let counts = session.sample("Toss()", 1000)?;
//! assert_eq!((&counts[1].0, counts[0].1 + counts[1].1), (&Value::Result(true), 1000));
//! assert!(session.export("Toss()", ExportFormat::Qasm3)?.contains("measure"));
//! # Ok::<(), obelus::session::SessionError>(())
//! ```
//!
//! A session is `Send`. A [`Monitor`] in its options can stop a run from another thread.

pub use num_bigint::{BigInt, BigUint};
pub use num_complex::Complex64;
pub use obelus_driver::{
    Amplitude, Backend, Completions, Distribution, Drawing, Estimate, ExportFormat, Monitor,
    Precision, RunFailure, RunOptions, Session, SessionError, Truncation,
};
pub use obelus_hir::Pauli;
pub use obelus_vm::{CallableHandle, QubitHandle, Struct, StructType, Value};
