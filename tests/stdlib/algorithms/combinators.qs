namespace Algorithms {
    open Microsoft.Quantum.Arithmetic;
    open Microsoft.Quantum.Arrays;
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Intrinsic;
    open Microsoft.Quantum.Math;

    /// Each form of a combinator must leave this number in three fresh qubits.
    operation Leaves(number : Int, forms : (Qubit[] => Unit)[]) : Unit {
        use qs = Qubit[3];
        for (index, form) in Enumerated(forms) {
            form(qs);
            EqualityFactI(Std.Measurement.MeasureInteger(qs), number, $"form {index}");
        }
    }

    operation First(qs : Qubit[]) : Unit is Adj + Ctl {
        X(qs[0]);
    }

    operation Each(qs : Qubit[]) : Unit is Adj + Ctl {
        ApplyToEachCA(X, qs);
    }

    @Test("QuantumSimulator")
    operation Composition() : Unit {
        Leaves(4, [
            qs => ConjugatedBy(SwapReverseRegister, First)(qs),
            qs => ConjugatedByA(SwapReverseRegister, First)(qs),
            qs => ConjugatedByC(SwapReverseRegister, First)(qs),
            qs => ConjugatedByCA(SwapReverseRegister, First)(qs)
        ]);
        Leaves(4, [
            qs => ApplyWith(SwapReverseRegister, First, qs),
            qs => ApplyWithA(SwapReverseRegister, First, qs),
            qs => ApplyWithC(SwapReverseRegister, First, qs),
            qs => ApplyWithCA(SwapReverseRegister, First, qs)
        ]);
        Leaves(7, [
            qs => Bound([First, ApplyCNOTChain])(qs),
            qs => BoundA([First, ApplyCNOTChain])(qs),
            qs => BoundC([First, ApplyCNOTChain])(qs),
            qs => BoundCA([First, ApplyCNOTChain])(qs)
        ]);
        Leaves(4, [
            qs => ApplyWithInputTransformation(Tail, X, qs),
            qs => ApplyWithInputTransformationA(Tail, X, qs),
            qs => ApplyWithInputTransformationC(Tail, X, qs),
            qs => ApplyWithInputTransformationCA(Tail, X, qs)
        ]);
        Leaves(2, [
            qs => TransformedOperation(Rest, First)(qs),
            qs => TransformedOperationA(Rest, First)(qs),
            qs => TransformedOperationC(Rest, First)(qs),
            qs => TransformedOperationCA(Rest, First)(qs)
        ]);
        Leaves(2, [
            qs => CurriedOp(Controlled X)([])(qs[1]),
            qs => CurriedOpA(Controlled X)([])(qs[1]),
            qs => CurriedOpC(Controlled X)([])(qs[1]),
            qs => CurriedOpCA(Controlled X)([])(qs[1])
        ]);
        Leaves(4, [
            qs => UncurriedOp(i -> ApplyToElementCA(X, i, _))(2, qs),
            qs => UncurriedOpA(i -> ApplyToElementCA(X, i, _))(2, qs),
            qs => UncurriedOpC(i -> ApplyToElementCA(X, i, _))(2, qs),
            qs => UncurriedOpCA(i -> ApplyToElementCA(X, i, _))(2, qs)
        ]);
        Leaves(2, [qs => Delay(X, qs[1], ()), qs => DelayA(X, qs[1], ()), qs => DelayC(X, qs[1], ()), qs => DelayCA(X, qs[1], ())]);
        Leaves(4, [qs => Delayed(X, qs[2])(), qs => DelayedA(X, qs[2])(), qs => DelayedC(X, qs[2])(), qs => DelayedCA(X, qs[2])()]);
        Leaves(3, [
            qs => Repeat(Std.Arithmetic.IncByI(1, _), 3, qs),
            qs => RepeatA(Std.Arithmetic.IncByI(1, _), 3, qs),
            qs => RepeatC(Std.Arithmetic.IncByI(1, _), 3, qs),
            qs => RepeatCA(Std.Arithmetic.IncByI(1, _), 3, qs)
        ]);
        Leaves(5, [
            qs => OperationPow(Std.Arithmetic.IncByI(1, _), 5)(qs),
            qs => OperationPowA(Std.Arithmetic.IncByI(1, _), 5)(qs),
            qs => OperationPowC(Std.Arithmetic.IncByI(1, _), 5)(qs),
            qs => OperationPowCA(Std.Arithmetic.IncByI(1, _), 5)(qs)
        ]);
    }

    @Test("QuantumSimulator")
    operation Conditions() : Unit {
        Leaves(2, [qs => ApplyIf(true, X, qs[1]), qs => ApplyIfA(true, X, qs[1]), qs => ApplyIfC(true, X, qs[1]), qs => ApplyIfCA(true, X, qs[1])]);
        Leaves(0, [qs => ApplyIf(false, X, qs[1]), qs => ApplyIfA(false, X, qs[1]), qs => ApplyIfC(false, X, qs[1]), qs => ApplyIfCA(false, X, qs[1])]);
        Leaves(1, [
            qs => CControlled(X)(true, qs[0]),
            qs => CControlledA(X)(true, qs[0]),
            qs => CControlledC(X)(true, qs[0]),
            qs => CControlledCA(X)(true, qs[0])
        ]);
        Leaves(0, [
            qs => CControlled(X)(false, qs[0]),
            qs => CControlledA(X)(false, qs[0]),
            qs => CControlledC(X)(false, qs[0]),
            qs => CControlledCA(X)(false, qs[0])
        ]);
        Leaves(1, [
            qs => ApplyIfOne(One, (X, qs[0])),
            qs => ApplyIfOneA(One, (X, qs[0])),
            qs => ApplyIfOneC(One, (X, qs[0])),
            qs => ApplyIfOneCA(One, (X, qs[0]))
        ]);
        Leaves(0, [
            qs => ApplyIfOne(Zero, (X, qs[0])),
            qs => ApplyIfOneA(Zero, (X, qs[0])),
            qs => ApplyIfOneC(Zero, (X, qs[0])),
            qs => ApplyIfOneCA(Zero, (X, qs[0]))
        ]);
        Leaves(1, [
            qs => ApplyIfZero(Zero, (X, qs[0])),
            qs => ApplyIfZeroA(Zero, (X, qs[0])),
            qs => ApplyIfZeroC(Zero, (X, qs[0])),
            qs => ApplyIfZeroCA(Zero, (X, qs[0]))
        ]);
        Leaves(0, [
            qs => ApplyIfZero(One, (X, qs[0])),
            qs => ApplyIfZeroA(One, (X, qs[0])),
            qs => ApplyIfZeroC(One, (X, qs[0])),
            qs => ApplyIfZeroCA(One, (X, qs[0]))
        ]);
        Leaves(1, [
            qs => ApplyIfElseB(true, (X, qs[0]), (X, qs[1])),
            qs => ApplyIfElseBA(true, (X, qs[0]), (X, qs[1])),
            qs => ApplyIfElseBC(true, (X, qs[0]), (X, qs[1])),
            qs => ApplyIfElseBCA(true, (X, qs[0]), (X, qs[1]))
        ]);
        Leaves(2, [
            qs => ApplyIfElseB(false, (X, qs[0]), (X, qs[1])),
            qs => ApplyIfElseBA(false, (X, qs[0]), (X, qs[1])),
            qs => ApplyIfElseBC(false, (X, qs[0]), (X, qs[1])),
            qs => ApplyIfElseBCA(false, (X, qs[0]), (X, qs[1]))
        ]);
        Leaves(1, [
            qs => ApplyIfElseR(Zero, (X, qs[0]), (X, qs[1])),
            qs => ApplyIfElseRA(Zero, (X, qs[0]), (X, qs[1])),
            qs => ApplyIfElseRC(Zero, (X, qs[0]), (X, qs[1])),
            qs => ApplyIfElseRCA(Zero, (X, qs[0]), (X, qs[1]))
        ]);
        Leaves(2, [
            qs => ApplyIfElseR(One, (X, qs[0]), (X, qs[1])),
            qs => ApplyIfElseRA(One, (X, qs[0]), (X, qs[1])),
            qs => ApplyIfElseRC(One, (X, qs[0]), (X, qs[1])),
            qs => ApplyIfElseRCA(One, (X, qs[0]), (X, qs[1]))
        ]);
    }

    @Test("QuantumSimulator")
    operation Selections() : Unit {
        Leaves(2, [qs => ApplyToElement(X, 1, qs), qs => ApplyToElementA(X, 1, qs), qs => ApplyToElementC(X, 1, qs), qs => ApplyToElementCA(X, 1, qs)]);
        Leaves(1, [qs => ApplyToHead(X, qs), qs => ApplyToHeadA(X, qs), qs => ApplyToHeadC(X, qs), qs => ApplyToHeadCA(X, qs)]);
        Leaves(4, [qs => ApplyToTail(X, qs), qs => ApplyToTailA(X, qs), qs => ApplyToTailC(X, qs), qs => ApplyToTailCA(X, qs)]);
        Leaves(3, [qs => ApplyToMost(Each, qs), qs => ApplyToMostA(Each, qs), qs => ApplyToMostC(Each, qs), qs => ApplyToMostCA(Each, qs)]);
        Leaves(6, [qs => ApplyToRest(Each, qs), qs => ApplyToRestA(Each, qs), qs => ApplyToRestC(Each, qs), qs => ApplyToRestCA(Each, qs)]);
        Leaves(1, [qs => ApplyToFirstQubit(X, qs), qs => ApplyToFirstQubitA(X, qs), qs => ApplyToFirstQubitC(X, qs), qs => ApplyToFirstQubitCA(X, qs)]);
        Leaves(2, [
            qs => ApplyToFirstTwoQubits((a, b) => X(b), qs),
            qs => ApplyToFirstTwoQubitsA((a, b) => X(b), qs),
            qs => ApplyToFirstTwoQubitsC((a, b) => X(b), qs),
            qs => ApplyToFirstTwoQubitsCA((a, b) => X(b), qs)
        ]);
        Leaves(5, [
            qs => ApplyToFirstThreeQubits((a, b, c) => Each([a, c]), qs),
            qs => ApplyToFirstThreeQubitsA((a, b, c) => Each([a, c]), qs),
            qs => ApplyToFirstThreeQubitsC((a, b, c) => Each([a, c]), qs),
            qs => ApplyToFirstThreeQubitsCA((a, b, c) => Each([a, c]), qs)
        ]);
        Leaves(4, [
            qs => ApplyToSubregister(First, [2, 0], qs),
            qs => ApplyToSubregisterA(First, [2, 0], qs),
            qs => ApplyToSubregisterC(First, [2, 0], qs),
            qs => ApplyToSubregisterCA(First, [2, 0], qs)
        ]);
        Leaves(2, [
            qs => RestrictedToSubregister(First, [1, 2])(qs),
            qs => RestrictedToSubregisterA(First, [1, 2])(qs),
            qs => RestrictedToSubregisterC(First, [1, 2])(qs),
            qs => RestrictedToSubregisterCA(First, [1, 2])(qs)
        ]);
        Leaves(6, [
            qs => ApplyToPartition((a, b) => Each(b), 1, qs),
            qs => ApplyToPartitionA((a, b) => Each(b), 1, qs),
            qs => ApplyToPartitionC((a, b) => Each(b), 1, qs),
            qs => ApplyToPartitionCA((a, b) => Each(b), 1, qs)
        ]);
        Leaves(6, [
            qs => ApplyOpRepeatedlyOver(First, [[1, 0], [2]], qs),
            qs => ApplyOpRepeatedlyOverA(First, [[1, 0], [2]], qs),
            qs => ApplyOpRepeatedlyOverC(First, [[1, 0], [2]], qs),
            qs => ApplyOpRepeatedlyOverCA(First, [[1, 0], [2]], qs)
        ]);
        Leaves(5, [
            qs => ApplySeriesOfOps([First, ApplyCNOTChain], [[2], [2, 0]], qs),
            qs => ApplySeriesOfOpsA([First, ApplyCNOTChain], [[2], [2, 0]], qs),
            qs => ApplySeriesOfOpsC([First, ApplyCNOTChain], [[2], [2, 0]], qs),
            qs => ApplySeriesOfOpsCA([First, ApplyCNOTChain], [[2], [2, 0]], qs)
        ]);
    }

    @Test("QuantumSimulator")
    operation ReversibleGates() : Unit {
        for gate in [ApplyAnd, ApplyLowDepthAnd] {
            Computes($"{gate}", [2, 1], [4, 1], r => gate(r[0][0], r[0][1], r[1][0]), v -> [v[0], Bit(v[0] == 3)]);
        }
        let prefixes = v -> [v[0], Bit(v[0] % 4 == 3) + 2 * Bit(v[0] == 7)];
        Computes("chain", [3, 2], [8, 1], r => ApplyCCNOTChain(Rest(r[0]), [r[0][0]] + r[1]), prefixes);
        Computes("ladder", [3, 2], [8, 1], r => AndLadder(CCNOTop(CCNOT), r[0], r[1]), prefixes);
        Computes("parity", [1, 1, 1], [2, 2, 1], r => ApplyCNOTChainWithTarget(r[0] + r[1], r[2][0]), v -> [v[0], v[0] ^^^ v[1], v[0] ^^^ v[1]]);
        Computes("order", [1, 1, 1], [2, 2, 2], r => PermuteQubits([2, 0, 1], Flattened(r)), v -> [v[1], v[2], v[0]]);
        Permutes("one control", 2, qs => SinglyControlledA(X)(qs[0], qs[1]), j -> [0, 3, 2, 1][j]);
        let swapped = (row, column) -> Complex(row != [0, 2, 1, 3][column] ? 0.0 | row == 3 ? -1.0 | 1.0, 0.0);
        HasMatrix("fermions", 2, qs => ApplyFermionicSWAP(qs[0], qs[1]), swapped);
        SameUnitary("HY", 1, ApplyToEachCA(HY, _), ApplyToEachCA(BoundCA([H, S]), _));
    }

    @Test("QuantumSimulator")
    function PlainValues() : Unit {
        EqualityFactI(Compose(x -> 2 * x, x -> x + 1)(3), 8, "the inner function is first");
        Fact(IsResultOne(One) and IsResultZero(Zero) and not IsResultOne(Zero), "results");
        EqualityFactI(Length(WeightOnePaulis(2)), 6, "three Paulis on each qubit");
    }

    /// Fails under any number of controls but one.
    operation TurnUnderOneControl(q : Qubit) : Unit is Ctl {
        body (...) {
            fail "no control";
        }
        controlled (controls, ...) {
            EqualityFactI(Length(controls), 1, "the number of controls");
            Controlled Ry(controls, (0.7, q));
        }
    }

    @Test("QuantumSimulator")
    operation SinglyControlledShowsOneControl() : Unit {
        let op = SinglyControlled(TurnUnderOneControl);
        SameControlled("one", 2, qs => op(qs[0], qs[1]), qs => Controlled Ry([qs[0]], (0.7, qs[1])));
        SameControlled("three", 4, qs => Controlled op(qs[2...], (qs[0], qs[1])), qs => Controlled Ry([qs[0]] + qs[2...], (0.7, qs[1])));
    }

    @Test("QuantumSimulator")
    operation OldConjugationsUndoTheOuterOperation() : Unit {
        let (outer, inner) = (qs => Rx(0.4, qs[0]), qs => Ry(0.9, qs[0]));
        let expected = qs => { Rx(0.4, qs[0]); Ry(0.9, qs[0]); Rx(-0.4, qs[0]); };
        SameControlled("WithC", 1, WithC(outer, inner, _), expected);
        SameInEachForm("WithCA", 1, WithCA(outer, inner, _), expected);
    }

    /// A register counts the calls, so that each can tell which digits it is due.
    @Test("QuantumSimulator")
    operation ACartesianPowerCountsUpFromTheFirstDigit() : Unit {
        use calls = Qubit[4];
        IterateThroughCartesianPower(2, 3, digits => {
            let count = MeasureInteger(LittleEndian(calls));
            AllEqualityFactI(digits, [count % 3, count / 3], $"call {count}");
            ApplyXorInPlace(count + 1, LittleEndian(calls));
        });
        EqualityFactI(MeasureInteger(LittleEndian(calls)), 9, "the number of calls");
    }

    /// The angles are 0.5 ± 0.01 by the low bit of the index, and ± 0.2 by the high one.
    @Test("QuantumSimulator")
    operation AnApproximateMultiplexerDropsSmallRotations() : Unit {
        let angles = [0.71, 0.69, 0.31, 0.29];
        for (tolerance, kept) in [(0.0, angles), (0.05, [0.7, 0.7, 0.3, 0.3]), (0.3, [0.5, size = 4])] {
            let expected = qs => {
                for (index, angle) in Enumerated(kept) {
                    ApplyControlledOnInt(index, Rz(-2.0 * angle, _), Most(qs), Tail(qs));
                }
            };
            SameInEachForm($"tolerance {tolerance}", 3, qs => ApproximatelyMultiplexZ(tolerance, angles, LittleEndian(Most(qs)), Tail(qs)), expected);
        }
    }
}
