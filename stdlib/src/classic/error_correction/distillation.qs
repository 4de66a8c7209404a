namespace Microsoft.Quantum.ErrorCorrection {
    open Std.Arrays;
    open Std.Diagnostics;

    /// # Summary
    /// Applies Ry(π/4) to `data` with Clifford gates and a measurement, using up `magic`, which must be
    /// in the state Ry(π/4)|0⟩ and is left at zero. The adjoint uses up such a state too.
    operation InjectPi4YRotation(data : Qubit, magic : Qubit) : Unit is Adj {
        body ... {
            CY(magic, data);
            if MResetY(magic) == One {
                Z(data);
                H(data);
            }
        }
        adjoint ... {
            CY(magic, data);
            if MResetY(magic) == Zero {
                H(data);
                Z(data);
            }
        }
    }

    /// # Summary
    /// Knill's distillation of 15 rough copies of Ry(π/4)|0⟩. If it returns `true`, the first qubit
    /// holds a better copy. The others are left at zero.
    operation KnillDistill(roughMagic : Qubit[]) : Bool {
        RequireExactly(15, roughMagic, "roughMagic");
        use (spare, probe) = (Qubit[6], Qubit());
        let block = EncodeIntoSteaneCode(roughMagic[...0], spare);
        // The state is fixed by H, so measure the logical H, as a CZ between two rotations on each qubit.
        H(probe);
        for (qubit, magic) in Zipped(block!, Chunks(2, Rest(roughMagic))) {
            Adjoint InjectPi4YRotation(qubit, magic[0]);
            CZ(probe, qubit);
            InjectPi4YRotation(qubit, magic[1]);
        }
        H(probe);
        let _ = DecodeFromSteaneCode(block);
        All(result -> result == Zero, MResetEachZ([probe] + spare))
    }
}
