namespace Std.Convert {
    open Std.Arrays;
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// The lowest `bits` binary digits of `number`, least significant first. Fails if `number` is
    /// negative or needs more digits.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{IntAsBoolArray(6, 4)}"); // [false, true, true, false]
    /// ```
    function IntAsBoolArray(number : Int, bits : Int) : Bool[] {
        RequireNonNegative(bits, "bits");
        RequireFits(number, bits, "number");
        mutable digits = [false, size = bits];
        for index in 0..MinI(bits, 63) - 1 {
            digits w/= index <- ((number >>> index) &&& 1) == 1;
        }
        digits
    }

    /// # Summary
    /// The lowest `bits` binary digits of `number`, least significant first. Fails if `number` is
    /// negative or needs more digits.
    function BigIntAsBoolArray(number : BigInt, bits : Int) : Bool[] {
        RequireNonNegative(bits, "bits");
        RequireBigIntFits(number, bits, "number");
        // A word at a time, since each shift of a `BigInt` copies it.
        mutable (digits, rest) = ([], number);
        for done in 0..60..bits - 1 {
            let word = BigIntAsInt(rest &&& IntAsBigInt((1 <<< 60) - 1));
            digits += IntAsBoolArray(word, MinI(60, bits - done));
            rest >>>= 60;
        }
        digits
    }

    /// # Summary
    /// The number with the given binary digits, least significant first. Fails if there are more
    /// than 63.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{BoolArrayAsInt([false, true, true])}"); // 6
    /// ```
    function BoolArrayAsInt(bits : Bool[]) : Int {
        RequireAtMost(bits, 63, "bits");
        mutable number = 0;
        for index in 0..Length(bits) - 1 {
            if bits[index] {
                number |||= 1 <<< index;
            }
        }
        number
    }

    /// # Summary
    /// The non-negative number with the given binary digits, least significant first.
    function BoolArrayAsBigInt(boolArray : Bool[]) : BigInt {
        mutable number = 0L;
        for word in Reversed(Chunks(60, boolArray)) {
            number = (number <<< 60) + IntAsBigInt(BoolArrayAsInt(word));
        }
        number
    }

    /// # Summary
    /// `One` for true, and `Zero` for false.
    function BoolAsResult(input : Bool) : Result {
        input ? One | Zero
    }

    /// # Summary
    /// Whether a result is `One`.
    function ResultAsBool(input : Result) : Bool {
        input == One
    }

    /// # Summary
    /// `One` for each true, and `Zero` for each false.
    function BoolArrayAsResultArray(input : Bool[]) : Result[] {
        Mapped(BoolAsResult, input)
    }

    /// # Summary
    /// True for each `One`, and false for each `Zero`.
    function ResultArrayAsBoolArray(input : Result[]) : Bool[] {
        Mapped(ResultAsBool, input)
    }

    /// # Summary
    /// The number whose binary digits are the results, least significant first. Fails if there are
    /// more than 63.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{ResultArrayAsInt([One, One, Zero])}"); // 3
    /// ```
    function ResultArrayAsInt(results : Result[]) : Int {
        RequireAtMost(results, 63, "results");
        BoolArrayAsInt(ResultArrayAsBoolArray(results))
    }
}
