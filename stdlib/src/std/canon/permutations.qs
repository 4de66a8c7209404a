namespace Std.Canon {
    open Std.Arrays;
    open Std.Diagnostics;

    /// # Summary
    /// Reverses the order of the qubits' states, with ⌊n/2⌋ SWAP gates.
    operation SwapReverseRegister(register : Qubit[]) : Unit is Adj + Ctl {
        let last = Length(register) - 1;
        for index in 0..Length(register) / 2 - 1 {
            SWAP(register[index], register[last - index]);
        }
    }

    /// # Summary
    /// Gives each `current[k]` the state that `updated[k]` had. A simulation applies no gate for
    /// it, so noise cannot strike; a circuit has at most n - 1 SWAP gates.
    /// Fails unless both arrays hold the same qubits, each once.
    ///
    /// # Example
    /// ```qsharp
    /// use (a, b, c) = (Qubit(), Qubit(), Qubit());
    /// X(a);
    /// Relabel([a, b, c], [b, c, a]);
    /// Message($"{MResetEachZ([a, b, c])}"); // [Zero, Zero, One]
    /// ```
    operation Relabel(current : Qubit[], updated : Qubit[]) : Unit is Adj {
        for (first, second) in RelabelingSwaps(current, updated) {
            ExchangeLabels(first, second);
        }
    }

    internal operation ExchangeLabels(first : Qubit, second : Qubit) : Unit is Adj {
        body intrinsic;
        adjoint self;
    }

    internal function RelabelingSwaps(current : Qubit[], updated : Qubit[]) : (Qubit, Qubit)[] {
        RequireSameLength(current, updated, "`current` and `updated`");
        let sources = Mapped(wanted -> IndexOf(qubit -> qubit == wanted, current), updated);
        if Sorted((a, b) -> a <= b, sources) != MappedOverRange(k -> k, IndexRange(current)) {
            fail "`current` and `updated` must hold the same qubits, each once";
        }
        mutable (swaps, isPlaced) = ([], [false, size = Length(current)]);
        for start in IndexRange(current) {
            // Each swap settles one qubit, and passes the state of `start` along its cycle.
            mutable index = start;
            while not isPlaced[index] {
                isPlaced w/= index <- true;
                if sources[index] != start {
                    swaps += [(current[index], updated[index])];
                }
                index = sources[index];
            }
        }
        swaps
    }
}
