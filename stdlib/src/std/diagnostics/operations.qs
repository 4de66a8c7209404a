namespace Std.Diagnostics {
    open Std.Arrays;
    open Std.Convert;
    open Std.Math;

    /// # Summary
    /// Whether two operations on `nQubits` qubits are equal up to a global phase. To see that phase
    /// too, compare their controlled forms. It calls each once, on half of 2·`nQubits` qubits.
    ///
    /// # Example
    /// ```qsharp
    /// let sandwich = qs => { H(qs[0]); Z(qs[0]); H(qs[0]); };
    /// Message($"{CheckOperationsAreEqual(1, sandwich, qs => X(qs[0]))}"); // true
    /// ```
    operation CheckOperationsAreEqual(nQubits : Int, actual : (Qubit[] => Unit), expected : (Qubit[] => Unit is Adj)) : Bool {
        RequireNonNegative(nQubits, "nQubits");
        use (reference, target) = (Qubit[nQubits], Qubit[nQubits]);
        let phase = GlobalPhase();
        within {
            EntanglePairs(reference, target);
        } apply {
            actual(target);
            Adjoint expected(target);
        }
        let areEqual = CheckAllZero(reference + target);
        ResetAll(reference + target);
        RestoreGlobalPhase(phase);
        areEqual
    }

    /// # Summary
    /// Prints the matrix of an operation on `nQubits` qubits, a row to a line. The first qubit is
    /// the most significant bit of the row and column numbers.
    ///
    /// # Example
    /// ```qsharp
    /// Std.Diagnostics.DumpOperation(1, qs => S(qs[0]));
    /// // MATRIX:
    /// //  1.0000+0.0000i  0.0000+0.0000i
    /// //  0.0000+0.0000i  0.0000+1.0000i
    /// ```
    operation DumpOperation(nQubits : Int, op : (Qubit[] => Unit)) : Unit {
        RequireNonNegative(nQubits, "nQubits");
        if IsSimulating() {
            use (reference, target) = (Qubit[nQubits], Qubit[nQubits]);
            let phase = GlobalPhase();
            EntanglePairs(reference, target);
            op(target);
            // The amplitude of |row⟩|column⟩ is now the matrix element, over √(2ⁿ) and with that phase.
            let size = 1 <<< nQubits;
            let scale = ComplexPolarAsComplex(ComplexPolar(Sqrt(IntAsDouble(size)), -phase));
            Message("MATRIX:");
            for row in Chunks(size, RegisterAmplitudes(target + reference)) {
                let entries = Mapped(amplitude -> scale * amplitude, row);
                let cells = Mapped(z -> SignedCell(z.Real, " ") + SignedCell(z.Imag, "+") + "i", entries);
                Message(Fold((line, cell) -> line + " " + cell, Head(cells), Rest(cells)));
            }
            ResetAll(reference + target);
            RestoreGlobalPhase(phase);
        }
    }

    internal operation EntanglePairs(left : Qubit[], right : Qubit[]) : Unit is Adj + Ctl {
        for index in IndexRange(left) {
            H(left[index]);
            CNOT(left[index], right[index]);
        }
    }

    /// What rounds to zero gets no minus sign.
    internal function SignedCell(value : Double, plus : String) : String {
        (value <= -0.00005 ? "-" | plus) + DoubleAsStringWithPrecision(AbsD(value), 4)
    }
}
