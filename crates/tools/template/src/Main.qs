/// Entangles two qubits and measures both.
operation Main() : (Result, Result) {
    use (left, right) = (Qubit(), Qubit());
    Entangle(left, right);
    (MResetZ(left), MResetZ(right))
}

/// Takes two qubits from |00⟩ to (|00⟩ + |11⟩) / √2.
operation Entangle(left : Qubit, right : Qubit) : Unit is Adj + Ctl {
    H(left);
    CNOT(left, right);
}
