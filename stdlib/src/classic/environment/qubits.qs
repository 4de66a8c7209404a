namespace Microsoft.Quantum.Environment {
    /// # Summary
    /// How many more qubits can be allocated, or -1 on a machine that cannot say. obelus gives -1:
    /// its limit is memory, whose use depends on the state and not only on the number of qubits.
    @Deprecated("")
    operation GetQubitsAvailableToUse() : Int {
        -1
    }

    /// # Summary
    /// How many qubits can be borrowed, or -1 on a machine that cannot say. obelus gives -1, since
    /// it lends fresh qubits: see `GetQubitsAvailableToUse`.
    @Deprecated("")
    operation GetQubitsAvailableToBorrow() : Int {
        -1
    }
}
