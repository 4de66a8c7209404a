// The arithmetic of `Canon`, under its deprecated names.
namespace Algorithms {
    open Microsoft.Quantum.Arithmetic;
    open Microsoft.Quantum.Arrays;
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Intrinsic;

    operation InPhases(op : PhaseLittleEndian => Unit is Adj + Ctl, qs : Qubit[]) : Unit is Adj + Ctl {
        within {
            QFTLE(LittleEndian(qs));
        } apply {
            op(PhaseLittleEndian(qs));
        }
    }

    operation PermutesInEachForm(name : String, width : Int, op : Qubit[] => Unit is Adj + Ctl, image : Int -> Int) : Unit {
        Permutes(name, width, op, image);
        ComputesInEachForm(name, [width], [2 ^ width], rs => op(rs[0]), v -> [image(v[0])]);
    }

    /// `Computes` for `op`, for its adjoint, and under a control that is off and on.
    operation ComputesInEachForm(name : String, widths : Int[], limits : Int[], op : Qubit[][] => Unit is Adj + Ctl, expected : Int[] -> Int[]) : Unit {
        Computes(name, widths, limits, op, expected);
        Computes($"adjoint {name}", widths, limits, rs => { Adjoint op(rs); op(rs); }, inputs -> inputs);
        let switched = inputs -> [Head(inputs)] + (Head(inputs) == 1 ? expected(Rest(inputs)) | Rest(inputs));
        Computes($"controlled {name}", [1] + widths, [2] + limits, rs => Controlled op(Head(rs), Rest(rs)), switched);
    }

    @Test("QuantumSimulator")
    operation OldConversionsReverseTheQubits() : Unit {
        use qs = Qubit[3];
        Fact(BigEndianToLittleEndian(BigEndian(qs))! == [qs[2], qs[1], qs[0]], "to little-endian");
        Fact(LittleEndianToBigEndian(LittleEndian(qs))! == [qs[2], qs[1], qs[0]], "to big-endian");
    }

    operation StepLittleEndian(register : LittleEndian) : Unit is Adj + Ctl {
        let qs = register!;
        Ry(0.4, qs[0]);
        CNOT(qs[0], qs[1]);
        T(qs[2]);
    }

    operation StepBigEndian(register : BigEndian) : Unit is Adj + Ctl {
        StepLittleEndian(LittleEndian(register!));
    }

    @Test("QuantumSimulator")
    operation OldAdaptersReverseTheQubits() : Unit {
        let expected = qs => { Ry(0.4, qs[2]); CNOT(qs[2], qs[1]); T(qs[0]); };
        SameAdjoint("big A", 3, qs => ApplyReversedOpBigEndianA(StepBigEndian, LittleEndian(qs)), expected);
        SameControlled("big C", 3, qs => ApplyReversedOpBigEndianC(StepBigEndian, LittleEndian(qs)), expected);
        SameInEachForm("big CA", 3, qs => ApplyReversedOpBigEndianCA(StepBigEndian, LittleEndian(qs)), expected);
        SameAdjoint("little A", 3, qs => ApplyReversedOpLittleEndianA(StepLittleEndian, BigEndian(qs)), expected);
        SameControlled("little C", 3, qs => ApplyReversedOpLittleEndianC(StepLittleEndian, BigEndian(qs)), expected);
        SameInEachForm("little CA", 3, qs => ApplyReversedOpLittleEndianCA(StepLittleEndian, BigEndian(qs)), expected);
    }

    @Test("QuantumSimulator")
    operation OldCascadesPermute() : Unit {
        let parities = n -> (n ^^^ (n <<< 1) ^^^ (n <<< 2)) &&& 7;
        PermutesInEachForm("CNOTChain", 3, CNOTChain, parities);
        PermutesInEachForm("CascadeCNOT", 3, CascadeCNOT, parities);
        PermutesInEachForm("CNOTChainTarget", 3, qs => CNOTChainTarget(Most(qs), Tail(qs)), parities);
        let carried = inputs -> {
            let second = inputs[1] ^^^ ((inputs[0] &&& inputs[1] &&& 1) <<< 1);
            [inputs[0], second ^^^ ((inputs[0] &&& second &&& 2) <<< 1)]
        };
        ComputesInEachForm("CascadeCCNOT", [2, 3], [4, 8], rs => CascadeCCNOT(rs[0], rs[1]), carried);
    }

