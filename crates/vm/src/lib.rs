//! Runs the gate IR of obelus.
