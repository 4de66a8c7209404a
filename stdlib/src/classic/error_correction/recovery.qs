namespace Microsoft.Quantum.ErrorCorrection {
    open Std.Arrays;
    open Std.Convert;
    open Std.Diagnostics;

    /// # Summary
    /// The physical qubits of one block of a code.
    newtype LogicalRegister = Qubit[];

    /// # Summary
    /// The result of measuring each generator of a stabilizer, in order.
    newtype Syndrome = Result[];

    /// # Summary
    /// Encodes data qubits, with the help of spare qubits at zero.
    newtype EncodeOp = ((Qubit[], Qubit[]) => LogicalRegister);

    /// # Summary
    /// Undoes an encoding, and returns the data qubits and the spare ones.
    newtype DecodeOp = (LogicalRegister => (Qubit[], Qubit[]));

    /// # Summary
    /// Measures the syndrome of a block.
    newtype SyndromeMeasOp = (LogicalRegister => Syndrome);

    /// # Summary
    /// Gives the Pauli gate for each qubit that undoes the error behind a syndrome.
    newtype RecoveryFn = (Syndrome -> Pauli[]);

    /// # Summary
    /// A code: how to encode, how to decode, and how to measure its syndrome.
    newtype QECC = (EncodeOp, DecodeOp, SyndromeMeasOp);

    /// # Summary
    /// A code whose generators are each all X or all Z: how to encode, how to decode, how to measure
    /// the X generators, and how to measure the Z generators.
    newtype CSS = (EncodeOp, DecodeOp, SyndromeMeasOp, SyndromeMeasOp);

    /// # Summary
    /// Measures each generator on `logicalRegister` with `gadget`, which can be `Measure`.
    operation MeasureStabilizerGenerators(
        stabilizerGroup : Pauli[][],
        logicalRegister : LogicalRegister,
        gadget : ((Pauli[], Qubit[]) => Result)
    ) : Syndrome {
        Syndrome(ForEach(gadget(_, logicalRegister!), stabilizerGroup))
    }

    /// # Summary
    /// Measures the syndrome of a block, and applies the correction that `fn` gives for it.
    ///
    /// # Example
    /// ```qsharp
    /// use (data, spare) = (Qubit(), Qubit[2]);
    /// let block = EncodeIntoBitFlipCode([data], spare);
    /// X(data);
    /// Recover(BitFlipCode(), BitFlipRecoveryFn(), block);
    /// Message($"{MResetEachZ(block!)}"); // [Zero, Zero, Zero]
    /// ```
    operation Recover(code : QECC, fn : RecoveryFn, logicalRegister : LogicalRegister) : Unit {
        let (_, _, measure) = code!;
        ApplyPauli(fn!(measure!(logicalRegister)), logicalRegister!);
    }

    /// # Summary
    /// Corrects a block twice: by `fnX` from the syndrome of the X generators, and by `fnZ` from that
    /// of the Z generators.
    operation RecoverCSS(code : CSS, fnX : RecoveryFn, fnZ : RecoveryFn, logicalRegister : LogicalRegister) : Unit {
        let (encode, decode, measureX, measureZ) = code!;
        Recover(QECC(encode, decode, measureX), fnX, logicalRegister);
        Recover(QECC(encode, decode, measureZ), fnZ, logicalRegister);
    }

    /// # Summary
    /// The recovery that reads a syndrome as a little-endian index into `table`.
    function TableLookupRecovery(table : Pauli[][]) : RecoveryFn {
        RecoveryFn(TableLookupRecoveryImpl(table, _))
    }

    /// # Summary
    /// The row of `table` whose index is `syndrome`, read as a little-endian number.
    function TableLookupRecoveryImpl(table : Pauli[][], syndrome : Syndrome) : Pauli[] {
        let index = ResultArrayAsInt(syndrome!);
        RequireIndex(index, Length(table), "syndrome");
        table[index]
    }

    /// The one error of these kinds, on one qubit, that anticommutes with just the generators that gave
    /// `One`.
    internal function SingleErrorBehind(generators : Pauli[][], kinds : Pauli[], syndrome : Syndrome) : Pauli[] {
        RequireExactly(Length(generators), syndrome!, "syndrome");
        let none = [PauliI, size = Length(generators[0])];
        for qubit in IndexRange(none) {
            for kind in kinds {
                let outcome = generator -> generator[qubit] == PauliI or generator[qubit] == kind ? Zero | One;
                if Mapped(outcome, generators) == syndrome! {
                    return none w/ qubit <- kind;
                }
            }
        }
        none
    }

    internal function CodeBlock(data : Qubit[], spare : Qubit[], size : Int) : Qubit[] {
        RequireExactly(1, data, "the data register");
        RequireExactly(size - 1, spare, "the spare register");
        data + spare
    }

    internal operation Decoded(encoder : ((Qubit[], Qubit[]) => Unit is Adj), block : LogicalRegister) : (Qubit[], Qubit[]) {
        RequireNonEmpty(block!, "logicalRegister");
        let parts = (block![...0], block![1...]);
        Adjoint encoder(parts);
        parts
    }
}
