namespace Std.Math {
    open Std.Arrays;
    open Std.Diagnostics;

    /// # Summary
    /// The absolute value. That of the least `Int` wraps round to itself.
    function AbsI(a : Int) : Int {
        a < 0 ? -a | a
    }

    /// # Summary
    /// The absolute value.
    function AbsL(a : BigInt) : BigInt {
        a < 0L ? -a | a
    }

    /// # Summary
    /// The absolute value.
    function AbsD(a : Double) : Double {
        a <= 0.0 ? 0.0 - a | a
    }

    /// # Summary
    /// -1 for a negative number, 1 for a positive one, and 0 for zero.
    function SignI(a : Int) : Int {
        a < 0 ? -1 | (a > 0 ? 1 | 0)
    }

    /// # Summary
    /// -1 for a negative number, 1 for a positive one, and 0 for zero.
    function SignL(a : BigInt) : Int {
        a < 0L ? -1 | (a > 0L ? 1 | 0)
    }

    /// # Summary
    /// -1 for a negative number, 1 for a positive one, and 0 for zero or NaN.
    function SignD(a : Double) : Int {
        a < 0.0 ? -1 | (a > 0.0 ? 1 | 0)
    }

    /// # Summary
    /// The greater of two numbers.
    function MaxI(a : Int, b : Int) : Int {
        a > b ? a | b
    }

    /// # Summary
    /// The greater of two numbers.
    function MaxL(a : BigInt, b : BigInt) : BigInt {
        a > b ? a | b
    }

    /// # Summary
    /// The greater of two numbers, or `b` if either is NaN.
    function MaxD(a : Double, b : Double) : Double {
        a > b ? a | b
    }

    /// # Summary
    /// The lesser of two numbers.
    function MinI(a : Int, b : Int) : Int {
        a < b ? a | b
    }

    /// # Summary
    /// The lesser of two numbers.
    function MinL(a : BigInt, b : BigInt) : BigInt {
        a < b ? a | b
    }

    /// # Summary
    /// The lesser of two numbers, or `b` if either is NaN.
    function MinD(a : Double, b : Double) : Double {
        a < b ? a | b
    }

    /// # Summary
    /// The greatest element. Fails if `values` is empty.
    function Max(values : Int[]) : Int {
        RequireNonEmpty(values, "values");
        Fold(MaxI, values[0], values)
    }

    /// # Summary
    /// The least element. Fails if `values` is empty.
    function Min(values : Int[]) : Int {
        RequireNonEmpty(values, "values");
        Fold(MinI, values[0], values)
    }

    /// # Summary
    /// Whether a value is NaN, the result of 0.0 / 0.0 and the like. `==` cannot tell.
    function IsNaN(d : Double) : Bool {
        d != d
    }

    /// # Summary
    /// Whether a value is plus or minus infinity.
    function IsInfinite(d : Double) : Bool {
        AbsD(d) > 1.7976931348623157e308
    }
}
