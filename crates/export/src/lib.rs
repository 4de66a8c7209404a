//! OpenQASM, QIR, circuit drawings and resource counts for Q#.
