namespace Microsoft.Quantum.Synthesis {
    open Microsoft.Quantum.Arithmetic;
    open Microsoft.Quantum.Canon;
    open Std.Arrays;
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// Exchanges the basis states in which `qubits` hold `a` and `b`.
    operation ApplyTransposition(a : Int, b : Int, qubits : LittleEndian) : Unit is Adj + Ctl {
        let bits = qubits!;
        RequireFits(a, Length(bits), "a");
        RequireFits(b, Length(bits), "b");
        if a != b {
            // The smaller number has a zero at the top bit in which they differ.
            let pivot = BitSizeI(a ^^^ b) - 1;
            let others = Excluding([pivot], bits);
            let pattern = Excluding([pivot], Std.Convert.IntAsBoolArray(MinI(a, b), Length(bits)));
            within {
                ApplyToEachA(CNOT(bits[pivot], _), QubitsAt(a ^^^ b ^^^ 1 <<< pivot, bits));
            } apply {
                ApplyControlledOnBitString(pattern, X, others, bits[pivot]);
            }
        }
    }

    /// # Summary
    /// Takes each basis state |j⟩ to |`perm[j]`⟩, by the transformation-based synthesis of Miller,
    /// Maslov and Dueck.
    ///
    /// # Example
    /// ```qsharp
    /// use qubits = Qubit[2];
    /// ApplyPermutationUsingTransformation([2, 0, 3, 1], LittleEndian(qubits));
    /// Message($"{MeasureInteger(LittleEndian(qubits))}"); // 2
    /// ```
    operation ApplyPermutationUsingTransformation(perm : Int[], qubits : LittleEndian) : Unit is Adj + Ctl {
        RequirePermutation(perm, 1 <<< Length(qubits!), "perm");
        for (controls, targets) in Reversed(GatesThatSort(perm)) {
            Controlled ApplyToEachCA(QubitsAt(controls, qubits!), (X, QubitsAt(targets, qubits!)));
        }
    }

    /// # Summary
    /// Takes each basis state |j⟩ to |`perm[j]`⟩, by the decomposition of De Vos and Van Rentergem:
    /// each qubit is flipped twice, by functions of the others.
    operation ApplyPermutationUsingDecomposition(perm : Int[], qubits : LittleEndian) : Unit is Adj + Ctl {
        ApplyPermutationUsingDecompositionWithVariableOrder(perm, SequenceI(0, Length(qubits!) - 1), qubits);
    }

    /// # Summary
    /// `ApplyPermutationUsingDecomposition` with the qubits taken in this order, which changes the
    /// gates but not the result.
    operation ApplyPermutationUsingDecompositionWithVariableOrder(
        perm : Int[],
        variableOrder : Int[],
        qubits : LittleEndian
    ) : Unit is Adj + Ctl {
        RequirePermutation(perm, 1 <<< Length(qubits!), "perm");
        RequirePermutation(variableOrder, Length(qubits!), "variableOrder");
        ApplyDecomposed(perm, variableOrder, qubits!);
    }

    /// Gates, as masks of controls and targets, that put each output right without moving a smaller
    /// one.
    internal function GatesThatSort(perm : Int[]) : (Int, Int)[] {
        mutable (outputs, gates) = (perm, []);
        for wanted in IndexRange(perm) {
            let found = outputs[wanted];
            for (controls, targets) in [(found, wanted &&& ~~~found), (wanted, found &&& ~~~wanted)] {
                if targets != 0 {
                    outputs = Mapped(value -> (value &&& controls) == controls ? value ^^^ targets | value, outputs);
                    gates += [(controls, targets)];
                }
            }
        }
        gates
    }

    internal operation ApplyDecomposed(perm : Int[], order : Int[], qubits : Qubit[]) : Unit is Adj + Ctl {
        if not IsEmpty(order) {
            let (before, middle, after) = SplitAtBit(perm, order[0]);
            FlipWhere(before, qubits, qubits[order[0]]);
            ApplyDecomposed(middle, Rest(order), qubits);
            FlipWhere(after, qubits, qubits[order[0]]);
        }
    }

    /// Where to flip `bit` before and after a permutation that leaves it alone, so that the three make
    /// `perm`. Inputs that differ only in that bit must take different sides, and so must such outputs.
    /// Those pairs form cycles of even length.
    internal function SplitAtBit(perm : Int[], bit : Int) : (Bool[], Int[], Bool[]) {
        let mask = 1 <<< bit;
        mutable (inverse, middle) = (perm, perm);
        for input in IndexRange(perm) {
            inverse[perm[input]] = input;
        }
        mutable sides = [-1, size = Length(perm)];
        for start in IndexRange(perm) {
            mutable input = start;
            while sides[input] < 0 {
                sides[input] = 0;
                sides[input ^^^ mask] = mask;
                input = inverse[perm[input ^^^ mask] ^^^ mask];
            }
        }
        for input in IndexRange(perm) {
            middle[input &&& ~~~mask ||| sides[input]] = perm[input] &&& ~~~mask ||| sides[input];
        }
        let before = MappedByIndex((input, side) -> (input &&& mask) != side, sides);
        let after = MappedByIndex((output, side) -> (output &&& mask) != side, Subarray(inverse, sides));
        (before, middle, after)
    }
}
