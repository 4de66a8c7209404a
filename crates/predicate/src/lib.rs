//! Arithmetic conditions on qubits, and their reversible circuits.
