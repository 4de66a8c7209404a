namespace Std.Math {
    open Std.Convert;

    /// # Summary
    /// Rounds towards zero. A value beyond the range of `Int` gives the nearest `Int`, and NaN
    /// gives 0.
    function Truncate(value : Double) : Int {
        body intrinsic;
    }

    /// # Summary
    /// Rounds down, except that a value within 1e-15 of the next integer towards zero counts as
    /// that integer.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Floor(-2.5)} {Floor(-1e-16)}"); // -3 0
    /// ```
    function Floor(value : Double) : Int {
        let (whole, fraction) = WholeAndFraction(value);
        fraction < -1e-15 ? whole - 1 | whole
    }

    /// # Summary
    /// Rounds up, except that a value within 1e-15 of the next integer towards zero counts as that
    /// integer.
    function Ceiling(value : Double) : Int {
        let (whole, fraction) = WholeAndFraction(value);
        fraction > 1e-15 ? whole + 1 | whole
    }

    /// # Summary
    /// Rounds to the nearest integer, and ties towards zero.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Round(1.5)} {Round(-1.5)} {Round(1.6)}"); // 1 -1 2
    /// ```
    function Round(value : Double) : Int {
        let (whole, fraction) = WholeAndFraction(value);
        AbsD(fraction) > 0.5 ? whole + SignD(fraction) | whole
    }

    /// # Summary
    /// Rounds to the nearest integer, and ties away from zero.
    function RoundHalfAwayFromZero(value : Double) : Int {
        let (whole, fraction) = WholeAndFraction(value);
        AbsD(fraction) >= 0.5 ? whole + SignD(fraction) | whole
    }

    /// Both parts have the sign of `value`. Beyond the range of `Int` the fraction is zero.
    internal function WholeAndFraction(value : Double) : (Int, Double) {
        let whole = Truncate(value);
        let fraction = value - IntAsDouble(whole);
        (whole, AbsD(fraction) < 1.0 ? fraction | 0.0)
    }
}
