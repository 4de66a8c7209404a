namespace Microsoft.Quantum.Canon {
    open Microsoft.Quantum.Arithmetic;
    open Std.Diagnostics;
    open Std.StatePreparation;

    /// # Summary
    /// Multiplies each basis state |j⟩ of `qubits` by exp(+i·`coefficients[j]`). Missing coefficients
    /// are zero.
    operation ApplyDiagonalUnitary(coefficients : Double[], qubits : LittleEndian) : Unit is Adj + Ctl {
        ApproximatelyApplyDiagonalUnitary(0.0, coefficients, qubits);
    }

    /// # Summary
    /// `ApplyDiagonalUnitary` without the elementary rotations whose angle is at most `tolerance`.
    operation ApproximatelyApplyDiagonalUnitary(tolerance : Double, coefficients : Double[], qubits : LittleEndian) : Unit is Adj + Ctl {
        RequireNonEmpty(qubits!, "qubits");
        ApplyMultiplexedExp(tolerance, coefficients, qubits!, [], []);
    }

    /// # Summary
    /// Applies exp(+i·`coefficients[j]`·P) to `target` where `control` holds j, P being `pauli`.
    /// Missing coefficients are zero.
    ///
    /// # Example
    /// ```qsharp
    /// use (index, target) = (Qubit[1], Qubit());
    /// X(index[0]);
    /// MultiplexPauli([0.0, PI() / 2.0], PauliX, LittleEndian(index), target);
    /// Message($"{MResetZ(target)}"); // One
    /// ResetAll(index);
    /// ```
    operation MultiplexPauli(coefficients : Double[], pauli : Pauli, control : LittleEndian, target : Qubit) : Unit is Adj + Ctl {
        ApproximatelyMultiplexPauli(0.0, coefficients, pauli, control, target);
    }

    /// # Summary
    /// `MultiplexPauli` without the elementary rotations whose angle is at most `tolerance`.
    operation ApproximatelyMultiplexPauli(
        tolerance : Double,
        coefficients : Double[],
        pauli : Pauli,
        control : LittleEndian,
        target : Qubit
    ) : Unit is Adj + Ctl {
        ApplyMultiplexedExp(tolerance, coefficients, control!, [pauli], [target]);
    }

    /// # Summary
    /// Applies exp(+i·`coefficients[j]`·Z) to `target` where `control` holds j. Missing coefficients
    /// are zero.
    operation MultiplexZ(coefficients : Double[], control : LittleEndian, target : Qubit) : Unit is Adj + Ctl {
        MultiplexPauli(coefficients, PauliZ, control, target);
    }

    /// # Summary
    /// `MultiplexZ` without the elementary rotations whose angle is at most `tolerance`.
    operation ApproximatelyMultiplexZ(tolerance : Double, coefficients : Double[], control : LittleEndian, target : Qubit) : Unit is Adj + Ctl {
        ApproximatelyMultiplexPauli(tolerance, coefficients, PauliZ, control, target);
    }
}
