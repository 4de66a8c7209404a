// Classic Q#, with the library that Q# 1.0 dropped: estimates the phase of the T gate.

namespace Phase {
    open Microsoft.Quantum.Arithmetic;
    open Microsoft.Quantum.Characterization;
    open Microsoft.Quantum.Convert;
    open Microsoft.Quantum.Intrinsic;
    open Microsoft.Quantum.Oracles;

    operation ApplyT(register : Qubit[]) : Unit is Adj + Ctl {
        T(register[0]);
    }

    /// Returns the phase as a fraction of a full turn.
    @EntryPoint()
    operation Estimate() : Double {
        use (digits, eigenstate) = (Qubit[4], Qubit());
        X(eigenstate);
        QuantumPhaseEstimation(OracleToDiscrete(ApplyT), [eigenstate], BigEndian(digits));
        Reset(eigenstate);
        let estimate = MeasureInteger(BigEndianAsLittleEndian(BigEndian(digits)));
        return IntAsDouble(estimate) / 16.0;
    }
}
