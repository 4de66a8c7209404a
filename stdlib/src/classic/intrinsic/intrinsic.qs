namespace Microsoft.Quantum.Intrinsic {
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Random;

    export Std.Intrinsic.I, Std.Intrinsic.X, Std.Intrinsic.Y, Std.Intrinsic.Z, Std.Intrinsic.H;
    export Std.Intrinsic.S, Std.Intrinsic.T, Std.Intrinsic.CNOT, Std.Intrinsic.CCNOT;
    export Std.Intrinsic.SWAP, Std.Intrinsic.R, Std.Intrinsic.Rx, Std.Intrinsic.Ry;
    export Std.Intrinsic.Rz, Std.Intrinsic.R1, Std.Intrinsic.RFrac, Std.Intrinsic.R1Frac;
    export Std.Intrinsic.Rxx, Std.Intrinsic.Ryy, Std.Intrinsic.Rzz, Std.Intrinsic.Exp;
    export Std.Intrinsic.M, Std.Intrinsic.Measure, Std.Intrinsic.Reset, Std.Intrinsic.ResetAll;
    export Std.Intrinsic.Message;

    /// # Summary
    /// Applies exp(+iπkP/2ⁿ), where k is `numerator`, n is `power`, and P has the factor
    /// `paulis[j]` on `qubits[j]`.
    operation ExpFrac(paulis : Pauli[], numerator : Int, power : Int, qubits : Qubit[]) : Unit is Adj + Ctl {
        Exp(paulis, DyadicAngle(numerator, power), qubits);
    }

    /// # Summary
    /// The old name of `AssertMeasurement`.
    @Deprecated("Microsoft.Quantum.Diagnostics.AssertMeasurement")
    operation Assert(bases : Pauli[], qubits : Qubit[], result : Result, msg : String) : Unit is Adj + Ctl {
        AssertMeasurement(bases, qubits, result, msg);
    }

    /// # Summary
    /// The old name of `AssertMeasurementProbability`.
    @Deprecated("Microsoft.Quantum.Diagnostics.AssertMeasurementProbability")
    operation AssertProb(bases : Pauli[], qubits : Qubit[], result : Result, prob : Double, msg : String, tol : Double) : Unit is Adj + Ctl {
        AssertMeasurementProbability(bases, qubits, result, prob, msg, tol);
    }

    /// # Summary
    /// The old name of `DrawCategorical`.
    @Deprecated("Microsoft.Quantum.Random.DrawCategorical")
    operation Random(probs : Double[]) : Int {
        DrawCategorical(probs)
    }
}
