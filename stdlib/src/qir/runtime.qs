namespace QIR.Runtime {
    /// # Summary
    /// Allocates `size` qubits at zero that belong to no block. They live until `ReleaseQubitArray`.
    ///
    /// # Example
    /// ```qsharp
    /// let (first, second) = (AllocateQubitArray(2), AllocateQubitArray(1));
    /// ReleaseQubitArray(first);
    /// X(second[0]);
    /// Message($"{MResetZ(second[0])}"); // One
    /// ReleaseQubitArray(second);
    /// ```
    operation AllocateQubitArray(size : Int) : Qubit[] {
        body intrinsic;
    }

    /// # Summary
    /// Releases qubits from `AllocateQubitArray`, in any order. They must be at zero.
    operation ReleaseQubitArray(qs : Qubit[]) : Unit {
        body intrinsic;
    }

    /// # Summary
    /// `AllocateQubitArray` for one qubit.
    operation __quantum__rt__qubit_allocate() : Qubit {
        AllocateQubitArray(1)[0]
    }

    /// # Summary
    /// The same as `AllocateQubitArray`.
    operation BorrowQubitArray(size : Int) : Qubit[] {
        AllocateQubitArray(size)
    }

    /// # Summary
    /// `BorrowQubitArray` for one qubit.
    operation __quantum__rt__qubit_borrow() : Qubit {
        BorrowQubitArray(1)[0]
    }

    /// # Summary
    /// Whether `r` comes from measuring a lost qubit.
    function __quantum__rt__read_loss(r : Result) : Bool {
        body intrinsic;
    }

    /// # Summary
    /// `ReleaseQubitArray` for one qubit.
    operation __quantum__rt__qubit_release(q : Qubit) : Unit {
        ReleaseQubitArray([q]);
    }
}
