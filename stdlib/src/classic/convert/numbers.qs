namespace Microsoft.Quantum.Convert {
    open Std.Arrays;
    open Std.Convert;
    open Std.Math;

    /// # Summary
    /// Drops the fraction of a number, as `Truncate` does.
    function DoubleAsInt(a : Double) : Int {
        Truncate(a)
    }

    /// # Summary
    /// The name that early guides use for `IntAsDouble`.
    @Deprecated("Microsoft.Quantum.Convert.IntAsDouble")
    function Float(a : Int) : Double {
        IntAsDouble(a)
    }

    /// # Summary
    /// The same number and true if `a` fits in an `Int`, and otherwise 0 and false.
    function MaybeBigIntAsInt(a : BigInt) : (Int, Bool) {
        let limit = 1L <<< 63;
        -limit <= a and a < limit ? (BigIntAsInt(a), true) | (0, false)
    }

    /// # Summary
    /// The integers of a range, in order.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{RangeAsIntArray(1..3..8)}"); // [1, 4, 7]
    /// ```
    function RangeAsIntArray(range : Range) : Int[] {
        MappedOverRange(number -> number, range)
    }
}
