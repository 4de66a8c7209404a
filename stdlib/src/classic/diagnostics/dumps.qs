namespace Microsoft.Quantum.Diagnostics {
    /// # Summary
    /// Prints the amplitudes of all allocated qubits, with the oldest qubit leftmost in each ket.
    /// Call it as `DumpMachine()`. A program cannot write files: if `location` names one, that name
    /// is printed as a heading.
    function DumpMachine<'T>(location : 'T) : Unit {
        AnnounceLocation($"{location}");
        Std.Diagnostics.DumpMachine();
    }

    /// # Summary
    /// Prints the amplitudes of some qubits, with the first leftmost in each ket. Call it as
    /// `DumpRegister((), qubits)`; for other values of `location`, see `DumpMachine`. If they are
    /// entangled with other qubits, it says so instead.
    function DumpRegister<'T>(location : 'T, qubits : Qubit[]) : Unit {
        AnnounceLocation($"{location}");
        Std.Diagnostics.DumpRegisterOrExplain(qubits);
    }

    /// # Summary
    /// Prints the matrix of an operation on `nQubits` qubits, a row to a line. The first qubit is
    /// the **least** significant bit of the row and column numbers. Functors make no difference.
    ///
    /// # Example
    /// ```qsharp
    /// DumpOperation(2, qs => CNOT(qs[0], qs[1]));
    /// // MATRIX:
    /// //  1.0000+0.0000i  0.0000+0.0000i  0.0000+0.0000i  0.0000+0.0000i
    /// //  0.0000+0.0000i  0.0000+0.0000i  0.0000+0.0000i  1.0000+0.0000i
    /// //  0.0000+0.0000i  0.0000+0.0000i  1.0000+0.0000i  0.0000+0.0000i
    /// //  0.0000+0.0000i  1.0000+0.0000i  0.0000+0.0000i  0.0000+0.0000i
    /// ```
    operation DumpOperation(nQubits : Int, op : (Qubit[] => Unit is Adj)) : Unit is Adj + Ctl {
        body ... {
            Std.Diagnostics.DumpOperation(nQubits, qubits => op(Std.Arrays.Reversed(qubits)));
        }
        adjoint self;
        controlled (controls, ...) {
            DumpOperation(nQubits, op);
        }
    }

    internal function AnnounceLocation(location : String) : Unit {
        if location != "()" and location != "" {
            Message($"{location}:");
        }
    }
}
