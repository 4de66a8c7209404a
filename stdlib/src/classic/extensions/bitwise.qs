namespace Microsoft.Quantum.Extensions.Bitwise {
    /// # Summary
    /// The old name of `Microsoft.Quantum.Bitwise.And`.
    @Deprecated("Microsoft.Quantum.Bitwise.And")
    function And(a : Int, b : Int) : Int {
        Microsoft.Quantum.Bitwise.And(a, b)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Bitwise.Not`.
    @Deprecated("Microsoft.Quantum.Bitwise.Not")
    function Not(a : Int) : Int {
        Microsoft.Quantum.Bitwise.Not(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Bitwise.Or`.
    @Deprecated("Microsoft.Quantum.Bitwise.Or")
    function Or(a : Int, b : Int) : Int {
        Microsoft.Quantum.Bitwise.Or(a, b)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Bitwise.Parity`.
    @Deprecated("Microsoft.Quantum.Bitwise.Parity")
    function Parity(a : Int) : Int {
        Microsoft.Quantum.Bitwise.Parity(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Bitwise.XBits`.
    @Deprecated("Microsoft.Quantum.Bitwise.XBits")
    function XBits(paulis : Pauli[]) : Int {
        Microsoft.Quantum.Bitwise.XBits(paulis)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Bitwise.Xor`.
    @Deprecated("Microsoft.Quantum.Bitwise.Xor")
    function Xor(a : Int, b : Int) : Int {
        Microsoft.Quantum.Bitwise.Xor(a, b)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Bitwise.ZBits`.
    @Deprecated("Microsoft.Quantum.Bitwise.ZBits")
    function ZBits(paulis : Pauli[]) : Int {
        Microsoft.Quantum.Bitwise.ZBits(paulis)
    }
}