    @Test("QuantumSimulator")
    operation OldMajorityAndComparison() : Unit {
        let voted = v -> [Bit(v[0] + v[1] + v[2] >= 2), v[1] ^^^ v[0], v[2] ^^^ v[0]];
        ComputesInEachForm("InPlaceMajority", [1, 1, 1], [2, 2, 2], rs => InPlaceMajority(rs[0][0], rs[1] + rs[2]), voted);
        let compare = rs => ApplyRippleCarryComparatorLE(LittleEndian(rs[0]), LittleEndian(rs[1]), rs[2][0]);
        ComputesInEachForm("comparator", [2, 2, 1], [4, 4, 2], compare, v -> [v[0], v[1], v[2] ^^^ Bit(v[0] > v[1])]);
    }

    @Test("QuantumSimulator")
    operation OldConstantsAreAdded() : Unit {
        PermutesInEachForm("InPlaceXorLE", 3, qs => InPlaceXorLE(3, LittleEndian(qs)), n -> n ^^^ 3);
        PermutesInEachForm("InPlaceXorBE", 3, qs => InPlaceXorBE(3, BigEndian(qs)), n -> n ^^^ 6);
        PermutesInEachForm("IntegerIncrementLE", 3, qs => IntegerIncrementLE(3, LittleEndian(qs)), n -> (n + 3) % 8);
        PermutesInEachForm("IntegerIncrementPhaseLE", 3, InPhases(IntegerIncrementPhaseLE(-3, _), _), n -> (n + 5) % 8);
    }

    @Test("QuantumSimulator")
    operation OldModularArithmetic() : Unit {
        let (sum, product) = (v -> [(v[0] + 3) % 5], v -> [v[0], (v[1] + 3 * v[0]) % 5]);
        ComputesInEachForm("increment", [3], [5], rs => ModularIncrementLE(3, 5, LittleEndian(rs[0])), sum);
        ComputesInEachForm("phase increment", [3], [5], rs => InPhases(ModularIncrementPhaseLE(3, 5, _), rs[0]), sum);
        ComputesInEachForm("product", [2, 3], [4, 5], rs => ModularAddProductLE(3, 5, LittleEndian(rs[0]), LittleEndian(rs[1])), product);
        let inPhases = rs => InPhases(ModularAddProductPhaseLE(3, 5, LittleEndian(rs[0]), _), rs[1]);
        ComputesInEachForm("phase product", [2, 3], [4, 5], inPhases, product);
        ComputesInEachForm("multiply", [3], [5], rs => ModularMultiplyByConstantLE(3, 5, LittleEndian(rs[0])), v -> [3 * v[0] % 5]);
    }

    @Test("QuantumSimulator")
    operation OldAssertionsAcceptWhatHolds() : Unit {
        for (number, top) in [(3, Zero), (4, One)] {
            let check = qs => {
                AssertHighestBit(top, LittleEndian(qs));
                InPhases(AssertLessThanPhaseLE(number + 1, _), qs);
            };
            use (switch, qs) = (Qubit(), Qubit[3]);
            within {
                X(switch);
                ApplyXorInPlace(number, LittleEndian(qs));
            } apply {
                check(qs);
                Adjoint check(qs);
                Controlled check([switch], qs);
            }
            AssertAllZero(qs);
        }
    }

    //~ fails: the most significant bit has the wrong value
    @Test("QuantumSimulator")
    operation OldAssertionRefusesAWrongHighestBit() : Unit {
        use qs = Qubit[2];
        X(qs[0]);
        AssertHighestBit(One, LittleEndian(qs));
    }

    //~ fails: `number` must be less than 4
    @Test("QuantumSimulator")
    operation OldAssertionRefusesANumberAtItsBound() : Unit {
        use qs = Qubit[3];
        X(qs[2]);
        InPhases(AssertLessThanPhaseLE(4, _), qs);
    }
}
