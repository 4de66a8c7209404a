// The helpers and assertions that `Canon` once had, in a file that names no release.
namespace Tests.OldCanon {
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Primitive;

    function Holds(truth : Bool, message : String) : Unit {
        if not truth {
            fail message;
        }
    }

    @Microsoft.Quantum.Diagnostics.Test("QuantumSimulator")
    function MapAndXor() : Unit {
        Holds(Map(n -> $"{n * n}", [1, 2, 3]) == ["1", "4", "9"], "Map");
        Holds([XOR(false, false), XOR(false, true), XOR(true, false), XOR(true, true)] == [false, true, true, false], "XOR");
    }

    @Microsoft.Quantum.Diagnostics.Test("QuantumSimulator")
    operation AnIgnoredMeasurementStillHappens() : Unit {
        use qubit = Qubit();
        X(qubit);
        Ignore(MResetZ(qubit));
        Holds(M(qubit) == Zero, "the qubit was reset");
    }

    @Microsoft.Quantum.Diagnostics.Test("QuantumSimulator")
    operation MeasureAllZReadsOnlyTheParity() : Unit {
        use qs = Qubit[2];
        for parity in [Zero, One] {
            H(qs[0]);
            CNOT(qs[0], qs[1]);
            if parity == One {
                X(qs[1]);
            }
            Holds(Microsoft.Quantum.Characterization.MeasureAllZ(qs) == parity, "the parity");
            Assert([PauliX, PauliX], qs, Zero, "the pair is still entangled");
            ResetAll(qs);
        }
    }

    /// `Rz(-2φ)` takes |+⟩ to (exp(iφ)|0⟩ + exp(-iφ)|1⟩)/√2.
    operation AssertPhaseOf(phase : Double, expected : Double) : Unit {
        use qubit = Qubit();
        H(qubit);
        Rz(-2.0 * phase, qubit);
        Microsoft.Quantum.Canon.AssertPhase(expected, qubit, 1e-10);
        Reset(qubit);
    }

    @Microsoft.Quantum.Diagnostics.Test("QuantumSimulator")
    operation TheRightPhaseIsAccepted() : Unit {
        AssertPhaseOf(0.3, 0.3);
    }

    //~ fails: state is wrong along PauliY
    @Microsoft.Quantum.Diagnostics.Test("QuantumSimulator")
    operation TheOppositePhaseIsRefused() : Unit {
        AssertPhaseOf(0.3, -0.3);
    }

    operation OnLast(gate : (Qubit => Unit is Adj), qs : Qubit[]) : Unit is Adj {
        gate(qs[1]);
    }

    @Microsoft.Quantum.Diagnostics.Test("QuantumSimulator")
    operation ComparisonsTakeTheWidthLast() : Unit {
        AssertOperationsEqualReferenced(OnLast(S, _), OnLast(Rz(PI() / 2.0, _), _), 2);
        AssertOperationsEqualInPlace(OnLast(S, _), OnLast(Rz(PI() / 2.0, _), _), 2);
        AssertOperationsEqualInPlaceCompBasis(OnLast(S, _), OnLast(Z, _), 2);
    }

    //~ fails: are different operations
    @Microsoft.Quantum.Diagnostics.Test("QuantumSimulator")
    operation AReferenceShowsAPhase() : Unit {
        AssertOperationsEqualReferenced(OnLast(S, _), OnLast(Z, _), 2);
    }

    //~ fails: differ on the input |0⟩|+⟩
    @Microsoft.Quantum.Diagnostics.Test("QuantumSimulator")
    operation AComparisonInPlaceShowsAPhase() : Unit {
        AssertOperationsEqualInPlace(OnLast(S, _), OnLast(Z, _), 2);
    }

    //~ fails: differ on the input |0⟩|0⟩
    @Microsoft.Quantum.Diagnostics.Test("QuantumSimulator")
    operation BasisStatesShowAFlip() : Unit {
        AssertOperationsEqualInPlaceCompBasis(OnLast(X, _), OnLast(Z, _), 2);
    }

    @Microsoft.Quantum.Diagnostics.Test("QuantumSimulator")
    operation NoOp2IsTheIdentity() : Unit {
        let idle = qs => NoOp2(qs[...0], qs[1...]);
        for op in [idle, Adjoint idle] {
            AssertOperationsEqualReferenced(op, _ => (), 2);
            AssertOperationsEqualReferenced(qs => Controlled op(qs[2...], qs[...1]), _ => (), 3);
        }
    }
}
