namespace Std.Intrinsic {
    open Std.Convert;
    open Std.Math;

    /// # Summary
    /// The rotation exp(-iθX/2).
    operation Rx(theta : Double, qubit : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// The rotation exp(-iθY/2), which takes |0⟩ to cos(θ/2)|0⟩ + sin(θ/2)|1⟩.
    operation Ry(theta : Double, qubit : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// The rotation exp(-iθZ/2), which is diag(exp(-iθ/2), exp(iθ/2)).
    operation Rz(theta : Double, qubit : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// The phase gate diag(1, exp(iθ)).
    operation R1(theta : Double, qubit : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// The rotation exp(-iθP/2) about the axis P. For `PauliI` it is the phase exp(-iθ/2), which
    /// shows under `Controlled`.
    operation R(pauli : Pauli, theta : Double, qubit : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// The two-qubit rotation exp(-iθ X⊗X/2).
    operation Rxx(theta : Double, qubit0 : Qubit, qubit1 : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// The two-qubit rotation exp(-iθ Y⊗Y/2).
    operation Ryy(theta : Double, qubit0 : Qubit, qubit1 : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// The two-qubit rotation exp(-iθ Z⊗Z/2).
    operation Rzz(theta : Double, qubit0 : Qubit, qubit1 : Qubit) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// Applies exp(+iθP), where P has the factor `paulis[k]` on `qubits[k]`. Unlike `R`, the
    /// exponent is positive and not halved. If every factor is `PauliI`, this is the phase exp(iθ).
    /// Fails if the arrays differ in length.
    operation Exp(paulis : Pauli[], theta : Double, qubits : Qubit[]) : Unit is Adj + Ctl {
        body intrinsic;
    }

    /// # Summary
    /// The rotation exp(+iπkP/2ⁿ), where k is `numerator` and n is `power`. The sign is opposite to
    /// that of `R`.
    operation RFrac(pauli : Pauli, numerator : Int, power : Int, qubit : Qubit) : Unit is Adj + Ctl {
        R(pauli, -2.0 * DyadicAngle(numerator, power), qubit);
    }

    /// # Summary
    /// The phase gate diag(1, exp(iπk/2ⁿ)), where k is `numerator` and n is `power`.
    operation R1Frac(numerator : Int, power : Int, qubit : Qubit) : Unit is Adj + Ctl {
        R1(DyadicAngle(numerator, power), qubit);
    }

    /// πk/2ⁿ, less whole turns. Those are taken off k, where no rounding can occur.
    internal function DyadicAngle(numerator : Int, power : Int) : Double {
        if power < 0 {
            return 0.0;
        }
        let reduced = power < 62 ? numerator % (2 <<< power) | numerator;
        PI() * IntAsDouble(reduced) / 2.0 ^ IntAsDouble(power)
    }
}
