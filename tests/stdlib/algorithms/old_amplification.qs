// Amplitude amplification under its deprecated names.
namespace Algorithms {
    open Microsoft.Quantum.AmplitudeAmplification;
    open Microsoft.Quantum.Arithmetic;
    open Microsoft.Quantum.Arrays;
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Convert;
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Intrinsic;
    open Microsoft.Quantum.Math;
    open Microsoft.Quantum.Oracles;

    function HasPhases(phases : ReflectionPhases, aboutStart : Double[], aboutTarget : Double[]) : Unit {
        for (found, expected) in [(phases::AboutStart, aboutStart), (phases::AboutTarget, aboutTarget)] {
            EqualityFactI(Length(found), Length(expected), "the number of phases");
            for (phase, wanted) in Zipped(found, expected) {
                Near(Cos(phase), Cos(wanted), 1e-10);
                Near(Sin(phase), Sin(wanted), 1e-10);
            }
        }
    }

    @Test("QuantumSimulator")
    function OldPhaseListsHaveTheirValues() : Unit {
        HasPhases(AmpAmpPhasesStandard(2), [0.0, PI(), PI()], [PI(), PI(), 0.0]);
        let (half, quarter) = (PI(), PI() / 2.0);
        let turned = AmpAmpRotationToReflectionPhases(RotationPhases([0.1, 0.5, 1.2]));
        HasPhases(turned, [quarter - 0.1, half - 0.7], [half - 0.4, 1.2 - quarter]);
    }

    /// Yoder, Low and Chuang: with L queries, an overlap sin θ fails with probability δ²·T(cos θ/γ)², where
    /// T is Chebyshev's polynomial of degree L and T(1/γ) = 1/δ. For L = 3 and γ = 1/2, 1/δ is 26.
    @Test("QuantumSimulator")
    operation OldFixedPointPhasesFollowChebyshev() : Unit {
        use q = Qubit();
        for angle in [0.2, 0.7, 1.3] {
            let x = 2.0 * Cos(angle);
            AmpAmpByOraclePhases(AmpAmpPhasesFixedPoint(3, 1.0 - 1.0 / 676.0), Tilted(angle), 0)([q]);
            AssertMeasurementProbability([PauliZ], [q], Zero, (4.0 * x ^ 3.0 - 3.0 * x) ^ 2.0 / 676.0, $"angle {angle}", 1e-10);
            Reset(q);
        }
    }

    @Test("QuantumSimulator")
    operation OldGroverRoundsTurnByTwiceTheAngle() : Unit {
        for n in 0..2 {
            let amplitude = Complex((-1.0) ^ IntAsDouble(n) * Sin(IntAsDouble(2 * n + 1) * 0.2), 0.0);
            HasAmplitude(2, AmpAmpByOracle(n, Tilted(0.2), 1), 2, amplitude, 1e-10);
        }
    }

    @Test("QuantumSimulator")
    operation OldReflectionsComeInTheirOrder() : Unit {
        let phases = ReflectionPhases([0.3, 0.5], [0.7, 1.1]);
        let (start, target) = (ReflectionOracle((phase, qs) => Rx(phase, qs[0])), TargetStateReflectionOracle(0));
        SameInEachForm("plain", 1, AmpAmpByReflectionPhases(phases, start, target), qs => {
            Rx(0.3, qs[0]);
            R1(0.7, qs[0]);
            Rx(0.5, qs[0]);
            R1(1.1, qs[0]);
        });
        let signal = ObliviousOracle((flag, system) => Controlled Ry(system, (0.9, flag[0])));
        let oblivious = AmpAmpObliviousByReflectionPhases(phases, start, target, signal);
        SameInEachForm("oblivious", 2, qs => oblivious(qs[...0], qs[1...]), qs => {
            Rx(0.3, qs[0]);
            Controlled Ry([qs[1]], (0.9, qs[0]));
            R1(0.7, qs[0]);
            Controlled Ry([qs[1]], (-0.9, qs[0]));
            Rx(0.5, qs[0]);
            Controlled Ry([qs[1]], (0.9, qs[0]));
            R1(1.1, qs[0]);
        });
    }

    @Test("QuantumSimulator")
    operation OldObliviousAmplificationAppliesTheSignal() : Unit {
        let start = DeterministicStateOracle(qs => Ry(PI() / 3.0, qs[1]));
        let signal = ObliviousOracle((auxiliary, system) => Controlled Ry([auxiliary[1]], (0.8, system[0])));
        let amplified = AmpAmpObliviousByOraclePhases(StandardReflectionPhases(1), start, signal, 1);
        HasAmplitude(3, qs => amplified(qs[...1], qs[2...]), 6, Complex(-Sin(0.4), 0.0), 1e-10);
    }

    @Test("QuantumSimulator")
    operation OldRepeatedSearchFindsTheFlaggedState() : Unit {
        use qs = Qubit[4];
        AmpAmpRUSByOracle(StateOracle((flag, all) => {
            ApplyToEachCA(H, Rest(all));
            ApplyControlledOnInt(11, X, Rest(all), all[flag]);
        }), qs);
        EqualityFactI(MeasureInteger(LittleEndian(qs)), 11, "the flagged state");
    }
}
