namespace Microsoft.Quantum.Canon {
    open Microsoft.Quantum.Arithmetic;
    open Std.Arrays;
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// The quantum Fourier transform, big-endian in and out. With N basis states, |x⟩ becomes the sum
    /// over y of exp(+2πixy/N)|y⟩/√N.
    operation QFT(qs : BigEndian) : Unit is Adj + Ctl {
        QFTLE(BigEndianAsLittleEndian(qs));
    }

    /// # Summary
    /// The quantum Fourier transform, little-endian in and out. With N basis states, |x⟩ becomes the
    /// sum over y of exp(+2πixy/N)|y⟩/√N.
    ///
    /// # Example
    /// ```qsharp
    /// // Two transforms negate a number.
    /// use qubits = Qubit[3];
    /// X(qubits[0]);
    /// QFTLE(LittleEndian(qubits));
    /// QFTLE(LittleEndian(qubits));
    /// Message($"{MResetEachZ(qubits)}"); // [One, One, One]
    /// ```
    operation QFTLE(qs : LittleEndian) : Unit is Adj + Ctl {
        ApplyQFT(qs!);
        SwapReverseRegister(qs!);
    }

    /// # Summary
    /// The quantum Fourier transform, little-endian in and out: the same as `QFTLE`.
    operation ApplyQuantumFourierTransform(qs : LittleEndian) : Unit is Adj + Ctl {
        QFTLE(qs);
    }

    /// # Summary
    /// `QFT` with only the rotations between qubits fewer than `a` apart. It is exact once `a` reaches
    /// the number of qubits.
    operation ApproximateQFT(a : Int, qs : BigEndian) : Unit is Adj + Ctl {
        RequirePositive(a, "a");
        let qubits = qs!;
        for high in IndexRange(qubits) {
            H(qubits[high]);
            for distance in 1..MinI(a, Length(qubits) - high) - 1 {
                Controlled R1Frac([qubits[high + distance]], (1, distance, qubits[high]));
            }
        }
        SwapReverseRegister(qubits);
    }
}
