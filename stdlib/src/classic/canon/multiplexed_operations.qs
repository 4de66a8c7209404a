namespace Microsoft.Quantum.Canon {
    open Microsoft.Quantum.Arithmetic;
    open Std.Diagnostics;
    open Std.TableLookup;

    /// # Summary
    /// Applies `unitaries[j]` to `target` where `index` holds j, and nothing where j is beyond the end.
    ///
    /// # Example
    /// ```qsharp
    /// use (index, target) = (Qubit[2], Qubit());
    /// X(index[1]);
    /// MultiplexOperations([H, Z, X], LittleEndian(index), target);
    /// Message($"{MResetZ(target)}"); // One
    /// ResetAll(index);
    /// ```
    operation MultiplexOperations<'T>(unitaries : ('T => Unit is Adj + Ctl)[], index : LittleEndian, target : 'T) : Unit is Adj + Ctl {
        RequireAddressable(Length(unitaries), "unitaries", index!, "index");
        MultiplexOperationsFromGenerator((Length(unitaries), j -> unitaries[j]), index, target);
    }

    /// # Summary
    /// Given a count and a function f, applies f(j) to `target` where `index` holds a j below that
    /// count. Each f(j) gets one control, for about one Toffoli gate each and one spare qubit per
    /// index qubit.
    operation MultiplexOperationsFromGenerator<'T>(
        unitaryGenerator : (Int, (Int -> ('T => Unit is Adj + Ctl))),
        index : LittleEndian,
        target : 'T
    ) : Unit is Adj + Ctl {
        let (count, unitaryAt) = unitaryGenerator;
        RequireAddressable(count, "unitaryGenerator", index!, "index");
        ApplyAtEachAddress(count, UncurriedOpCA(unitaryAt)(_, target), index!);
    }

    /// # Summary
    /// Given a count and a function f, applies f(j) to `target` where `index` holds a j below that
    /// count. Each f(j) is controlled on all of `index`, so no spare qubit is needed.
    operation MultiplexOperationsBruteForceFromGenerator<'T>(
        unitaryGenerator : (Int, (Int -> ('T => Unit is Adj + Ctl))),
        index : LittleEndian,
        target : 'T
    ) : Unit is Adj + Ctl {
        let (count, unitaryAt) = unitaryGenerator;
        RequireAddressable(count, "unitaryGenerator", index!, "index");
        for j in 0..count - 1 {
            ApplyControlledOnInt(j, unitaryAt(j), index!, target);
        }
    }

    /// # Summary
    /// Returns `MultiplexOperationsFromGenerator` for `unitaryGenerator`, as an operation on an index
    /// and a target.
    function MultiplexerFromGenerator(
        unitaryGenerator : (Int, (Int -> (Qubit[] => Unit is Adj + Ctl)))
    ) : ((LittleEndian, Qubit[]) => Unit is Adj + Ctl) {
        MultiplexOperationsFromGenerator(unitaryGenerator, _, _)
    }

    /// # Summary
    /// Returns `MultiplexOperationsBruteForceFromGenerator` for `unitaryGenerator`, as an operation on
    /// an index and a target.
    function MultiplexerBruteForceFromGenerator(
        unitaryGenerator : (Int, (Int -> (Qubit[] => Unit is Adj + Ctl)))
    ) : ((LittleEndian, Qubit[]) => Unit is Adj + Ctl) {
        MultiplexOperationsBruteForceFromGenerator(unitaryGenerator, _, _)
    }
}
