namespace Microsoft.Quantum.Extensions.Diagnostics {
    /// # Summary
    /// The old name of `Microsoft.Quantum.Diagnostics.DumpMachine`.
    @Deprecated("Microsoft.Quantum.Diagnostics.DumpMachine")
    function DumpMachine<'T>(location : 'T) : Unit {
        Microsoft.Quantum.Diagnostics.DumpMachine(location);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Diagnostics.DumpRegister`.
    @Deprecated("Microsoft.Quantum.Diagnostics.DumpRegister")
    function DumpRegister<'T>(location : 'T, qubits : Qubit[]) : Unit {
        Microsoft.Quantum.Diagnostics.DumpRegister(location, qubits);
    }
}
