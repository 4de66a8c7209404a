namespace Std.OpenQASM.Intrinsic {
    open Std.Math;
    open Std.OpenQASM.Angle;

    /// # Summary
    /// The adjoint of `sx`.
    operation sxdg(qubit : Qubit) : Unit is Adj + Ctl {
        Adjoint SX(qubit);
    }

    /// # Summary
    /// The rotation by θ about the axis cos φ X + sin φ Y.
    operation r(theta : Angle, phi : Angle, qubit : Qubit) : Unit is Adj + Ctl {
        within {
            Adjoint rz(phi, qubit);
        } apply {
            rx(theta, qubit);
        }
    }

    /// # Summary
    /// Applies `s` to `target` where `control` is |1⟩.
    operation cs(control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        Controlled s([control], target);
    }

    /// # Summary
    /// Applies `sdg` to `target` where `control` is |1⟩.
    operation csdg(control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        Controlled sdg([control], target);
    }

    /// # Summary
    /// Applies `sx` to `target` where `control` is |1⟩.
    operation csx(control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        Controlled sx([control], target);
    }

    /// # Summary
    /// OpenQASM 2's name for `cp`.
    operation cu1(lambda : Angle, control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        cp(lambda, control, target);
    }

    /// # Summary
    /// Applies `u3`, with its phase, to `target` where `control` is |1⟩. Qiskit's gate of this name is
    /// `cu` with γ = 0 instead.
    operation cu3(theta : Angle, phi : Angle, lambda : Angle, control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        Controlled u3([control], (theta, phi, lambda, target));
    }

    /// # Summary
    /// The rotation exp(-iθ X⊗X/2), with θ in [0, 2π).
    operation rxx(theta : Angle, first : Qubit, second : Qubit) : Unit is Adj + Ctl {
        Rxx(AngleAsDouble(theta), first, second);
    }

    /// # Summary
    /// The rotation exp(-iθ Y⊗Y/2), with θ in [0, 2π).
    operation ryy(theta : Angle, first : Qubit, second : Qubit) : Unit is Adj + Ctl {
        Ryy(AngleAsDouble(theta), first, second);
    }

    /// # Summary
    /// The rotation exp(-iθ Z⊗Z/2), with θ in [0, 2π).
    operation rzz(theta : Angle, first : Qubit, second : Qubit) : Unit is Adj + Ctl {
        Rzz(AngleAsDouble(theta), first, second);
    }

    /// # Summary
    /// The rotation exp(-iθ Z⊗X/2), with Z on `first`, times a phase exp(iθ/2) that Qiskit's gate
    /// lacks.
    operation rzx(theta : Angle, first : Qubit, second : Qubit) : Unit is Adj + Ctl {
        within {
            H(second);
            CNOT(first, second);
        } apply {
            p(theta, second);
        }
    }

    /// # Summary
    /// A CNOT from `first` to `second`, and then one back.
    operation dcx(first : Qubit, second : Qubit) : Unit is Adj + Ctl {
        CNOT(first, second);
        CNOT(second, first);
    }

    /// # Summary
    /// The echoed cross-resonance gate (X⊗I - Y⊗X)/√2, with the left factors on `first`.
    operation ecr(first : Qubit, second : Qubit) : Unit is Adj + Ctl {
        Exp([PauliZ, PauliX], -PI() / 4.0, [first, second]);
        X(first);
    }

    /// # Summary
    /// Rotates between |01⟩ and |10⟩: exp(-iθ(X⊗X + Y⊗Y)/4), after Rz(β) on `first` and before its
    /// inverse.
    operation xx_plus_yy(theta : Angle, beta : Angle, first : Qubit, second : Qubit) : Unit is Adj + Ctl {
        let half = AngleAsDouble(theta) / 2.0;
        within {
            rz(beta, first);
        } apply {
            Rxx(half, first, second);
            Ryy(half, first, second);
        }
    }

    /// # Summary
    /// Rotates between |00⟩ and |11⟩: exp(-iθ(X⊗X - Y⊗Y)/4), after Rz(-β) on `second` and before its
    /// inverse.
    operation xx_minus_yy(theta : Angle, beta : Angle, first : Qubit, second : Qubit) : Unit is Adj + Ctl {
        // X on one qubit negates both Y⊗Y and the angle of Rz.
        within {
            X(second);
        } apply {
            xx_plus_yy(theta, beta, second, first);
        }
    }

    /// # Summary
    /// Negates the part of the state in which all three qubits are |1⟩.
    operation ccz(control1 : Qubit, control2 : Qubit, target : Qubit) : Unit is Adj + Ctl {
        Controlled Z([control1, control2], target);
    }

    /// # Summary
    /// Flips `target` where all three controls are |1⟩.
    operation c3x(control1 : Qubit, control2 : Qubit, control3 : Qubit, target : Qubit) : Unit is Adj + Ctl {
        Controlled X([control1, control2, control3], target);
    }

    /// # Summary
    /// Applies `sx` to `target` where all three controls are |1⟩.
    operation c3sqrtx(control1 : Qubit, control2 : Qubit, control3 : Qubit, target : Qubit) : Unit is Adj + Ctl {
        Controlled SX([control1, control2, control3], target);
    }

    /// # Summary
    /// A Toffoli gate up to relative phases, for four T gates. Where `control1` is |1⟩, it applies Y
    /// to `target` if `control2` is |1⟩, and else Z.
    operation rccx(control1 : Qubit, control2 : Qubit, target : Qubit) : Unit is Adj + Ctl {
        within {
            H(target);
            TiltedCNOT(control2, target);
        } apply {
            CNOT(control1, target);
        }
    }

    /// # Summary
    /// `c3x` up to relative phases, for eight T gates. Where the first two controls are |1⟩, it
    /// applies iY to `target` if `control3` is |1⟩, and else iZ.
    operation rc3x(control1 : Qubit, control2 : Qubit, control3 : Qubit, target : Qubit) : Unit is Adj + Ctl {
        within {
            H(target);
            TiltedCNOT(control3, target);
            H(target);
        } apply {
            for _ in 1..2 {
                CNOT(control1, target);
                TiltedCNOT(control2, target);
            }
        }
    }

    /// Applies (X - Y)/√2 to `target` where `control` is |1⟩.
    internal operation TiltedCNOT(control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        within {
            T(target);
        } apply {
            CNOT(control, target);
        }
    }
}
