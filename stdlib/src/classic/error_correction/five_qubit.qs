namespace Microsoft.Quantum.ErrorCorrection {
    open Std.Arrays;

    /// # Summary
    /// The smallest code that corrects any error on one qubit. Its generators are XZZXI, IXZZX, XIXZZ
    /// and ZXIXZ, and its logical X and Z act on all five qubits.
    function FiveQubitCode() : QECC {
        let measure = SyndromeMeasOp(MeasureStabilizerGenerators(FiveQubitGenerators(), _, Measure));
        QECC(EncodeOp(EncodeIntoFiveQubitCode), DecodeOp(DecodeFromFiveQubitCode), measure)
    }

    /// # Summary
    /// The recovery for `FiveQubitCode`.
    function FiveQubitCodeRecoveryFn() : RecoveryFn {
        RecoveryFn(SingleErrorBehind(FiveQubitGenerators(), [PauliX, PauliY, PauliZ], _))
    }

    /// # Summary
    /// Encodes one qubit, with four spare ones at zero.
    operation EncodeIntoFiveQubitCode(physRegister : Qubit[], auxQubits : Qubit[]) : LogicalRegister {
        FiveQubitCodeEncoderImpl(physRegister, auxQubits);
        LogicalRegister(physRegister + auxQubits)
    }

    /// # Summary
    /// Undoes `EncodeIntoFiveQubitCode`, and returns the data qubit and the spare ones.
    operation DecodeFromFiveQubitCode(logicalRegister : LogicalRegister) : (Qubit[], Qubit[]) {
        Decoded(FiveQubitCodeEncoderImpl, logicalRegister)
    }

    /// # Summary
    /// The unitary that encodes one qubit of `data` with four of `scratch`.
    operation FiveQubitCodeEncoderImpl(data : Qubit[], scratch : Qubit[]) : Unit is Adj {
        // The code is spanned by the graph state of a ring, and that state with Z on every qubit.
        let block = CodeBlock(data, scratch, 5);
        Z(block[0]);
        H(block[0]);
        ApplyToEachA(CNOT(block[0], _), scratch);
        ApplyToEachA(H, block);
        for i in 0..4 {
            CZ(block[i], block[(i + 1) % 5]);
        }
    }

    internal function FiveQubitGenerators() : Pauli[][] {
        MappedOverRange(CircularlyShifted(_, [PauliX, PauliZ, PauliZ, PauliX, PauliI]), 0..3)
    }
}
