namespace Std.Math {
    open Std.Convert;

    /// # Summary
    /// The least value of a two's complement fixed-point number. The sign is one of the
    /// `integerBits`.
    function SmallestFixedPoint(integerBits : Int, fractionalBits : Int) : Double {
        -(2.0 ^ IntAsDouble(integerBits - 1))
    }

    /// # Summary
    /// The greatest value of a two's complement fixed-point number. The sign is one of the
    /// `integerBits`.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{SmallestFixedPoint(3, 2)} {LargestFixedPoint(3, 2)}"); // -4.0 3.75
    /// ```
    function LargestFixedPoint(integerBits : Int, fractionalBits : Int) : Double {
        2.0 ^ IntAsDouble(integerBits - 1) - 2.0 ^ IntAsDouble(-fractionalBits)
    }
}
