namespace Algorithms {
    open Microsoft.Quantum.AmplitudeAmplification;
    open Microsoft.Quantum.Arithmetic;
    open Microsoft.Quantum.Arrays;
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Characterization;
    open Microsoft.Quantum.Convert;
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Intrinsic;
    open Microsoft.Quantum.Math;
    open Microsoft.Quantum.Measurement;
    open Microsoft.Quantum.Optimization;
    open Microsoft.Quantum.Oracles;

    function Tilted(angle : Double) : StateOracle {
        return StateOracle((flag, qs) => Ry(2.0 * angle, qs[flag]));
    }

    @Test("QuantumSimulator")
    operation EachRoundTurnsByTwiceTheAngle() : Unit {
        for n in 0..4 {
            let amplitude = Complex((-1.0) ^ IntAsDouble(n) * Sin(IntAsDouble(2 * n + 1) * 0.2), 0.0);
            HasAmplitude(1, StandardAmplitudeAmplification(n, Tilted(0.2), 0), 1, amplitude, 1e-10);
            let start = DeterministicStateOracleFromStateOracle(0, Tilted(0.2));
            let reflections = (StandardReflectionPhases(n), ReflectionOracleFromDeterministicStateOracle(start), TargetStateReflectionOracle(0));
            HasAmplitude(1, BoundCA([start!, AmplitudeAmplificationFromPartialReflections(reflections)]), 1, amplitude, 1e-10);
        }
    }

    @Test("QuantumSimulator")
    operation RotationsAboutOneAxisAddUp() : Unit {
        use q = Qubit();
        let phases = RotationPhasesAsReflectionPhases(RotationPhases([0.3, size = 5]));
        AmplitudeAmplificationFromStatePreparation(phases, Tilted(0.2), 0)([q]);
        AssertMeasurementProbability([PauliZ], [q], One, Sin(1.0) ^ 2.0, "five rotations", 1e-10);
        Reset(q);
    }

    @Test("QuantumSimulator")
    operation ObliviousAmplificationAppliesTheSignal() : Unit {
        let signal = ObliviousOracle((flag, system) => Controlled H(flag, system[0]));
        let start = DeterministicStateOracleFromStateOracle(0, Tilted(PI() / 6.0));
        let amplified = ObliviousAmplitudeAmplificationFromStatePreparation(StandardReflectionPhases(1), start, signal, 0);
        HasAmplitude(2, qs => amplified(qs[...0], qs[1...]), 3, Complex(-Sqrt(0.5), 0.0), 1e-10);
    }

    @Test("QuantumSimulator")
    operation FixedPointSearchNeverOvershoots() : Unit {
        use q = Qubit();
        for tenths in 3..15 {
            AmplitudeAmplificationFromStatePreparation(FixedPointReflectionPhases(11, 0.95), Tilted(0.1 * IntAsDouble(tenths)), 0)([q]);
            AssertMeasurementProbability([PauliZ], [q], One, 1.0, $"angle {tenths}", 0.05 + 1e-9);
            Reset(q);
        }
        use qs = Qubit[6];
        ApplyFixedPointAmplification(StateOracle((flag, all) => {
            ApplyToEachCA(H, Rest(all));
            ApplyControlledOnInt(37, X, Rest(all), all[flag]);
        }), qs);
        EqualityFactI(MeasureInteger(LittleEndian(qs)), 37, "the flagged state");
    }

    @Test("QuantumSimulator")
    operation PhaseEstimatorsFindThePhase() : Unit {
        use (target, probe, bits) = (Qubit(), Qubit(), Qubit[3]);
        X(target);
        let turning = angle -> OracleToDiscrete(ApplyToEachCA(R1(angle, _), _));
        for k in 0..7 {
            QuantumPhaseEstimation(turning(PI() * IntAsDouble(k) / 4.0), [target], BigEndian(bits));
            EqualityFactI(MeasureInteger(LittleEndian(Reversed(bits))), k, "the exact phase");
        }
        for angle in [-2.5, 0.1, 1.7] {
            Near(RobustPhaseEstimation(8, turning(angle), [target]), angle, 0.03);
        }
        DiscretePhaseEstimationIteration(turning(0.9), 3, 0.2, [target], probe);
        AssertMeasurementProbability([PauliZ], [probe], Zero, Cos(3.0 * 0.35) ^ 2.0, "discrete", 1e-10);
        Reset(probe);
        ContinuousPhaseEstimationIteration(ContinuousOracle((t, qs) => R1(0.9 * t, qs[0])), 1.5, 0.2, [target], probe);
        AssertMeasurementProbability([PauliZ], [probe], Zero, Cos(1.5 * 0.35) ^ 2.0, "continuous", 1e-10);
        ResetAll([target, probe]);
    }

    @Test("QuantumSimulator")
    operation OverlapsAreSampled() : Unit {
        let (plus, turn) = (ApplyToEachCA(H, _), ApplyToEachCA(R1(1.0, _), _));
        Near(EstimateRealOverlapBetweenStates(plus, NoOp, turn, 1, 10000), (1.0 + Cos(1.0)) / 2.0, 0.05);
        Near(EstimateImagOverlapBetweenStates(plus, NoOp, turn, 1, 10000), Sin(1.0) / 2.0, 0.05);
        Near(EstimateOverlapBetweenStates(plus, BoundA([plus, turn]), 1, 10000), Cos(0.5) ^ 2.0, 0.03);
        Near(EstimateFrequencyA(plus, MeasureIdentity, 1, 10), 1.0, 0.0);
        EqualityFactR(SingleQubitProcessTomographyMeasurement(PauliY, PauliX, S), One, "S takes Y to -X");
    }

    @Test("QuantumSimulator")
    function AMinimumIsFound() : Unit {
        let found = LocalUnivariateMinimum(Cos, (1.0, 6.0), 1e-6);
        Near(found::Coordinate, PI(), 1e-6);
        Near(found::Value, -1.0, 1e-12);
    }

    @Test("QuantumSimulator")
    operation ADeterministicOracleIgnoresTheFlag() : Unit {
        let prepare = qs => { Ry(0.4, qs[0]); CNOT(qs[0], qs[1]); };
        let oracle = StateOracleFromDeterministicStateOracle(DeterministicStateOracle(prepare));
        for flag in 0..1 {
            SameInEachForm($"flag {flag}", 2, oracle!(flag, _), prepare);
        }
    }
}
