namespace Algorithms {
    open Microsoft.Quantum.Arrays;
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Convert;
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.ErrorCorrection;
    open Microsoft.Quantum.Intrinsic;
    open Microsoft.Quantum.Math;
    open Microsoft.Quantum.Measurement;

    /// Each error must leave an entangled pair as it was.
    operation CorrectsEachError(size : Int, errors : Pauli[], encode : EncodeOp, decode : DecodeOp, recover : LogicalRegister => Unit) : Unit {
        use (reference, data, spare) = (Qubit(), Qubit(), Qubit[size - 1]);
        for place in 0..size - 1 {
            for error in errors {
                within {
                    H(reference);
                    CNOT(reference, data);
                } apply {
                    let block = encode!([data], spare);
                    ApplyP(error, block![place]);
                    recover(block);
                    let _ = decode!(block);
                }
                AssertAllZero([reference, data] + spare);
            }
        }
    }

    @Test("QuantumSimulator")
    operation EachCodeCorrectsEverySingleError() : Unit {
        let any = [PauliI, PauliX, PauliY, PauliZ];
        for (size, errors, code, fn) in [(3, any[...1], BitFlipCode(), BitFlipRecoveryFn()), (5, any, FiveQubitCode(), FiveQubitCodeRecoveryFn())] {
            let (encode, decode, _) = code!;
            CorrectsEachError(size, errors, encode, decode, Recover(code, fn, _));
        }
        let ((encode, decode, _, _), (fnX, fnZ)) = (SteaneCode()!, SteaneCodeRecoveryFns());
        CorrectsEachError(7, any, encode, decode, RecoverCSS(SteaneCode(), fnX, fnZ, _));
    }

    @Test("QuantumSimulator")
    operation LogicalOperatorsActOnEveryQubit() : Unit {
        for (size, encode) in [(5, EncodeIntoFiveQubitCode), (7, EncodeIntoSteaneCode)] {
            use (reference, qs) = (Qubit(), Qubit[size]);
            H(reference);
            CNOT(reference, qs[0]);
            let _ = encode(qs[...0], qs[1...]);
            for axis in [PauliX, PauliZ] {
                AssertMeasurement([axis, size = size + 1], [reference] + qs, Zero, $"logical {axis}");
            }
            ResetAll([reference] + qs);
        }
    }

    @Test("QuantumSimulator")
    function ATableIsReadLittleEndian() : Unit {
        let table = [[PauliI], [PauliX], [PauliY], [PauliZ]];
        Fact(TableLookupRecovery(table)!(Syndrome([Zero, One]))[0] == PauliY, "row 2");
    }

    @Test("QuantumSimulator")
    operation DistillationAcceptsGoodStatesAndNoticesOneError() : Unit {
        use magic = Qubit[15];
        for spoiled in -1..14 {
            ApplyToEach(Ry(PI() / 4.0, _), magic);
            if spoiled >= 0 {
                Y(magic[spoiled]);
            }
            EqualityFactB(KnillDistill(magic), spoiled < 0, $"an error on {spoiled}");
            if spoiled < 0 {
                Ry(-PI() / 4.0, magic[0]);
                AssertAllZero(magic);
            }
            ResetAll(magic);
        }
    }
}
