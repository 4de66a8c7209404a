namespace Microsoft.Quantum.Measurement {
    open Std.Arrays;
    open Std.Diagnostics;

    export Std.Measurement.MeasureEachZ as MultiM;

    /// # Summary
    /// Puts a qubit into |0⟩ or |1⟩, whatever its state was.
    operation SetToBasisState(desired : Result, target : Qubit) : Unit {
        if M(target) != desired {
            X(target);
        }
    }

    /// # Summary
    /// Does what `Measure` does, with controlled Pauli gates and a measurement of one extra qubit.
    /// Fails if the arrays differ in length.
    operation MeasureWithScratch(pauli : Pauli[], target : Qubit[]) : Result {
        RequireSameLength(pauli, target, "`pauli` and `target`");
        use scratch = Qubit();
        H(scratch);
        Controlled ApplyPauli([scratch], (pauli, target));
        MResetX(scratch)
    }

    /// # Summary
    /// Measures each product of Paulis on `target` in turn, by a `gadget` such as `Measure` or
    /// `MeasureWithScratch`.
    ///
    /// # Example
    /// ```qsharp
    /// use qubits = Qubit[2];
    /// X(qubits[0]);
    /// let checks = [[PauliZ, PauliZ], [PauliI, PauliZ]];
    /// Message($"{MeasurePaulis(checks, qubits, Measure)}"); // [One, Zero]
    /// ResetAll(qubits);
    /// ```
    operation MeasurePaulis(paulis : Pauli[][], target : Qubit[], gadget : ((Pauli[], Qubit[]) => Result)) : Result[] {
        ForEach(gadget(_, target), paulis)
    }
}
