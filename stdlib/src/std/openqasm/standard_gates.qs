namespace Std.OpenQASM.Intrinsic {
    open Std.OpenQASM.Angle;

    export Std.Canon.CX;

    /// # Summary
    /// The global phase exp(iγ), which shows under `Controlled`.
    operation gphase(gamma : Angle) : Unit is Adj + Ctl {
        Exp([], AngleAsDouble(gamma), []);
    }

    /// # Summary
    /// OpenQASM 3's general gate, exp(i(θ + φ + λ)/2) Rz(φ) Ry(θ) Rz(λ). It has the period 2π in
    /// each angle.
    ///
    /// # Example
    /// ```qsharp
    /// use qubit = Qubit();
    /// let (half, zero) = (Std.OpenQASM.Angle.Angle(1, 1), Std.OpenQASM.Angle.Angle(0, 1));
    /// U(half, zero, half, qubit);
    /// Message($"{MResetZ(qubit)}"); // One
    /// ```
    operation U(theta : Angle, phi : Angle, lambda : Angle, qubit : Qubit) : Unit is Adj + Ctl {
        PhasedRy(theta, phi, lambda, qubit);
        Exp([], AngleAsDouble(theta) / 2.0, []);
    }

    /// # Summary
    /// The identity gate `I`.
    operation id(qubit : Qubit) : Unit is Adj + Ctl {
        I(qubit);
    }

    /// # Summary
    /// The Pauli gate `X`.
    operation x(qubit : Qubit) : Unit is Adj + Ctl {
        X(qubit);
    }

    /// # Summary
    /// The Pauli gate `Y`.
    operation y(qubit : Qubit) : Unit is Adj + Ctl {
        Y(qubit);
    }

    /// # Summary
    /// The Pauli gate `Z`.
    operation z(qubit : Qubit) : Unit is Adj + Ctl {
        Z(qubit);
    }

    /// # Summary
    /// The Hadamard gate `H`.
    operation h(qubit : Qubit) : Unit is Adj + Ctl {
        H(qubit);
    }

    /// # Summary
    /// The gate `S`, diag(1, i).
    operation s(qubit : Qubit) : Unit is Adj + Ctl {
        S(qubit);
    }

    /// # Summary
    /// The adjoint of `S`, diag(1, -i).
    operation sdg(qubit : Qubit) : Unit is Adj + Ctl {
        Adjoint S(qubit);
    }

    /// # Summary
    /// The gate `T`, diag(1, exp(iπ/4)).
    operation t(qubit : Qubit) : Unit is Adj + Ctl {
        T(qubit);
    }

    /// # Summary
    /// The adjoint of `T`, diag(1, exp(-iπ/4)).
    operation tdg(qubit : Qubit) : Unit is Adj + Ctl {
        Adjoint T(qubit);
    }

    /// # Summary
    /// The gate `SX`, the square root of X that equals HSH.
    operation sx(qubit : Qubit) : Unit is Adj + Ctl {
        SX(qubit);
    }

    /// # Summary
    /// The phase gate diag(1, exp(iλ)).
    operation p(lambda : Angle, qubit : Qubit) : Unit is Adj + Ctl {
        R1(AngleAsDouble(lambda), qubit);
    }

    /// # Summary
    /// The rotation exp(-iθX/2), with θ in [0, 2π).
    operation rx(theta : Angle, qubit : Qubit) : Unit is Adj + Ctl {
        Rx(AngleAsDouble(theta), qubit);
    }

    /// # Summary
    /// The rotation exp(-iθY/2), with θ in [0, 2π).
    operation ry(theta : Angle, qubit : Qubit) : Unit is Adj + Ctl {
        Ry(AngleAsDouble(theta), qubit);
    }

    /// # Summary
    /// The rotation exp(-iθZ/2), with θ in [0, 2π).
    operation rz(theta : Angle, qubit : Qubit) : Unit is Adj + Ctl {
        Rz(AngleAsDouble(theta), qubit);
    }

    /// # Summary
    /// Applies `x` to `target` where `control` is |1⟩.
    operation cx(control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        CNOT(control, target);
    }

    /// # Summary
    /// Applies `y` to `target` where `control` is |1⟩.
    operation cy(control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        CY(control, target);
    }

    /// # Summary
    /// Applies `z` to `target` where `control` is |1⟩.
    operation cz(control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        CZ(control, target);
    }

    /// # Summary
    /// Applies `h` to `target` where `control` is |1⟩.
    operation ch(control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        Controlled H([control], target);
    }

    /// # Summary
    /// Applies `p` to `target` where `control` is |1⟩.
    operation cp(lambda : Angle, control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        Controlled p([control], (lambda, target));
    }

    /// # Summary
    /// Applies `rx` to `target` where `control` is |1⟩.
    operation crx(theta : Angle, control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        Controlled rx([control], (theta, target));
    }

    /// # Summary
    /// Applies `ry` to `target` where `control` is |1⟩.
    operation cry(theta : Angle, control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        Controlled ry([control], (theta, target));
    }

    /// # Summary
    /// Applies `rz` to `target` where `control` is |1⟩.
    operation crz(theta : Angle, control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        Controlled rz([control], (theta, target));
    }

    /// # Summary
    /// Applies exp(i(γ - θ/2)) `U(θ, φ, λ)` to `target` where `control` is |1⟩.
    operation cu(theta : Angle, phi : Angle, lambda : Angle, gamma : Angle, control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        Controlled PhasedRy([control], (theta, phi, lambda, target));
        p(gamma, control);
    }

    /// # Summary
    /// Exchanges the states of two qubits.
    operation swap(first : Qubit, second : Qubit) : Unit is Adj + Ctl {
        SWAP(first, second);
    }

    /// # Summary
    /// The Fredkin gate: exchanges `first` and `second` where `control` is |1⟩.
    operation cswap(control : Qubit, first : Qubit, second : Qubit) : Unit is Adj + Ctl {
        Controlled SWAP([control], (first, second));
    }

    /// # Summary
    /// The Toffoli gate `CCNOT`.
    operation ccx(control1 : Qubit, control2 : Qubit, target : Qubit) : Unit is Adj + Ctl {
        CCNOT(control1, control2, target);
    }

    /// # Summary
    /// An older name of `p`.
    operation phase(lambda : Angle, qubit : Qubit) : Unit is Adj + Ctl {
        p(lambda, qubit);
    }

    /// # Summary
    /// An older name of `cp`.
    operation cphase(lambda : Angle, control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        cp(lambda, control, target);
    }

    /// # Summary
    /// OpenQASM 2's name for `p`.
    operation u1(lambda : Angle, qubit : Qubit) : Unit is Adj + Ctl {
        p(lambda, qubit);
    }

    /// # Summary
    /// `u3` with θ = π/2.
    operation u2(phi : Angle, lambda : Angle, qubit : Qubit) : Unit is Adj + Ctl {
        u3(Angle(1, 2), phi, lambda, qubit);
    }

    /// # Summary
    /// OpenQASM 2's general gate, Rz(φ) Ry(θ) Rz(λ). Its phase comes from a sum of angles, which
    /// wraps, so the gate is negated where 2π ≤ θ + φ + λ < 4π.
    operation u3(theta : Angle, phi : Angle, lambda : Angle, qubit : Qubit) : Unit is Adj + Ctl {
        // Summed as integers, since rounding must not decide the sign at a whole turn.
        let widened = AdjustAngleSizeNoTruncation(_, 63);
        let sum = AddAngles(widened(theta), AddAngles(widened(phi), widened(lambda)));
        PhasedRy(theta, phi, lambda, qubit);
        Exp([], (AngleAsDouble(theta) - AngleAsDouble(sum)) / 2.0, []);
    }

    /// Ry between two phase gates: `U` with the phase that makes its first entry real.
    internal operation PhasedRy(theta : Angle, phi : Angle, lambda : Angle, qubit : Qubit) : Unit is Adj + Ctl {
        p(lambda, qubit);
        ry(theta, qubit);
        p(phi, qubit);
    }
}
