namespace Std.OpenQASM.Convert {
    open Std.Arrays;
    open Std.Convert;
    open Std.Diagnostics;
    open Std.Math;

    export Std.Convert.BoolAsResult, Std.Convert.ResultAsBool;

    /// # Summary
    /// 1 for true, and 0 for false.
    function BoolAsInt(flag : Bool) : Int {
        flag ? 1 | 0
    }

    /// # Summary
    /// 1L for true, and 0L for false.
    function BoolAsBigInt(flag : Bool) : BigInt {
        flag ? 1L | 0L
    }

    /// # Summary
    /// 1.0 for true, and 0.0 for false.
    function BoolAsDouble(flag : Bool) : Double {
        flag ? 1.0 | 0.0
    }

    /// # Summary
    /// 1 for `One`, and 0 for `Zero`.
    function ResultAsInt(result : Result) : Int {
        BoolAsInt(result == One)
    }

    /// # Summary
    /// 1L for `One`, and 0L for `Zero`.
    function ResultAsBigInt(result : Result) : BigInt {
        BoolAsBigInt(result == One)
    }

    /// # Summary
    /// 1.0 for `One`, and 0.0 for `Zero`.
    function ResultAsDouble(result : Result) : Double {
        BoolAsDouble(result == One)
    }

    /// # Summary
    /// `Zero` for 0, and `One` for any other number.
    function IntAsResult(number : Int) : Result {
        BoolAsResult(number != 0)
    }

    /// # Summary
    /// `IntAsResult` of the whole part of a number, so 0.9 and NaN give `Zero`.
    function DoubleAsResult(number : Double) : Result {
        BoolAsResult(AbsD(number) >= 1.0)
    }

    /// # Summary
    /// Whether any of the results is `One`.
    function ResultArrayAsBool(results : Result[]) : Bool {
        Any(ResultAsBool, results)
    }

    /// # Summary
    /// `One` if any of the results is, and else `Zero`.
    function ResultArrayAsResultBE(results : Result[]) : Result {
        BoolAsResult(ResultArrayAsBool(results))
    }

    /// # Summary
    /// The number whose binary digits are the results, most significant first. Fails if there are
    /// more than 63.
    function ResultArrayAsIntBE(results : Result[]) : Int {
        ResultArrayAsInt(Reversed(results))
    }

    /// # Summary
    /// The lowest `bits` digits of `number` in two's complement, most significant first. Fails if
    /// `bits` is negative.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{IntAsResultArrayBE(-2, 3)}"); // [One, One, Zero]
    /// ```
    function IntAsResultArrayBE(number : Int, bits : Int) : Result[] {
        RequireNonNegative(bits, "bits");
        MappedOverRange(place -> IntAsResult((number >>> MinI(place, 63)) &&& 1), bits - 1..-1..0)
    }

    /// # Summary
    /// `IntAsResultArrayBE` of 1 for true, and of 0 for false.
    function BoolAsResultArrayBE(flag : Bool, bits : Int) : Result[] {
        IntAsResultArrayBE(BoolAsInt(flag), bits)
    }

    /// # Summary
    /// A register of `bits` results that ends in `result`, and is `Zero` before it. Fails unless
    /// `bits` is positive.
    function ResultAsResultArrayBE(result : Result, bits : Int) : Result[] {
        RequirePositive(bits, "bits");
        [Zero, size = bits - 1] + [result]
    }
}
