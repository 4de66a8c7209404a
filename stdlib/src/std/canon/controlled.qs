namespace Std.Canon {
    open Std.Convert;
    open Std.Diagnostics;

    /// # Summary
    /// Applies X to `target` where `control` is |1⟩, as `CNOT` does.
    operation CX(control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        CNOT(control, target);
    }

    /// # Summary
    /// Applies Y to `target` where `control` is |1⟩.
    operation CY(control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        Controlled Y([control], target);
    }

    /// # Summary
    /// Negates the part of the state in which both qubits are |1⟩.
    operation CZ(control : Qubit, target : Qubit) : Unit is Adj + Ctl {
        Controlled Z([control], target);
    }

    /// # Summary
    /// Turns each qubit into the parity of itself and all the qubits before it.
    /// Costs `Length(qubits) - 1` CNOT gates, and does nothing to fewer than two qubits.
    ///
    /// # Example
    /// ```qsharp
    /// use qubits = Qubit[3];
    /// X(qubits[1]);
    /// ApplyCNOTChain(qubits);
    /// Message($"{MResetEachZ(qubits)}"); // [Zero, One, One]
    /// ```
    operation ApplyCNOTChain(qubits : Qubit[]) : Unit is Adj + Ctl {
        for next in 1..Length(qubits) - 1 {
            CNOT(qubits[next - 1], qubits[next]);
        }
    }

    /// # Summary
    /// Applies `oracle` where `controlRegister[k]` is in the state `bits[k]`, for each k. Controls
    /// beyond the end of `bits` are ignored. Fails if there are more bits than controls.
    operation ApplyControlledOnBitString<'T>(bits : Bool[], oracle : ('T => Unit is Adj + Ctl), controlRegister : Qubit[], target : 'T) : Unit is Adj + Ctl {
        RequireAtMost(bits, Length(controlRegister), "bits");
        let controls = controlRegister[0..Length(bits) - 1];
        within {
            ApplyPauliFromBitString(PauliX, false, bits, controls);
        } apply {
            Controlled oracle(controls, target);
        }
    }

    /// # Summary
    /// Applies `oracle` where the little-endian `controlRegister` holds `numberState`. Fails if
    /// that number is negative or does not fit.
    ///
    /// # Example
    /// ```qsharp
    /// use (controls, target) = (Qubit[2], Qubit());
    /// X(controls[1]);
    /// ApplyControlledOnInt(2, X, controls, target);
    /// Message($"{MResetZ(target)}"); // One
    /// ResetAll(controls);
    /// ```
    operation ApplyControlledOnInt<'T>(numberState : Int, oracle : ('T => Unit is Adj + Ctl), controlRegister : Qubit[], target : 'T) : Unit is Adj + Ctl {
        RequireFits(numberState, Length(controlRegister), "numberState");
        let bits = IntAsBoolArray(numberState, Length(controlRegister));
        ApplyControlledOnBitString(bits, oracle, controlRegister, target);
    }
}
