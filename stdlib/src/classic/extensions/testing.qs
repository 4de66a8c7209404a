namespace Microsoft.Quantum.Extensions.Testing {
    /// # Summary
    /// The old name of `Microsoft.Quantum.Diagnostics.AssertQubit`.
    @Deprecated("Microsoft.Quantum.Diagnostics.AssertQubit")
    operation AssertQubit(expected : Result, q : Qubit) : Unit is Adj + Ctl {
        Microsoft.Quantum.Diagnostics.AssertQubit(expected, q);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Diagnostics.AssertQubitWithinTolerance`.
    @Deprecated("Microsoft.Quantum.Diagnostics.AssertQubitWithinTolerance")
    operation AssertQubitTol(expected : Result, q : Qubit, tolerance : Double) : Unit is Adj + Ctl {
        Microsoft.Quantum.Diagnostics.AssertQubitWithinTolerance(expected, q, tolerance);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Diagnostics.AssertQubitIsInStateWithinTolerance`.
    @Deprecated("Microsoft.Quantum.Diagnostics.AssertQubitIsInStateWithinTolerance")
    operation AssertQubitState(expected : (Complex, Complex), register : Qubit, tolerance : Double) : Unit is Adj + Ctl {
        Microsoft.Quantum.Diagnostics.AssertQubitIsInStateWithinTolerance(expected, register, tolerance);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Diagnostics.AssertAllZero`.
    @Deprecated("Microsoft.Quantum.Diagnostics.AssertAllZero")
    operation AssertAllZero(qubits : Qubit[]) : Unit is Adj + Ctl {
        Microsoft.Quantum.Diagnostics.AssertAllZero(qubits);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Diagnostics.AssertAllZeroWithinTolerance`.
    @Deprecated("Microsoft.Quantum.Diagnostics.AssertAllZeroWithinTolerance")
    operation AssertAllZeroTol(qubits : Qubit[], tolerance : Double) : Unit is Adj + Ctl {
        Microsoft.Quantum.Diagnostics.AssertAllZeroWithinTolerance(qubits, tolerance);
    }

    /// # Summary
    /// The old form of `Microsoft.Quantum.Diagnostics.AssertOperationsEqualReferenced`, which takes
    /// the number of qubits last.
    @Deprecated("Microsoft.Quantum.Diagnostics.AssertOperationsEqualReferenced")
    operation AssertOperationsEqualReferenced(actual : (Qubit[] => Unit), expected : (Qubit[] => Unit is Adj), nQubits : Int) : Unit {
        Microsoft.Quantum.Diagnostics.AssertOperationsEqualReferenced(nQubits, actual, expected);
    }

    /// # Summary
    /// The old form of `Microsoft.Quantum.Diagnostics.AssertOperationsEqualInPlace`, which takes
    /// the number of qubits last.
    @Deprecated("Microsoft.Quantum.Diagnostics.AssertOperationsEqualInPlace")
    operation AssertOperationsEqualInPlace(actual : (Qubit[] => Unit), expected : (Qubit[] => Unit is Adj), nQubits : Int) : Unit {
        Microsoft.Quantum.Diagnostics.AssertOperationsEqualInPlace(nQubits, actual, expected);
    }

    /// # Summary
    /// The old form of `Microsoft.Quantum.Diagnostics.AssertOperationsEqualInPlaceCompBasis`, which
    /// takes the number of qubits last.
    @Deprecated("Microsoft.Quantum.Diagnostics.AssertOperationsEqualInPlaceCompBasis")
    operation AssertOperationsEqualInPlaceCompBasis(actual : (Qubit[] => Unit), expected : (Qubit[] => Unit is Adj), nQubits : Int) : Unit {
        Microsoft.Quantum.Diagnostics.AssertOperationsEqualInPlaceCompBasis(nQubits, actual, expected);
    }
}
