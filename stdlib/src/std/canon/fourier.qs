namespace Std.Canon {
    open Std.Diagnostics;

    /// # Summary
    /// The quantum Fourier transform, which takes |x⟩ to the sum over y of exp(+2πixy/N)|y⟩/√N.
    /// It reads x as little-endian and leaves y **big-endian**: follow it with
    /// `SwapReverseRegister` to keep the order. Costs n H gates and n(n - 1)/2 controlled phases.
    operation ApplyQFT(qs : Qubit[]) : Unit is Adj + Ctl {
        for high in Length(qs) - 1..-1..0 {
            H(qs[high]);
            for low in high - 1..-1..0 {
                Controlled R1Frac([qs[high]], (1, high - low, qs[low]));
            }
        }
    }

    /// # Summary
    /// Phase estimation. If `targetState` has the eigenvalue exp(2πik/2ⁿ) under U, this takes the n
    /// qubits of `phase` from |0…0⟩ to |k⟩, little-endian and unmeasured. `applyPowerOfU(m, qubits)`
    /// must apply U to the power m.
    ///
    /// # Example
    /// ```qsharp
    /// use (target, phase) = (Qubit(), Qubit[3]);
    /// X(target);
    /// ApplyQPE((power, qubits) => R1Frac(3 * power, 2, qubits[0]), [target], phase);
    /// Message($"{MeasureInteger(phase)}"); // 3
    /// Reset(target);
    /// ```
    operation ApplyQPE(applyPowerOfU : ((Int, Qubit[]) => Unit is Adj + Ctl), targetState : Qubit[], phase : Qubit[]) : Unit is Adj + Ctl {
        RequireAtMost(phase, 63, "phase");
        let last = Length(phase) - 1;
        ApplyToEachCA(H, phase);
        for index in 0..last {
            Controlled applyPowerOfU([phase[index]], (1 <<< (last - index), targetState));
        }
        Adjoint ApplyQFT(phase);
    }
}
