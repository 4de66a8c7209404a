import Std.Arrays.*;
import Std.Convert.*;
import Std.Diagnostics.*;
import Std.Math.*;
import Std.Random.*;
import Std.ResourceEstimation.*;

function Same<'T : Eq + Show>(actual : 'T, expected : 'T) : Unit {
    Fact(actual == expected, $"expected {expected}, but found {actual}");
}

@Test()
operation ResettingMeasurementsKnowTheirEigenstates() : Unit {
    use qubit = Qubit();
    let bases = [([I], MResetZ), ([H], MResetX), ([H, S], MResetY)];
    for (gates, measure) in bases {
        for expected in [Zero, One, Zero, One] {
            if expected == One {
                X(qubit);
            }
            ApplyToEach(gate => gate(qubit), gates);
            Same(measure(qubit), expected);
            Same(CheckZero(qubit), true);
        }
    }
}

@Test()
operation RegistersAreReadLittleEndian() : Unit {
    use qubits = Qubit[3];
    X(qubits[0]);
    Same((MeasureEachZ(qubits), CheckAllZero(qubits)), ([One, Zero, Zero], false));
    Same((MeasureInteger(qubits), CheckAllZero(qubits)), (1, true));
    use wide = Qubit[70];
    X(wide[69]);
    Same((MeasureBigInt(wide), CheckAllZero(wide)), (2L ^ 69, true));
}

@Test()
operation ParityLeavesABellPairEntangled() : Unit {
    use pair = Qubit[2];
    within {
        H(pair[0]);
        CNOT(pair[0], pair[1]);
        X(pair[1]);
    } apply {
        Same((MeasureAllZ(pair), Measure([PauliX, PauliX], pair)), (One, Zero));
    }
    Same(CheckAllZero(pair), true);
}

@Test()
operation PostSelectionCollapsesAPartner() : Unit {
    use pair = Qubit[2];
    for outcome in [One, Zero, One, One] {
        H(pair[0]);
        CNOT(pair[0], pair[1]);
        PostSelectZ(outcome, pair[0]);
        Same(MResetEachZ(pair), [outcome, outcome]);
    }
}

@Test()
operation EqualityIgnoresOnlyAGlobalPhase() : Unit {
    Same(CheckOperationsAreEqual(1, qs => Rz(0.3, qs[0]), qs => R1(0.3, qs[0])), true);
    Same(CheckOperationsAreEqual(1, qs => Z(qs[0]), qs => I(qs[0])), false);
    Same(CheckOperationsAreEqual(2, qs => CNOT(qs[0], qs[1]), qs => CNOT(qs[1], qs[0])), false);
}

function Twice(n : Int) : Int {
    2 * n
}

@Test()
operation Counters() : Unit {
    StartCountingQubits();
    StartCountingOperation(S);
    StartCountingFunction(Twice);
    for width in [2, 5, 1] {
        use qubits = Qubit[Twice(width)];
        S(qubits[0]);
        Adjoint S(qubits[0]);
    }
    Same((StopCountingQubits(), StopCountingOperation(S), StopCountingFunction(Twice)), (10, 3, 3));
}

@Test()
operation CertainNoiseActsAsAGate() : Unit {
    use qubit = Qubit();
    ConfigurePauliNoise(BitFlipNoise(1.0));
    ApplyIdleNoise(qubit);
    ConfigurePauliNoise(NoNoise());
    Same(MResetZ(qubit), One);
    H(qubit);
    ConfigurePauliNoise(PhaseFlipNoise(1.0));
    ApplyIdleNoise(qubit);
    ConfigurePauliNoise(NoNoise());
    Same(MResetX(qubit), One);
    Same(DepolarizingNoise(0.75), (0.25, 0.25, 0.25));
}

@Test()
operation LossIsDetected() : Unit {
    use qubit = Qubit();
    Same(MResetZChecked(qubit), (Zero, false));
    ConfigureQubitLoss(1.0);
    X(qubit);
    ConfigureQubitLoss(0.0);
    Same(IsLossResult(MResetZ(qubit)), true);
}

// Each bound is over six standard deviations wide.
@Test()
operation DrawsAreUniform() : Unit {
    let rolls = DrawMany(DrawRandomInt, 1200, (-1, 1));
    for face in -1..1 {
        Fact(AbsI(Count(roll -> roll == face, rolls) - 400) < 110, $"face {face}");
    }
    let reals = DrawMany(DrawRandomDouble, 1200, (2.0, 5.0));
    Fact(All(x -> 2.0 <= x and x <= 5.0, reals), "range");
    Fact(AbsI(Count(x -> x < 3.0, reals) - 400) < 110, "reals");
    Fact(AbsI(Count(bit -> bit, DrawMany(DrawRandomBool, 1200, 0.25)) - 300) < 110, "bools");
}

@Test()
operation HintsLeaveASimulationAlone() : Unit {
    use qubit = Qubit();
    EnableMemoryComputeArchitecture(1, LeastRecentlyUsed());
    EnableMemoryComputeArchitecture(1, LeastFrequentlyUsed());
    EnableManualMemoryComputeArchitecture();
    for _ in 1..2 {
        if BeginEstimateCaching("flip", SingleVariant()) {
            X(qubit);
            EndEstimateCaching();
        }
    }
    within { RepeatEstimates(2); } apply { X(qubit); }
    Std.Memory.Store(qubit);
    Std.Memory.Load(qubit);
    let costs = [AuxQubitCount(1), TCount(2), RotationCount(3), RotationDepth(1), CczCount(1), MeasurementCount(1)];
    AccountForEstimates(costs, PSSPCLayout(), [qubit]);
    Same((MResetZ(qubit), IsResourceEstimating(), ConfigValue("absent", 7)), (One, false, 7));
}

@Test()
operation MarksForADecoderLeaveARunAlone() : Unit {
    use (measured, other) = (Qubit(), Qubit());
    X(measured);
    H(other);
    let results = [M(measured)];
    Std.Noise.Detector(results);
    Std.Noise.Observable(1, results);
    H(other);
    Same((results, MResetZ(measured), CheckZero(other)), ([One], One, true));
}

//~ fails: entangled
@Test()
operation AnEntangledRegisterHasNoDump() : Unit {
    use (left, right) = (Qubit(), Qubit());
    H(left);
    CNOT(left, right);
    DumpRegister([left]);
}
