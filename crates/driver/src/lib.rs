//! Finds, loads, compiles and runs Q# programs.
