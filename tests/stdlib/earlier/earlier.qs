// The library as release 0.5 had it, in which nearly everything was part of `Canon`.
namespace Earlier {
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Primitive;

    /// Runs `op` on each two-bit index, highest bit first, and gives the indices that flip the target.
    operation Flipping(op : ((BigEndian, Qubit) => Unit)) : Int[] {
        mutable flipping = [];
        for index in 0..3 {
            use (high, low, target) = (Qubit(), Qubit(), Qubit());
            ApplyIf(X, index >= 2, high);
            ApplyIfCA(X, index % 2 == 1, low);
            op(BigEndian([high, low]), target);
            EqualityFactI(MeasureIntegerBE(BigEndian([high, low])), index, "the index changed");
            set flipping += MResetZ(target) == One ? [index] | [];
        }
        return flipping;
    }

    @Test("QuantumSimulator")
    operation MultiplexersReadTheHighestBitFirst() : Unit {
        let angles = [0.0, PI() / 2.0, 0.0, 0.0];
        let (onQubit, onRegister) = ([I, X, I, I], [NoOp, MultiX]);
        let ops = [
            MultiplexPauli(angles, PauliX, _, _),
            (index, target) => ApplyWith(H, MultiplexZ(angles, index, _), target),
            (index, target) => ApplyWith(H, q => Controlled ApplyDiagonalUnitary([q], ([0.0, PI()], index)), target),
            MultiplexOperations(onQubit, _, _),
            MultiplexOperationsFromGenerator((4, LookupFunction(onQubit)), _, _),
            MultiplexOperationsBruteForceFromGenerator((4, LookupFunction(onQubit)), _, _),
            (index, target) => MultiplexerFromGenerator((2, LookupFunction(onRegister)))(index, [target]),
            (index, target) => MultiplexerBruteForceFromGenerator((2, LookupFunction(onRegister)))(index, [target])
        ];
        for (at, op) in Enumerated(ops) {
            AllEqualityFactI(Flipping(op), [1], $"multiplexer {at}");
        }
    }

    @Test("QuantumSimulator")
    operation ComparatorReadsTheHighestBitFirst() : Unit {
        use bound = Qubit[2];
        X(bound[1]);
        AllEqualityFactI(Flipping(ApplyRippleCarryComparatorBE(_, BigEndian(bound), _)), [2, 3], "x > 1");
        X(bound[1]);
    }

    @Test("QuantumSimulator")
    operation StatesHaveTheHighestBitFirst() : Unit {
        let uneven = [3.0, 4.0, 0.0, 0.0];
        let polar = Mapped(value -> ComplexPolar(value, 0.3), uneven);
        let ((_, (_, spare)), _, load) = QuantumROM(1e-2, uneven);
        use (qs, garbage) = (Qubit[2], Qubit[spare]);
        let cases = [
            (PrepareArbitraryState(polar, _), 0.64),
            (StatePreparationComplexCoefficients(polar), 0.64),
            (StatePreparationPositiveCoefficients(uneven), 0.64),
            (PrepareUniformSuperposition(2, _), 0.5),
            (load(_, garbage), 4.0 / 7.0)
        ];
        for (prepare, chance) in cases {
            prepare(BigEndian(qs));
            AssertProbIntBE(1, chance, BigEndian(qs), 1e-2);
            AssertProb([PauliZ], [qs[0]], Zero, 1.0, "the first qubit is the highest", 1e-2);
            ResetAll(qs + garbage);
        }
    }

    operation CorrectsAFlip(make : (Unit => QECC), recovery : RecoveryFn, size : Int) : Unit {
        let code = make();
        let (encode, decode, _) = code!;
        use qs = Qubit[size];
        let block = encode!(qs[0..0], qs[1...]);
        X(qs[0]);
        Recover(code, recovery, block);
        let _ = decode!(block);
        AssertAllZero(qs);
    }

    @Test("QuantumSimulator")
    operation CodesAndOraclesComeFromOperations() : Unit {
        CorrectsAFlip(BitFlipCode, BitFlipRecoveryFn(), 3);
        CorrectsAFlip(FiveQubitCode, FiveQubitCodeRecoveryFn(), 5);
        let (encode, _, _, _) = Head(ForEach(SteaneCode, [()]))!;
        use qs = Qubit[7];
        let _ = SteaneCodeDecoder(encode!(qs[0..0], qs[1...]));
        let oracle = Head(ForEach(OracleToDiscrete, [MultiX]));
        oracle!(3, qs[0..1]);
        AssertIntEqual(MeasureInteger(LittleEndian(AsQubitArray(qs))), 3, "three flips of two qubits");
    }

    @Test("QuantumSimulator")
    operation TheBitFlipDecoderMayCorrect() : Unit {
        for corrects in [false, true] {
            use qs = Qubit[3];
            BFEncoderImpl(false, qs[0..0], qs[1..2]);
            X(qs[0]);
            Adjoint BFEncoderImpl(corrects, qs[0..0], qs[1..2]);
            AssertBoolArrayEqual(BoolArrFromResultArr(MultiM(qs)), [not corrects, true, true], "decoded");
        }
    }

    @Test("QuantumSimulator")
    function AStackGivesBackTheLatest() : Unit {
        let stack = StackPush(StackPush(StackNew(3), One), Zero);
        AllEqualityFactI([StackCapacity(stack), StackLength(stack), StackLength(StackPop(stack))], [3, 2, 1], "sizes");
        Fact((StackPeek(stack), StackPeek(StackPop(stack))) == (Zero, One), "items");
    }

    //~ fails: `stack` is full
    @Test("QuantumSimulator")
    function AFullStackTakesNoMore() : Unit {
        let _ = StackPush(StackNew(0), One);
    }

    function Place(found : Microsoft.Quantum.Optimization.UnivariateOptimizationResult) : Double {
        let (place, value) = found!;
        return place + value;
    }

    @Test("QuantumSimulator")
    function AMinimumHasNoCountOfQueries() : Unit {
        let found = Microsoft.Quantum.Optimization.LocalUnivariateMinimum(x -> AbsD(x - 1.0) + 2.0, (0.0, 3.0), 1e-9);
        AssertAlmostEqualTol(Place(found), 3.0, 1e-6);
    }

    @Test("QuantumSimulator")
    operation AControlledConditionalTakesTheOperationFirst() : Unit {
        use (switch, target) = (Qubit(), Qubit());
        for (isOn, bit) in [(false, false), (false, true), (true, false), (true, true)] {
            ApplyIfC(X, isOn, switch);
            Controlled ApplyIfC([switch], (X, bit, target));
            AssertBoolArrayEqual([MResetZ(switch) == One, MResetZ(target) == One], [isOn, isOn and bit], "flips");
        }
    }
}
