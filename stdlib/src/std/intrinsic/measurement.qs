namespace Std.Intrinsic {
    /// # Summary
    /// Measures a qubit in the Z basis, and leaves it in the state that was seen.
    operation M(qubit : Qubit) : Result {
        body intrinsic;
    }

    /// # Summary
    /// Measures the product of Paulis that has the factor `bases[k]` on `qubits[k]`, and projects
    /// the state onto the eigenspace that was seen: `Zero` for the eigenvalue +1, `One` for -1. A
    /// product of identities gives `Zero`. Fails if the arrays differ in length.
    ///
    /// # Example
    /// ```qsharp
    /// use pair = Qubit[2];
    /// H(pair[0]);
    /// CNOT(pair[0], pair[1]);
    /// Message($"{Measure([PauliY, PauliY], pair)}"); // One
    /// ResetAll(pair);
    /// ```
    operation Measure(bases : Pauli[], qubits : Qubit[]) : Result {
        body intrinsic;
    }

    /// # Summary
    /// Puts a qubit into |0⟩. Qubits entangled with it collapse as if it had been measured.
    operation Reset(qubit : Qubit) : Unit {
        body intrinsic;
    }

    /// # Summary
    /// Puts each qubit into |0⟩, as `Reset` does.
    operation ResetAll(qubits : Qubit[]) : Unit {
        body intrinsic;
    }
}
