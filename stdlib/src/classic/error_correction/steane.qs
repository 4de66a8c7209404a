namespace Microsoft.Quantum.ErrorCorrection {
    open Std.Arrays;

    /// # Summary
    /// The seven-qubit code that corrects one X error and one Z error. Generator k, of X or of Z, acts
    /// on each qubit i for which bit k of i + 1 is set.
    function SteaneCode() : CSS {
        let measure = pauli -> SyndromeMeasOp(MeasureStabilizerGenerators(SteaneGenerators(pauli), _, Measure));
        CSS(EncodeOp(EncodeIntoSteaneCode), DecodeOp(DecodeFromSteaneCode), measure(PauliX), measure(PauliZ))
    }

    /// # Summary
    /// The recoveries for the X generators and for the Z generators of `SteaneCode`.
    function SteaneCodeRecoveryFns() : (RecoveryFn, RecoveryFn) {
        (RecoveryFn(SteaneCodeRecoveryX), RecoveryFn(SteaneCodeRecoveryZ))
    }

    /// # Summary
    /// The Z gate that mends what a syndrome of the X generators shows.
    function SteaneCodeRecoveryX(syndrome : Syndrome) : Pauli[] {
        SingleErrorBehind(SteaneGenerators(PauliX), [PauliZ], syndrome)
    }

    /// # Summary
    /// The X gate that mends what a syndrome of the Z generators shows.
    function SteaneCodeRecoveryZ(syndrome : Syndrome) : Pauli[] {
        SingleErrorBehind(SteaneGenerators(PauliZ), [PauliX], syndrome)
    }

    /// # Summary
    /// Encodes one qubit, with six spare ones at zero.
    operation EncodeIntoSteaneCode(physRegister : Qubit[], auxQubits : Qubit[]) : LogicalRegister {
        SteaneCodeEncoderImpl(physRegister, auxQubits);
        LogicalRegister(physRegister + auxQubits)
    }

    /// # Summary
    /// Undoes `EncodeIntoSteaneCode`, and returns the data qubit and the spare ones.
    operation DecodeFromSteaneCode(logicalRegister : LogicalRegister) : (Qubit[], Qubit[]) {
        Decoded(SteaneCodeEncoderImpl, logicalRegister)
    }

    /// # Summary
    /// The unitary that encodes one qubit of `data` with six of `scratch`.
    operation SteaneCodeEncoderImpl(data : Qubit[], scratch : Qubit[]) : Unit is Adj {
        let block = CodeBlock(data, scratch, 7);
        // A logical X, and then a sum over three products of X generators with a qubit of their own each.
        ApplyToEachA(CNOT(block[0], _), block[1..2]);
        for (own, others) in [(4, [1, 2, 3]), (5, [0, 2, 3]), (6, [0, 1, 3])] {
            H(block[own]);
            ApplyToEachA(CNOT(block[own], _), Subarray(others, block));
        }
    }

    internal function SteaneGenerators(pauli : Pauli) : Pauli[][] {
        MappedOverRange(bit -> MappedOverRange(place -> (place >>> bit &&& 1) == 1 ? pauli | PauliI, 1..7), 0..2)
    }
}
