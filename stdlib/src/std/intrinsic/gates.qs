namespace Std.Intrinsic {
    /// # Summary
    /// The identity gate, which does nothing.
    operation I(target : Qubit) : Unit is Adj + Ctl {}

    /// # Summary
    /// The Pauli X gate, which exchanges |0⟩ and |1⟩.
    operation X(qubit : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// The Pauli Y gate: |0⟩ becomes i|1⟩, and |1⟩ becomes -i|0⟩.
    operation Y(qubit : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// The Pauli Z gate, diag(1, -1).
    operation Z(qubit : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// The Hadamard gate, (X + Z)/√2, which takes |0⟩ to |+⟩ and |1⟩ to |−⟩.
    operation H(qubit : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// The phase gate diag(1, i), a square root of Z.
    operation S(qubit : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// The gate diag(1, exp(iπ/4)), a square root of S.
    operation T(qubit : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// The square root of X that equals HSH, or exp(iπ/4) Rx(π/2).
    operation SX(qubit : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// Flips `target` where `control` is |1⟩.
    operation CNOT(control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// The Toffoli gate: flips `target` where both controls are |1⟩.
    operation CCNOT(control1 : Qubit, control2 : Qubit, target : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// Writes the conjunction of the two controls into `target`, which must start in |0⟩. The
    /// adjoint expects `target` to hold that conjunction, and clears it. In logical counts it is one
    /// CCZ gate, and its adjoint one measurement.
    operation AND(control1 : Qubit, control2 : Qubit, target : Qubit) : Unit is Adj {
        body ... {
            CCNOT(control1, control2, target);
        }
        adjoint ... {
            if Std.Diagnostics.IsFaultTolerant() {
                MeasureConjunction(control1, control2, target);
            } else {
                CCNOT(control1, control2, target);
                // Other compilers clear it by measuring, and programs rely on it ending at zero.
                if Std.Diagnostics.ClearsConjunctions() {
                    Reset(target);
                }
            }
        }
    }

    /// Measures `target` in the X basis and resets it. After a `One`, a CZ on the controls takes
    /// back the phase that this has left.
    internal operation MeasureConjunction(control1 : Qubit, control2 : Qubit, target : Qubit) : Unit {
        body intrinsic;
    }

    /// # Summary
    /// Exchanges the states of two qubits.
    operation SWAP(qubit1 : Qubit, qubit2 : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// Applies a unitary matrix, given as a list of rows. The first qubit is the most significant
    /// bit of the row and column numbers. Fails unless `matrix` is unitary, with 2ⁿ rows and
    /// columns for n qubits.
    operation ApplyUnitary(matrix : Complex[][], qubits : Qubit[]) : Unit is Adj + Ctl {
        body intrinsic;
    }
}
