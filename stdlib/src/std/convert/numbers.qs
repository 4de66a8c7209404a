namespace Std.Convert {
    open Std.Math;

    /// # Summary
    /// The `Double` nearest to an integer.
    function IntAsDouble(number : Int) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The same number as a `BigInt`.
    function IntAsBigInt(number : Int) : BigInt {
        body intrinsic;
    }

    /// # Summary
    /// The same number as an `Int`. Fails if `number` does not fit in 64 bits with a sign.
    function BigIntAsInt(number : BigInt) : Int {
        body intrinsic;
    }

    /// # Summary
    /// Writes a number with `precision` digits after the point, rounding ties to even. A precision
    /// of 0 keeps the point. Fails if `precision` is negative.
    ///
    /// # Example
    /// ```qsharp
    /// Message(DoubleAsStringWithPrecision(2.0 / 3.0, 3)); // 0.667
    /// ```
    function DoubleAsStringWithPrecision(input : Double, precision : Int) : String {
        body intrinsic;
    }

    /// One string for each Unicode character of `text`.
    internal function Characters(text : String) : String[] {
        body intrinsic;
    }

    /// # Summary
    /// The polar form of a complex number, with its argument in [-π, π].
    function ComplexAsComplexPolar(input : Complex) : ComplexPolar {
        ComplexPolar(AbsComplex(input), ArgComplex(input))
    }

    /// # Summary
    /// The Cartesian form of a complex number.
    function ComplexPolarAsComplex(input : ComplexPolar) : Complex {
        Complex(input.Magnitude * Cos(input.Argument), input.Magnitude * Sin(input.Argument))
    }
}
