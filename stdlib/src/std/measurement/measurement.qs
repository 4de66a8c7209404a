namespace Std.Measurement {
    open Std.Arrays;
    open Std.Convert;

    /// # Summary
    /// Measures a qubit in the Z basis, and leaves it in |0⟩.
    operation MResetZ(target : Qubit) : Result {
        body intrinsic;
    }

    /// # Summary
    /// Measures a qubit in the X basis, where |+⟩ gives `Zero`, and leaves it in |0⟩.
    operation MResetX(target : Qubit) : Result {
        H(target);
        MResetZ(target)
    }

    /// # Summary
    /// Measures a qubit in the Y basis, where (|0⟩ + i|1⟩)/√2 gives `Zero`, and leaves it in |0⟩.
    operation MResetY(target : Qubit) : Result {
        Adjoint S(target);
        MResetX(target)
    }

    /// # Summary
    /// Measures each qubit in the Z basis, without resetting it.
    operation MeasureEachZ(register : Qubit[]) : Result[] {
        ForEach(M, register)
    }

    /// # Summary
    /// Measures each qubit in the Z basis, and leaves it in |0⟩.
    operation MResetEachZ(register : Qubit[]) : Result[] {
        ForEach(MResetZ, register)
    }

    /// # Summary
    /// Measures only the parity of the register, Z⊗…⊗Z: `Zero` for an even number of ones.
    operation MeasureAllZ(register : Qubit[]) : Result {
        Measure([PauliZ, size = Length(register)], register)
    }

    /// # Summary
    /// Measures a register of at most 63 qubits as a little-endian number, and leaves it in |0…0⟩.
    ///
    /// # Example
    /// ```qsharp
    /// use register = Qubit[3];
    /// X(register[2]);
    /// Message($"{MeasureInteger(register)}"); // 4
    /// ```
    operation MeasureInteger(target : Qubit[]) : Int {
        if Length(target) > 63 {
            fail $"`target` may have at most 63 qubits, but has {Length(target)}";
        }
        ResultArrayAsInt(MResetEachZ(target))
    }

    /// # Summary
    /// Measures a register of any width as a little-endian number, and leaves it in |0…0⟩.
    operation MeasureBigInt(target : Qubit[]) : BigInt {
        BoolArrayAsBigInt(ResultArrayAsBoolArray(MResetEachZ(target)))
    }

    /// # Summary
    /// Whether a result came from measuring a qubit that was lost: see `ConfigureQubitLoss`.
    operation IsLossResult(res : Result) : Bool {
        body intrinsic;
    }

    /// # Summary
    /// Does what `MResetZ` does, and also tells whether the qubit had been lost.
    operation MResetZChecked(target : Qubit) : (Result, Bool) {
        let result = MResetZ(target);
        (result, IsLossResult(result))
    }
}
