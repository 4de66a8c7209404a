namespace Microsoft.Quantum.Convert {
    open Std.Math;

    /// # Summary
    /// "True" or "False".
    function BoolAsString(a : Bool) : String {
        a ? "True" | "False"
    }

    /// # Summary
    /// A number in decimal.
    function IntAsString(a : Int) : String {
        $"{a}"
    }

    /// # Summary
    /// A number in decimal.
    function BigIntAsString(a : BigInt) : String {
        $"{a}"
    }

    /// # Summary
    /// The shortest decimal that reads back as the same number. A whole number has no point.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{DoubleAsString(2.0)} {DoubleAsString(0.1)}"); // 2 0.1
    /// ```
    function DoubleAsString(a : Double) : String {
        AbsD(a) < 1e15 and a == IntAsDouble(Truncate(a)) ? $"{Truncate(a)}" | $"{a}"
    }

    /// # Summary
    /// Writes a number in a .NET format: `F` (fixed point), `N` (with thousands separators), `P`
    /// (percent) or `E` (scientific), each with an optional count of decimals; `G` or `R` (as
    /// `DoubleAsString`); or a picture such as `0.0##`. The format may stand in a text as `{0:F2}`.
    /// Fails on any other format.
    ///
    /// # Example
    /// ```qsharp
    /// Message(DoubleAsStringWithFormat(1234.567, "N1")); // 1,234.6
    /// Message(DoubleAsStringWithFormat(0.25, "p = {0:E2}")); // p = 2.50E-001
    /// ```
    function DoubleAsStringWithFormat(a : Double, fmt : String) : String {
        Substituted(fmt, DoubleInFormat(a, _))
    }

    /// # Summary
    /// Writes an integer in a .NET format: `D` (decimal) or `X` (hexadecimal), each with an optional
    /// least count of digits, or any that `DoubleAsStringWithFormat` takes.
    @Deprecated("")
    function IntAsStringWithFormat(a : Int, fmt : String) : String {
        FormattedInt(a, fmt)
    }

    internal function FormattedInt(a : Int, fmt : String) : String {
        Substituted(fmt, IntInFormat(a, _))
    }
}
