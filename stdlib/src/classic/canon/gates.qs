namespace Microsoft.Quantum.Canon {
    open Std.Arrays;
    open Std.Diagnostics;

    /// # Summary
    /// Writes the conjunction of the two controls into `target`, which must start in |0⟩. The adjoint
    /// expects `target` to hold that conjunction, and clears it.
    operation ApplyAnd(control1 : Qubit, control2 : Qubit, target : Qubit) : Unit is Adj + Ctl {
        body ... {
            AND(control1, control2, target);
        }
        controlled (others, ...) {
            Controlled X(others + [control1, control2], target);
        }
    }

    /// # Summary
    /// The same map as `ApplyAnd`. On hardware it trades a spare qubit for T depth, which a
    /// simulator has no use for, so both are one Toffoli gate here.
    operation ApplyLowDepthAnd(control1 : Qubit, control2 : Qubit, target : Qubit) : Unit is Adj + Ctl {
        ApplyAnd(control1, control2, target);
    }

    /// # Summary
    /// Flips each `targets[i + 1]` where `register[i]` and `targets[i]` are both |1⟩, for i from 0
    /// up. `targets` has one qubit more than `register`.
    operation ApplyCCNOTChain(register : Qubit[], targets : Qubit[]) : Unit is Adj + Ctl {
        RequireExactly(Length(register) + 1, targets, "targets");
        for index in IndexRange(register) {
            CCNOT(register[index], targets[index], targets[index + 1]);
        }
    }

    /// # Summary
    /// Turns each qubit into the parity of itself and all before it, and adds the parity of them all
    /// to `targetQubit`.
    operation ApplyCNOTChainWithTarget(qubits : Qubit[], targetQubit : Qubit) : Unit is Adj + Ctl {
        ApplyCNOTChain(qubits + [targetQubit]);
    }

    /// # Summary
    /// Exchanges two fermionic modes: a swap that also negates |11⟩.
    operation ApplyFermionicSWAP(qubit1 : Qubit, qubit2 : Qubit) : Unit is Adj + Ctl {
        SWAP(qubit1, qubit2);
        CZ(qubit1, qubit2);
    }

    /// # Summary
    /// Applies H and then S, which takes |0⟩ and |1⟩ to the +1 and -1 eigenstates of Y.
    operation HY(target : Qubit) : Unit is Adj + Ctl {
        H(target);
        S(target);
    }

    /// # Summary
    /// Multiplies |1…1⟩ by exp(+i·`phase`) and leaves every other basis state alone.
    operation RAll1(phase : Double, qubits : Qubit[]) : Unit is Adj + Ctl {
        RequireNonEmpty(qubits, "qubits");
        Controlled R1(Rest(qubits), (phase, Head(qubits)));
    }

    /// # Summary
    /// Multiplies |0…0⟩ by exp(+i·`phase`) and leaves every other basis state alone.
    operation RAll0(phase : Double, qubits : Qubit[]) : Unit is Adj + Ctl {
        within {
            ApplyToEachA(X, qubits);
        } apply {
            RAll1(phase, qubits);
        }
    }

    /// # Summary
    /// Moves the state of each `register[i]` to `register[ordering[i]]`, with the fewest swaps.
    ///
    /// # Example
    /// ```qsharp
    /// use qubits = Qubit[3];
    /// X(qubits[0]);
    /// PermuteQubits([1, 2, 0], qubits);
    /// Message($"{MResetEachZ(qubits)}"); // [Zero, One, Zero]
    /// ```
    operation PermuteQubits(ordering : Int[], register : Qubit[]) : Unit is Adj + Ctl {
        RequirePermutation(ordering, Length(register), "ordering");
        for (left, right) in SwapsThatSort(ordering) {
            SWAP(register[left], register[right]);
        }
    }

    internal function RequirePermutation(values : Int[], count : Int, name : String) : Unit {
        RequireExactly(count, values, name);
        mutable seen = [false, size = count];
        for value in values {
            RequireIndex(value, count, name);
            if seen[value] {
                fail $"`{name}` must be a permutation, but holds {value} twice";
            }
            set seen w/= value <- true;
        }
    }

    internal function SwapsThatSort(permutation : Int[]) : (Int, Int)[] {
        mutable (homes, swaps) = (permutation, []);
        for place in IndexRange(permutation) {
            while homes[place] != place {
                set swaps += [(place, homes[place])];
                set homes = Swapped(place, homes[place], homes);
            }
        }
        swaps
    }
}
