//! The gate IR of obelus, and lowering to it.
