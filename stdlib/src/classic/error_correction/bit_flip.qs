namespace Microsoft.Quantum.ErrorCorrection {
    /// # Summary
    /// The three-qubit code that corrects one X error. Its generators are ZZI and IZZ.
    function BitFlipCode() : QECC {
        let measure = SyndromeMeasOp(MeasureStabilizerGenerators(BitFlipGenerators(), _, Measure));
        QECC(EncodeOp(EncodeIntoBitFlipCode), DecodeOp(DecodeFromBitFlipCode), measure)
    }

    /// # Summary
    /// The recovery for `BitFlipCode`.
    function BitFlipRecoveryFn() : RecoveryFn {
        RecoveryFn(SingleErrorBehind(BitFlipGenerators(), [PauliX], _))
    }

    /// # Summary
    /// Encodes one qubit, with two spare ones at zero: |0⟩ becomes |000⟩ and |1⟩ becomes |111⟩.
    operation EncodeIntoBitFlipCode(physRegister : Qubit[], auxQubits : Qubit[]) : LogicalRegister {
        ApplyBitFlipEncoder(physRegister, auxQubits);
        LogicalRegister(physRegister + auxQubits)
    }

    /// # Summary
    /// Undoes `EncodeIntoBitFlipCode`, and returns the data qubit and the spare ones.
    operation DecodeFromBitFlipCode(logicalRegister : LogicalRegister) : (Qubit[], Qubit[]) {
        Decoded(ApplyBitFlipEncoder, logicalRegister)
    }

    internal function BitFlipGenerators() : Pauli[][] {
        [[PauliZ, PauliZ, PauliI], [PauliI, PauliZ, PauliZ]]
    }

    internal operation ApplyBitFlipEncoder(data : Qubit[], spare : Qubit[]) : Unit is Adj {
        let block = CodeBlock(data, spare, 3);
        ApplyToEachA(CNOT(block[0], _), spare);
    }
}
