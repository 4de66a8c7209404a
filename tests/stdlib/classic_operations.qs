// The operations that only the classic library has.
namespace Tests.ClassicOperations {
    open Microsoft.Quantum.Arrays;
    open Microsoft.Quantum.Convert;
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Environment;
    open Microsoft.Quantum.Intrinsic;
    open Microsoft.Quantum.Math;
    open Microsoft.Quantum.Measurement;
    open Microsoft.Quantum.Random;

    function Same<'T : Eq + Show>(actual : 'T, expected : 'T) : Unit {
        Fact(actual == expected, $"expected {expected}, but found {actual}");
    }

    operation Link(start : Int, pair : Qubit[]) : Unit is Adj + Ctl {
        Ry(IntAsDouble(start + 1), pair[0]);
        CNOT(pair[0], pair[1]);
    }

    @Test("QuantumSimulator")
    operation WindowsAreVisitedInOrder() : Unit {
        let byHand = qs => { Link(0, qs[0..1]); Link(1, qs[1..2]); };
        AssertOperationsEqualReferenced(3, ApplyToEachWindow(2, Link, _), byHand);
        AssertOperationsEqualReferenced(3, byHand, ApplyToEachWindowA(2, Link, _));
        AssertOperationsEqualReferenced(3, qs => Controlled ApplyToEachWindowC([], (2, Link, qs)), byHand);
        AssertOperationsEqualInPlace(3, byHand, ApplyToEachWindowCA(2, Link, _));
    }

    @Test("QuantumSimulator")
    operation DyadicExponential() : Unit {
        let paulis = [PauliX, PauliY];
        AssertOperationsEqualReferenced(2, ExpFrac(paulis, 3, 4, _), Exp(paulis, 3.0 * PI() / 16.0, _));
    }

    @Test("QuantumSimulator")
    operation BasisStatesCannotSeePhases() : Unit {
        AssertOperationsEqualInPlaceCompBasis(1, qs => Y(qs[0]), qs => X(qs[0]));
    }

    @Test("QuantumSimulator")
    operation FunctionsBecomeOperations() : Unit {
        Same((Call(AbsI, -2), ForEach(FunctionAsOperation(AbsI), [-1, 3])), (2, [1, 3]));
        Same((GetQubitsAvailableToUse(), GetQubitsAvailableToBorrow()), (-1, -1));
    }

    @Test("QuantumSimulator")
    operation AssertionsDescribeARotatedQubit() : Unit {
        use qubit = Qubit();
        within {
            Ry(1.0, qubit);
            R1(0.7, qubit);
        } apply {
            let (zero, one) = (Complex(Cos(0.5), 0.0), ComplexPolarAsComplex(ComplexPolar(Sin(0.5), 0.7)));
            AssertQubitIsInStateWithinTolerance((zero, one), qubit, 1e-12);
            AssertMeasurementProbability([PauliZ], [qubit], One, Sin(0.5) ^ 2.0, "Z", 1e-12);
            AssertProb([PauliY], [qubit], Zero, (1.0 + Sin(1.0) * Sin(0.7)) / 2.0, "Y", 1e-12);
            AssertQubitWithinTolerance(Zero, qubit, 0.23);
            AssertAllZeroWithinTolerance([qubit], 0.23);
            Adjoint AssertQubit(One, qubit);
            Controlled AssertQubit([], (One, qubit));
        }
        AssertAllZero([qubit]);
        H(qubit);
        AssertMeasurement([PauliX], [qubit], Zero, "plus");
        Assert([PauliX], [qubit], Zero, "plus");
        Exp([PauliZ], 0.3, [qubit]);
        AssertPhase(0.3, qubit, 1e-12);
        Reset(qubit);
    }

    @Test("QuantumSimulator")
    operation BudgetsMayBeSpentInFull() : Unit {
        within {
            AllowAtMostNCallsCA(2, T, "T gates");
            AllowAtMostNQubits(2, "qubits");
        } apply {
            use pair = Qubit[2];
            T(pair[0]);
            Adjoint T(pair[1]);
        }
    }

    @Test("QuantumSimulator")
    operation StabilizersOfABellPair() : Unit {
        use pair = Qubit[2];
        let products = [[PauliX, PauliX], [PauliY, PauliY], [PauliZ, PauliZ]];
        within {
            H(pair[0]);
            CNOT(pair[0], pair[1]);
        } apply {
            Same(MeasurePaulis(products, pair, MeasureWithScratch), [Zero, One, Zero]);
        }
        AssertAllZero(pair);
        for desired in [One, One, Zero, Zero] {
            H(pair[0]);
            SetToBasisState(desired, pair[0]);
            AssertQubit(desired, pair[0]);
            Same(MultiM(pair), [desired, Zero]);
        }
    }

    /// Fails unless each k is drawn with the chance `chances[k]`, to within six standard deviations.
    operation HasChances(draw : Unit => Int, chances : Double[]) : Unit {
        let samples = DrawMany(draw, 600, ());
        Fact(All(k -> 0 <= k and k < Length(chances), samples), "a sample is out of range");
        for (k, chance) in Enumerated(chances) {
            let share = IntAsDouble(Count(sample -> sample == k, samples)) / 600.0;
            EqualityWithinToleranceFact(share, chance, 6.0 * Sqrt(chance * (1.0 - chance) / 600.0));
        }
    }

    @Test("QuantumSimulator")
    operation DiscreteDraws() : Unit {
        let (weights, quarters) = ([0.0, 6.0, 0.0, 2.0], [0.25, size = 4]);
        for draw in [() => DrawCategorical(weights), () => Random(weights), CategoricalDistribution(weights)::Sample] {
            HasChances(draw, [0.0, 0.75, 0.0, 0.25]);
        }
        Same((DrawCategorical([0.0]), DrawCategorical([])), (-1, -1));
        HasChances(DiscreteUniformDistribution(1, 2)::Sample, [0.0, 0.5, 0.5]);
        HasChances(() => PauliArrayAsInt([DrawRandomPauli()]), quarters);
        HasChances(() => PauliArrayAsInt([RandomSingleQubitPauli()]), quarters);
        HasChances(() => RandomInt(4), quarters);
        HasChances(() => RandomIntPow2(2), quarters);
        HasChances(() => Truncate(8.0 * RandomReal(1)), [0.5, 0.0, 0.0, 0.0, 0.5]);
        Same(MaybeChooseElement([5, 6], DiscreteUniformDistribution(1, 1)), (true, 6));
        Same(MaybeChooseElement([5, 6], DiscreteUniformDistribution(2, 9)), (false, 0));
    }

    @Test("QuantumSimulator")
    operation CliffordsCoverEachExponent() : Unit {
        HasChances(() => DrawRandomSingleQubitClifford()::E, [1.0 / 3.0, size = 3]);
        HasChances(() => DrawRandomSingleQubitClifford()::S, [0.25, size = 4]);
        HasChances(() => DrawRandomSingleQubitClifford()::X, [0.5, size = 2]);
        HasChances(() => DrawRandomSingleQubitClifford()::Omega, [0.125, size = 8]);
    }

    @Test("QuantumSimulator")
    operation ContinuousDraws() : Unit {
        let uniform = ContinuousUniformDistribution(0.0, 2.0);
        HasChances(() => Truncate(uniform::Sample()), [0.5, 0.5]);
        let squared = TransformedContinuousDistribution(x -> x * x / 2.0, uniform);
        HasChances(() => Truncate(squared::Sample()), [Sqrt(0.5), 1.0 - Sqrt(0.5)]);
        let band = x -> x < -1.0 ? 0 | (x < 1.0 ? 1 | 2);
        let bands = [0.1587, 0.6826, 0.1587];
        HasChances(() => band(StandardNormalDistribution()::Sample()), bands);
        HasChances(() => band((NormalDistribution(10.0, 9.0)::Sample() - 10.0) / 3.0), bands);
    }
}
