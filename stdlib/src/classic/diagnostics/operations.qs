namespace Microsoft.Quantum.Diagnostics {
    open Std.Arrays;
    open Std.Diagnostics;

    /// # Summary
    /// Fails unless two operations on `nQubits` qubits are equal up to a global phase. It calls
    /// each once, on half of 2·`nQubits` entangled qubits.
    ///
    /// # Example
    /// ```qsharp
    /// AssertOperationsEqualReferenced(2, qs => CZ(qs[0], qs[1]), qs => CZ(qs[1], qs[0]));
    /// ```
    operation AssertOperationsEqualReferenced(nQubits : Int, actual : (Qubit[] => Unit), expected : (Qubit[] => Unit is Adj)) : Unit {
        if IsSimulating() {
            Fact(CheckOperationsAreEqual(nQubits, actual, expected), "`actual` and `expected` are different operations");
        }
    }

    /// # Summary
    /// Fails unless two operations are equal up to a global phase. It needs only `nQubits` qubits,
    /// but calls each operation 4ⁿ times: on every product of |0⟩, |1⟩, |+⟩ and |+i⟩.
    operation AssertOperationsEqualInPlace(nQubits : Int, givenU : (Qubit[] => Unit), expectedU : (Qubit[] => Unit is Adj)) : Unit {
        AssertEqualOnProductStates(4, nQubits, givenU, expectedU);
    }

    /// # Summary
    /// Fails unless two operations agree on each of the 2ⁿ basis states, up to a phase for each. So
    /// it cannot tell Z from the identity.
    operation AssertOperationsEqualInPlaceCompBasis(nQubits : Int, givenU : (Qubit[] => Unit), expectedU : (Qubit[] => Unit is Adj)) : Unit {
        AssertEqualOnProductStates(2, nQubits, givenU, expectedU);
    }

    /// Tries every way to give each qubit one of the first `choices` states of `PrepareProbe`.
    internal operation AssertEqualOnProductStates(choices : Int, nQubits : Int, givenU : (Qubit[] => Unit), expectedU : (Qubit[] => Unit is Adj)) : Unit {
        if nQubits < 0 or nQubits > 31 {
            fail $"`nQubits` must be in 0..31, but is {nQubits}";
        }
        use qubits = Qubit[nQubits];
        let phase = GlobalPhase();
        for input in 0..choices ^ nQubits - 1 {
            let probes = MappedOverRange(index -> input / choices ^ index % choices, 0..nQubits - 1);
            within {
                ApplyToEachA(PrepareProbe, Zipped(probes, qubits));
            } apply {
                givenU(qubits);
                Adjoint expectedU(qubits);
            }
            if IsSimulating() and not CheckAllZero(qubits) {
                let state = Fold((text, probe) -> text + ["|0⟩", "|1⟩", "|+⟩", "|+i⟩"][probe], "", probes);
                fail $"`givenU` and `expectedU` differ on the input {state}";
            }
            ResetAll(qubits);
        }
        RestoreGlobalPhase(phase);
    }

    internal operation PrepareProbe(probe : Int, qubit : Qubit) : Unit is Adj {
        if probe == 1 {
            X(qubit);
        }
        if probe >= 2 {
            H(qubit);
        }
        if probe == 3 {
            S(qubit);
        }
    }
}
