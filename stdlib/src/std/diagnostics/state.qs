namespace Std.Diagnostics {
    /// # Summary
    /// Prints the amplitudes of all allocated qubits, with the oldest qubit leftmost in each ket.
    function DumpMachine() : Unit {
        body intrinsic;
    }

    /// # Summary
    /// Prints the amplitudes of some qubits, with the first leftmost in each ket. Fails if they are
    /// entangled with other qubits, since they then have no state of their own.
    ///
    /// # Example
    /// ```qsharp
    /// use qubits = Qubit[3];
    /// X(qubits[2]);
    /// DumpRegister([qubits[2], qubits[0]]);
    /// ResetAll(qubits);
    /// // STATE:
    /// // |10⟩: 1.0000+0.0000𝑖
    /// ```
    function DumpRegister(register : Qubit[]) : Unit {
        body intrinsic;
    }

    /// # Summary
    /// Whether measuring the qubit would be certain to give `Zero`. It does not disturb the state,
    /// so only a simulator can do it.
    operation CheckZero(qubit : Qubit) : Bool {
        OutcomeProbability([PauliZ], [qubit], One, 0.0) <= 1e-10
    }

    /// # Summary
    /// Whether `CheckZero` holds for each qubit.
    operation CheckAllZero(qubits : Qubit[]) : Bool {
        for qubit in qubits {
            if not CheckZero(qubit) {
                return false;
            }
        }
        true
    }

    /// # Summary
    /// Collapses a qubit as if measuring it had given `res`. Fails if that outcome is impossible.
    /// Only a simulator can do this.
    operation PostSelectZ(res : Result, qubit : Qubit) : Unit {
        body intrinsic;
    }

    /// The probability that `Measure(bases, qubits)` would give `result`. The state is untouched,
    /// and a measured qubit still counts as measured. It is `expected` if only rounding lies between.
    internal function OutcomeProbability(bases : Pauli[], qubits : Qubit[], result : Result, expected : Double) : Double {
        body intrinsic;
    }

    /// The 2ⁿ amplitudes that `DumpRegister` would show, zeros included. The first qubit is the
    /// most significant bit of the index.
    internal function RegisterAmplitudes(register : Qubit[]) : Complex[] {
        body intrinsic;
    }

    /// As `DumpRegister`, but of entangled qubits it prints that they are, and goes on.
    internal function DumpRegisterOrExplain(register : Qubit[]) : Unit {
        body intrinsic;
    }

    /// The phase that `DumpRegister` would show for fresh qubits.
    internal function GlobalPhase() : Double {
        body intrinsic;
    }

    /// Goes back to a phase that `GlobalPhase` gave, so that a check leaves no trace in later dumps.
    internal function RestoreGlobalPhase(phase : Double) : Unit {
        body intrinsic;
    }

    /// Whether there is a state to look at. There is none while a circuit is only being recorded.
    internal function IsSimulating() : Bool {
        body intrinsic;
    }

    /// Whether the gates are for a logical count, which takes the circuits of a fault-tolerant
    /// machine. Those uncompute by measurement, while runs and exports keep to unitary ones.
    internal function IsFaultTolerant() : Bool {
        body intrinsic;
    }

    /// Whether the run is for a gradient.
    internal function IsDifferentiating() : Bool {
        body intrinsic;
    }

    /// Whether a gradient follows this number. A step that does nothing at its present value must
    /// then still be taken, since it has a derivative.
    internal function IsVaried(number : Double) : Bool {
        body intrinsic;
    }

    /// Whether the adjoint of `AND` resets its target. A circuit has no such reset, and so neither
    /// has a run under a noise model.
    internal function ClearsConjunctions() : Bool {
        body intrinsic;
    }
}
