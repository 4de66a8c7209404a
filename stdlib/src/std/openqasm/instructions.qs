namespace Std.OpenQASM.Intrinsic {
    open Std.Diagnostics;
    open Std.OpenQASM.Convert;

    /// # Summary
    /// Measures a qubit in the Z basis, and leaves it in |0⟩. Gives 0 or 1, or 2 if the qubit had been
    /// lost.
    operation mresetz_checked(qubit : Qubit) : Int {
        let (result, wasLost) = MResetZChecked(qubit);
        wasLost ? 2 | ResultAsInt(result)
    }

    /// # Summary
    /// Collapses a qubit as if measuring it had given `result`, as `PostSelectZ` does.
    operation postselectz(result : Result, qubit : Qubit) : Unit {
        PostSelectZ(result, qubit);
    }

    /// # Summary
    /// OpenQASM's `barrier`. It changes no state, and leaves no mark in an exported circuit.
    operation __quantum__qis__barrier__body() : Unit {}
}
