namespace Microsoft.Quantum.Extensions.Diagnostics {
    /// # Summary
    /// The old name of `Microsoft.Quantum.Diagnostics.DumpMachine`.
    ///
    /// # Example
    /// ```qsharp
    /// use qubits = Qubit[2];
    /// X(qubits[0]);
    /// DumpMachine("after.txt");
    /// ResetAll(qubits);
    /// // after.txt:
    /// // STATE:
    /// // |10⟩: 1.0000+0.0000𝑖
    /// ```
    @Deprecated("Microsoft.Quantum.Diagnostics.DumpMachine")
    function DumpMachine<'T>(location : 'T) : Unit {
        Microsoft.Quantum.Diagnostics.DumpMachine(location);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Diagnostics.DumpRegister`.
    ///
    /// # Example
    /// ```qsharp
    /// use qubits = Qubit[3];
    /// X(qubits[2]);
    /// DumpRegister((), [qubits[2], qubits[0]]);
    /// ResetAll(qubits);
    /// // STATE:
    /// // |10⟩: 1.0000+0.0000𝑖
    /// ```
    @Deprecated("Microsoft.Quantum.Diagnostics.DumpRegister")
    function DumpRegister<'T>(location : 'T, qubits : Qubit[]) : Unit {
        Microsoft.Quantum.Diagnostics.DumpRegister(location, qubits);
    }
}
