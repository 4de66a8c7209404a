// Qubits go on after a measurement or a reset, which the base profile must defer or rename.
// Exports to qasm3 and qir.
operation Main() : Result[] {
    use (a, b) = (Qubit(), Qubit());
    Ry(1.0, a);
    let first = M(a);
    CNOT(a, b);
    H(a);
    let second = M(a);
    let again = M(a);
    Reset(a);
    Ry(2.0, a);
    CNOT(a, b);
    Reset(a);
    let parity = Measure([PauliX, PauliZ], [a, b]);
    [first, second, again, parity, One, MResetX(a), MResetZ(b)]
}
