namespace Microsoft.Quantum.Convert {
    open Std.Arrays;
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// The lowest `bits` binary digits of `number`, least significant first. Fails if `number` is
    /// negative or above 2^bits. As classic programs expect, 2^bits itself gives all false.
    function IntAsBoolArray(number : Int, bits : Int) : Bool[] {
        let isFullTurn = 0 <= bits and bits < 63 and number == (1 <<< bits);
        Std.Convert.IntAsBoolArray(isFullTurn ? 0 | number, bits)
    }

    /// # Summary
    /// A number in two's complement, least significant bit first, in as few whole bytes as hold it.
    ///
    /// # Example
    /// ```qsharp
    /// let bits = Microsoft.Quantum.Convert.BigIntAsBoolArray(128L);
    /// Message($"{Length(bits)}"); // 16
    /// ```
    function BigIntAsBoolArray(a : BigInt) : Bool[] {
        let bits = 8 * (MagnitudeBits(a < 0L ? -a - 1L | a) / 8 + 1);
        Std.Convert.BigIntAsBoolArray(a < 0L ? a + (1L <<< bits) | a, bits)
    }

    /// # Summary
    /// Pads bits with false to whole bytes, and reads them in two's complement, least significant
    /// first. So eight times true is -1, where `Std.Convert.BoolArrayAsBigInt` gives 255.
    function BoolArrayAsBigInt(a : Bool[]) : BigInt {
        let unsigned = Std.Convert.BoolArrayAsBigInt(a);
        let isNegative = not IsEmpty(a) and Length(a) % 8 == 0 and Tail(a);
        isNegative ? unsigned - (1L <<< Length(a)) | unsigned
    }

    /// # Summary
    /// `pauli` for each bit that equals `bitApply`, and `PauliI` for the others.
    function BoolArrayAsPauli(pauli : Pauli, bitApply : Bool, bits : Bool[]) : Pauli[] {
        Mapped(bit -> bit == bitApply ? pauli | PauliI, bits)
    }

    /// # Summary
    /// Packs at most 31 Paulis into the base-4 digits of a number, least significant first: 0 for
    /// I, 1 for X, 2 for Z and 3 for Y.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{PauliArrayAsInt([PauliY, PauliX])}"); // 7
    /// ```
    function PauliArrayAsInt(paulis : Pauli[]) : Int {
        RequireAtMost(paulis, 31, "paulis");
        let digit = pauli -> IndexOf(known -> known == pauli, [PauliI, PauliX, PauliZ, PauliY]);
        Fold((number, pauli) -> 4 * number + digit(pauli), 0, Reversed(paulis))
    }
}
