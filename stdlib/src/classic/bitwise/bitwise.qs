namespace Microsoft.Quantum.Bitwise {
    open Std.Arrays;
    open Std.Convert;
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// `a &&& b`, as a function.
    function And(a : Int, b : Int) : Int {
        a &&& b
    }

    /// # Summary
    /// `a ||| b`, as a function.
    function Or(a : Int, b : Int) : Int {
        a ||| b
    }

    /// # Summary
    /// `a ^^^ b`, as a function.
    function Xor(a : Int, b : Int) : Int {
        a ^^^ b
    }

    /// # Summary
    /// `~~~a`, as a function.
    function Not(a : Int) : Int {
        ~~~a
    }

    /// # Summary
    /// 1 if an odd number of the 64 bits of `a` are set, and otherwise 0.
    function Parity(a : Int) : Int {
        HammingWeightI(a) % 2
    }

    /// # Summary
    /// `value <<< amount`, with the amount taken modulo 64 as in classic Q#.
    function LeftShiftedI(value : Int, amount : Int) : Int {
        value <<< (amount &&& 63)
    }

    /// # Summary
    /// `value >>> amount`, with the amount taken modulo 64 as in classic Q#. It keeps the sign.
    function RightShiftedI(value : Int, amount : Int) : Int {
        value >>> (amount &&& 63)
    }

    /// # Summary
    /// `value <<< amount` on `BigInt`, as a function.
    function LeftShiftedL(value : BigInt, amount : Int) : BigInt {
        value <<< amount
    }

    /// # Summary
    /// `value >>> amount` on `BigInt`, as a function. It rounds down.
    function RightShiftedL(value : BigInt, amount : Int) : BigInt {
        value >>> amount
    }

    /// # Summary
    /// The number whose bit k is set if `paulis[k]` is `PauliX` or `PauliY`. Fails if there are
    /// more than 63.
    function XBits(paulis : Pauli[]) : Int {
        RequireAtMost(paulis, 63, "paulis");
        BoolArrayAsInt(Mapped(pauli -> pauli == PauliX or pauli == PauliY, paulis))
    }

    /// # Summary
    /// The number whose bit k is set if `paulis[k]` is `PauliZ` or `PauliY`. Fails if there are
    /// more than 63.
    function ZBits(paulis : Pauli[]) : Int {
        RequireAtMost(paulis, 63, "paulis");
        BoolArrayAsInt(Mapped(pauli -> pauli == PauliZ or pauli == PauliY, paulis))
    }
}
