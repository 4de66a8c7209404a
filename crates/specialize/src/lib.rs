//! Generates the adjoint and controlled bodies of Q# operations.
