namespace Algorithms {
    open Microsoft.Quantum.Arrays;
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Characterization;
    open Microsoft.Quantum.Convert;
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Intrinsic;
    open Microsoft.Quantum.Math;
    open Microsoft.Quantum.Simulation;

    function Field(code : Int, strength : Double) : GeneratorSystem {
        return GeneratorSystem(1, _ -> GeneratorIndex(([code], [strength]), [0]));
    }

    /// 0.6 X + 0.8 Z, whose square is 1.
    function Tilt() : EvolutionGenerator {
        let system = SumGeneratorSystems([Field(1, 0.6), IdentityGeneratorSystem(), MultiplyGeneratorSystem(2.0, Field(3, 0.4))]);
        return EvolutionGenerator(PauliEvolutionSet(), system);
    }

    /// The size of the amplitude that leaks from |0⟩ when the exact evolution is undone.
    operation LeaksAbout(order : Int, step : Double, low : Double, high : Double) : Unit {
        use q = Qubit();
        TrotterSimulationAlgorithm(step, order)!(2.0, Tilt(), [q]);
        within {
            Ry(-ArcCos(0.8), q);
        } apply {
            Exp([PauliZ], -2.0, [q]);
        }
        let (least, most) = (low * low, high * high);
        AssertMeasurementProbability([PauliZ], [q], One, (least + most) / 2.0, $"order {order}, step {step}", (most - least) / 2.0);
        Reset(q);
    }

    @Test("QuantumSimulator")
    operation TrotterErrorFallsAtTheRateOfItsOrder() : Unit {
        for (order, steps, constant) in [(1, [0.1, 0.01, 0.001], 0.43), (2, [0.2, 0.04, 0.008], 0.1), (4, [1.0, 0.5, 0.25], 0.001)] {
            for step in steps {
                let expected = constant * step ^ IntAsDouble(order);
                LeaksAbout(order, step, expected / 3.0, expected * 3.0);
            }
        }
    }

    @Test("QuantumSimulator")
    operation AScheduleIsReadAtTheStartOfEachSlice() : Unit {
        let on = system -> EvolutionGenerator(PauliEvolutionSet(), system);
        let evolve = InterpolatedEvolution(2.0, on(Field(3, 1.0)), on(Field(3, 5.0)), TimeDependentTrotterSimulationAlgorithm(0.6, 1));
        SameUnitary("four slices", 1, evolve, Exp([PauliZ], 0.5 * (1.0 + 2.0 + 3.0 + 4.0), _));
        EqualityFactI(GetGeneratorSystemNTerms(IdentityTimeDependentGeneratorSystem()!(0.5)), 0, "no terms");
        Near(PauliCoefficientFromGenIdx(GetGeneratorSystemFunction(IdentityGeneratorSystem())(7)), 0.0, 0.0);
    }

    @Test("QuantumSimulator")
    operation EnergyIsThePhaseOfAStep() : Unit {
        let step = TrotterStep(EvolutionGenerator(PauliEvolutionSet(), Field(3, 1.4)), 1, 0.5);
        Near(EstimateEnergy(1, ApplyToEach(X, _), step, RobustPhaseEstimation(8, _, _)), -0.7, 0.03);
    }

    @Test("QuantumSimulator")
    operation BlockEncodingsHoldTheirOperator() : Unit {
        let (norm, encoding) = PauliBlockEncoding(SumGeneratorSystems([Field(1, -1.0), Field(2, 0.5), Field(3, 2.5)]));
        Near(norm, 4.0, 1e-12);
        let column = [Complex(0.625, 0.0), Complex(-0.25, 0.125)];
        for row in 0..1 {
            HasAmplitude(3, qs => encoding!!(qs[1...], qs[...0]), row, column[row], 1e-10);
            HasAmplitude(3, qs => QuantumWalkByQubitization(encoding)(qs[1...], qs[...0]), row, TimesC(Complex(0.0, 1.0), column[row]), 1e-10);
        }
        let reflection = BlockEncodingReflectionByLCU(ApplyToEachCA(H, _), (index, system) => Controlled R(index, (PauliI, 1.0, system[0])));
        let reflect = qs => reflection!!(qs[1...], qs[...0]);
        HasAmplitude(3, reflect, 0, Complex((1.0 + Cos(0.5)) / 2.0, 0.0), 1e-10);
        SameUnitary("its own inverse", 3, reflect, Adjoint reflect);
    }
}
