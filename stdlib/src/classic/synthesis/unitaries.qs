namespace Microsoft.Quantum.Synthesis {
    open Microsoft.Quantum.Arithmetic;
    open Std.Arrays;
    open Std.Convert;
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// Applies the matrix `unitary`, whose rows and columns are indexed by the number in `qubits`.
    operation ApplyUnitary(unitary : Complex[][], qubits : LittleEndian) : Unit is Adj + Ctl {
        Std.Intrinsic.ApplyUnitary(unitary, Reversed(qubits!));
    }

    /// # Summary
    /// Flips `target` where the little-endian `controlRegister` holds a j for which bit j of `func` is
    /// set.
    ///
    /// # Example
    /// ```qsharp
    /// use (inputs, target) = (Qubit[2], Qubit());
    /// X(inputs[1]);
    /// ApplyXControlledOnTruthTable(0b0110L, inputs, target); // Exclusive or.
    /// Message($"{MResetZ(target)}"); // One
    /// ResetAll(inputs);
    /// ```
    operation ApplyXControlledOnTruthTable(func : BigInt, controlRegister : Qubit[], target : Qubit) : Unit is Adj + Ctl {
        RequireAtMost(controlRegister, 24, "controlRegister");
        let rows = 1 <<< Length(controlRegister);
        RequireBigIntFits(func, rows, "func");
        FlipWhere(BigIntAsBoolArray(func, rows), controlRegister, target);
    }

    /// # Summary
    /// `ApplyXControlledOnTruthTable` for a `target` that starts at zero.
    operation ApplyXControlledOnTruthTableWithCleanTarget(
        func : BigInt,
        controlRegister : Qubit[],
        target : Qubit
    ) : Unit is Adj + Ctl {
        ApplyXControlledOnTruthTable(func, controlRegister, target);
    }

    /// One controlled X for each product in the table's sum of products modulo 2.
    internal operation FlipWhere(table : Bool[], inputs : Qubit[], target : Qubit) : Unit is Adj + Ctl {
        for (product, occurs) in Enumerated(ReedMullerForm(table)) {
            if occurs {
                Controlled X(QubitsAt(product, inputs), target);
            }
        }
    }

    internal function ReedMullerForm(table : Bool[]) : Bool[] {
        mutable form = table;
        for bit in 0..AddressWidth(Length(table)) - 1 {
            for row in IndexRange(table) {
                if (row >>> bit &&& 1) == 1 {
                    form[row] = form[row] != form[row ^^^ 1 <<< bit];
                }
            }
        }
        form
    }

    /// The qubits at the bits that are set in `mask`.
    internal function QubitsAt(mask : Int, qubits : Qubit[]) : Qubit[] {
        Subarray(Where(bit -> bit, IntAsBoolArray(mask, Length(qubits))), qubits)
    }
}
