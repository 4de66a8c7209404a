namespace Algorithms {
    open Microsoft.Quantum.Arithmetic;
    open Microsoft.Quantum.Arrays;
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Convert;
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Intrinsic;
    open Microsoft.Quantum.Math;
    open Microsoft.Quantum.Measurement;
    open Microsoft.Quantum.Preparation;

    @Test("QuantumSimulator")
    operation PureStatesHaveTheirAmplitudes() : Unit {
        let polar = MappedOverRange(j -> ComplexPolar(IntAsDouble(j % 3 + j / 2), IntAsDouble(j * j) - 2.0), 0..6);
        let real = Mapped(z -> ComplexPolarAsComplex(z)::Real, polar);
        let (norm, realNorm) = (PNorm(2.0, Mapped(AbsComplexPolar, polar)), PNorm(2.0, real));
        for j in IndexRange(polar) {
            let amplitude = ComplexPolarAsComplex(ComplexPolar(polar[j]::Magnitude / norm, polar[j]::Argument));
            HasAmplitude(3, qs => PrepareArbitraryStateCP(polar, LittleEndian(qs)), j, amplitude, 1e-10);
            HasAmplitude(3, qs => Std.StatePreparation.ApproximatelyPreparePureStateCP(0.0, polar, Reversed(qs)), j, amplitude, 1e-10);
            HasAmplitude(3, qs => PrepareArbitraryStateD(real, LittleEndian(qs)), j, Complex(AbsD(real[j]) / realNorm, 0.0), 1e-10);
            HasAmplitude(3, qs => Std.StatePreparation.PreparePureStateD(real, Reversed(qs)), j, Complex(real[j] / realNorm, 0.0), 1e-10);
        }
    }

    @Test("QuantumSimulator")
    operation UniformSuperpositionsOfEverySize() : Unit {
        for count in 1..16 {
            for j in 0..15 {
                let amplitude = Complex(j < count ? 1.0 / Sqrt(IntAsDouble(count)) | 0.0, 0.0);
                HasAmplitude(4, qs => PrepareUniformSuperposition(count, LittleEndian(qs)), j, amplitude, 1e-10);
            }
        }
    }

    @Test("QuantumSimulator")
    function BlochCoordinatesGiveTheAmplitudesBack() : Unit {
        let (whole, phi, theta) = BlochSphereCoordinates(ComplexPolar(3.0, 0.2), ComplexPolar(4.0, 1.0));
        Near(whole::Magnitude * Cos(theta / 2.0), 3.0, 1e-12);
        Near(whole::Magnitude * Sin(theta / 2.0), 4.0, 1e-12);
        Near(whole::Argument - phi / 2.0, 0.2, 1e-12);
        Near(whole::Argument + phi / 2.0, 1.0, 1e-12);
    }

    @Test("QuantumSimulator")
    operation MixedStatesHaveTheirWeightsAndData() : Unit {
        let weights = [(0.5, [true]), (-3.0, [false]), (0.0, [true]), (1.25, [true]), (0.25, [false])];
        let mixed = PurifiedMixedStateWithData(0.05, weights);
        Near(mixed::Norm, 5.0, 1e-12);
        use (index, data, garbage) = (Qubit[3], Qubit(), Qubit[mixed::Requirements::NGarbageQubits]);
        within {
            mixed::Prepare(LittleEndian(index), [data], garbage);
        } apply {
            for (j, (weight, bits)) in Enumerated(weights) {
                AssertProbInt(j + 8 * Bit(bits[0]), AbsD(weight) / 5.0, LittleEndian(index + [data]), 0.01);
            }
        }
    }

    @Test("QuantumSimulator")
    operation ReferenceStates() : Unit {
        use (a, b) = (Qubit(), Qubit());
        for axis in [PauliX, PauliY, PauliZ] {
            PreparePauliEigenstate(axis, a);
            AssertMeasurement([axis], [a], Zero, "eigenstate");
            Reset(a);
        }
        let gate = ApplyToEachCA(S, _);
        for prepare in [PrepareChoiState(gate, _, _), PrepareChoiStateA(gate, _, _), PrepareChoiStateC(gate, _, _), PrepareChoiStateCA(gate, _, _)] {
            prepare([a], [b]);
            AssertMeasurement([PauliX, PauliY], [a, b], Zero, "S takes X to Y");
            AssertMeasurement([PauliZ, PauliZ], [a, b], Zero, "S keeps Z");
            ResetAll([a, b]);
        }
        Near(Microsoft.Quantum.Characterization.EstimateFrequency(PrepareIdentity, MeasureAllZ, 1, 4000), 0.5, 0.05);
    }

    /// `prepare` gives these amplitudes on two qubits, and `HasAmplitude` needs its adjoint to undo that.
    operation Prepares(prepare : LittleEndian => Unit is Adj + Ctl, amplitudes : Complex[]) : Unit {
        for (index, amplitude) in Enumerated(amplitudes) {
            HasAmplitude(2, qs => prepare(LittleEndian(qs)), index, amplitude, 1e-10);
        }
    }

    @Test("QuantumSimulator")
    operation OldPreparationsGiveTheAmplitudes() : Unit {
        let polar = [ComplexPolar(1.0, PI()), ComplexPolar(2.0, PI() / 2.0), ComplexPolar(2.0, 0.0)];
        let expected = [Complex(-1.0 / 3.0, 0.0), Complex(0.0, 2.0 / 3.0), Complex(2.0 / 3.0, 0.0), Complex(0.0, 0.0)];
        Prepares(PrepareArbitraryState(polar, _), expected);
        Prepares(ApproximatelyPrepareArbitraryState(0.0, polar, _), expected);
        Prepares(StatePreparationComplexCoefficients(polar), expected);
        Prepares(StatePreparationPositiveCoefficients([0.0, -3.0, 0.0, 4.0]), Mapped(x -> Complex(x, 0.0), [0.0, 0.6, 0.0, 0.8]));
        let nearlyZero = [ComplexPolar(1.0, 0.0), ComplexPolar(0.001, 0.0)];
        Prepares(ApproximatelyPrepareArbitraryState(0.01, nearlyZero, _), [Complex(1.0, 0.0), Complex(0.0, 0.0)]);
    }

    @Test("QuantumSimulator")
    operation ModernUniformSuperpositionsAreLittleEndian() : Unit {
        for count in 1..4 {
            for j in 0..3 {
                let amplitude = Complex(j < count ? 1.0 / Sqrt(IntAsDouble(count)) | 0.0, 0.0);
                HasAmplitude(2, Std.StatePreparation.PrepareUniformSuperposition(count, _), j, amplitude, 1e-10);
            }
        }
    }

    /// Three weights take two index qubits. An error of 1/8 takes five bits for the coin and five for the
    /// threshold, beside the alias and one flag.
    @Test("QuantumSimulator")
    operation QuantumROMHasItsSizeAndWeights() : Unit {
        Fact(QuantumROMQubitCount(0.125, 3) == (15, (2, 13)), "the count alone");
        let (counts, norm, prepare) = QuantumROM(0.125, [1.0, -4.0, 3.0]);
        Fact(counts == (15, (2, 13)), "the count");
        Near(norm, 8.0, 1e-12);
        use (switch, index, garbage) = (Qubit(), Qubit[2], Qubit[13]);
        within {
            H(switch);
            Controlled prepare([switch], (LittleEndian(index), garbage));
        } apply {
            AssertProbInt(0, 0.5, LittleEndian(index + [switch]), 1e-10);
            for (j, weight) in Enumerated([1.0, 4.0, 3.0, 0.0]) {
                AssertProbInt(4 + j, weight / 16.0, LittleEndian(index + [switch]), 0.01);
            }
        }
        AssertAllZero([switch] + index + garbage);
    }

    @Test("QuantumSimulator")
    operation PrepareQubitGivesAnEigenstate() : Unit {
        use q = Qubit();
        for axis in [PauliX, PauliY, PauliZ] {
            PrepareQubit(axis, q);
            AssertMeasurement([axis], [q], Zero, $"{axis}");
            Reset(q);
        }
    }
}
