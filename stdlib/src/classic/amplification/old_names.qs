namespace Microsoft.Quantum.AmplitudeAmplification {
    open Microsoft.Quantum.Oracles;

    /// # Summary
    /// The old name of `Microsoft.Quantum.AmplitudeAmplification.StandardAmplitudeAmplification`.
    @Deprecated("Microsoft.Quantum.AmplitudeAmplification.StandardAmplitudeAmplification")
    function AmpAmpByOracle(
        nIterations : Int,
        stateOracle : StateOracle,
        idxFlagQubit : Int
    ) : (Qubit[] => Unit is Adj + Ctl) {
        Microsoft.Quantum.AmplitudeAmplification.StandardAmplitudeAmplification(nIterations, stateOracle, idxFlagQubit)
    }

    /// # Summary
    /// The old name of
    /// `Microsoft.Quantum.AmplitudeAmplification.AmplitudeAmplificationFromStatePreparation`.
    @Deprecated("Microsoft.Quantum.AmplitudeAmplification.AmplitudeAmplificationFromStatePreparation")
    function AmpAmpByOraclePhases(
        phases : ReflectionPhases,
        stateOracle : StateOracle,
        idxFlagQubit : Int
    ) : (Qubit[] => Unit is Adj + Ctl) {
        Microsoft.Quantum.AmplitudeAmplification.AmplitudeAmplificationFromStatePreparation(phases, stateOracle, idxFlagQubit)
    }

    /// # Summary
    /// The old name of
    /// `Microsoft.Quantum.AmplitudeAmplification.AmplitudeAmplificationFromPartialReflections`.
    @Deprecated("Microsoft.Quantum.AmplitudeAmplification.AmplitudeAmplificationFromPartialReflections")
    function AmpAmpByReflectionPhases(
        phases : ReflectionPhases,
        startStateReflection : ReflectionOracle,
        targetStateReflection : ReflectionOracle
    ) : (Qubit[] => Unit is Adj + Ctl) {
        Microsoft.Quantum.AmplitudeAmplification.AmplitudeAmplificationFromPartialReflections(phases, startStateReflection, targetStateReflection)
    }

    /// # Summary
    /// The old name of
    /// `Microsoft.Quantum.AmplitudeAmplification.ObliviousAmplitudeAmplificationFromStatePreparation`.
    @Deprecated("Microsoft.Quantum.AmplitudeAmplification.ObliviousAmplitudeAmplificationFromStatePreparation")
    function AmpAmpObliviousByOraclePhases(
        phases : ReflectionPhases,
        startStateOracle : DeterministicStateOracle,
        signalOracle : ObliviousOracle,
        idxFlagQubit : Int
    ) : ((Qubit[], Qubit[]) => Unit is Adj + Ctl) {
        Microsoft.Quantum.AmplitudeAmplification.ObliviousAmplitudeAmplificationFromStatePreparation(phases, startStateOracle, signalOracle, idxFlagQubit)
    }

    /// # Summary
    /// The old name of
    /// `Microsoft.Quantum.AmplitudeAmplification.ObliviousAmplitudeAmplificationFromPartialReflections`.
    @Deprecated("Microsoft.Quantum.AmplitudeAmplification.ObliviousAmplitudeAmplificationFromPartialReflections")
    function AmpAmpObliviousByReflectionPhases(
        phases : ReflectionPhases,
        startStateReflection : ReflectionOracle,
        targetStateReflection : ReflectionOracle,
        signalOracle : ObliviousOracle
    ) : ((Qubit[], Qubit[]) => Unit is Adj + Ctl) {
        Microsoft.Quantum.AmplitudeAmplification.ObliviousAmplitudeAmplificationFromPartialReflections(phases, startStateReflection, targetStateReflection, signalOracle)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.AmplitudeAmplification.FixedPointReflectionPhases`.
    @Deprecated("Microsoft.Quantum.AmplitudeAmplification.FixedPointReflectionPhases")
    function AmpAmpPhasesFixedPoint(nQueries : Int, successMin : Double) : ReflectionPhases {
        Microsoft.Quantum.AmplitudeAmplification.FixedPointReflectionPhases(nQueries, successMin)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.AmplitudeAmplification.StandardReflectionPhases`.
    @Deprecated("Microsoft.Quantum.AmplitudeAmplification.StandardReflectionPhases")
    function AmpAmpPhasesStandard(nIterations : Int) : ReflectionPhases {
        Microsoft.Quantum.AmplitudeAmplification.StandardReflectionPhases(nIterations)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.AmplitudeAmplification.ApplyFixedPointAmplification`.
    @Deprecated("Microsoft.Quantum.AmplitudeAmplification.ApplyFixedPointAmplification")
    operation AmpAmpRUSByOracle(statePrepOracle : StateOracle, startQubits : Qubit[]) : Unit {
        Microsoft.Quantum.AmplitudeAmplification.ApplyFixedPointAmplification(statePrepOracle, startQubits);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.AmplitudeAmplification.RotationPhasesAsReflectionPhases`.
    @Deprecated("Microsoft.Quantum.AmplitudeAmplification.RotationPhasesAsReflectionPhases")
    function AmpAmpRotationToReflectionPhases(rotPhases : RotationPhases) : ReflectionPhases {
        Microsoft.Quantum.AmplitudeAmplification.RotationPhasesAsReflectionPhases(rotPhases)
    }
}
