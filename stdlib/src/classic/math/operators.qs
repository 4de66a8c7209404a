namespace Microsoft.Quantum.Math {
    open Std.Diagnostics;

    /// # Summary
    /// `-input` on `Double`, as a function.
    function NegationD(input : Double) : Double {
        -input
    }

    /// # Summary
    /// `-input` on `Int`, as a function.
    function NegationI(input : Int) : Int {
        -input
    }

    /// # Summary
    /// `-input` on `BigInt`, as a function.
    function NegationL(input : BigInt) : BigInt {
        -input
    }

    /// # Summary
    /// `a + b` on `Double`, as a function.
    function PlusD(a : Double, b : Double) : Double {
        a + b
    }

    /// # Summary
    /// `a + b` on `Int`, as a function.
    function PlusI(a : Int, b : Int) : Int {
        a + b
    }

    /// # Summary
    /// `a + b` on `BigInt`, as a function.
    function PlusL(a : BigInt, b : BigInt) : BigInt {
        a + b
    }

    /// # Summary
    /// `a - b` on `Double`, as a function.
    function MinusD(a : Double, b : Double) : Double {
        a - b
    }

    /// # Summary
    /// `a - b` on `Int`, as a function.
    function MinusI(a : Int, b : Int) : Int {
        a - b
    }

    /// # Summary
    /// `a - b` on `BigInt`, as a function.
    function MinusL(a : BigInt, b : BigInt) : BigInt {
        a - b
    }

    /// # Summary
    /// `a * b` on `Double`, as a function.
    function TimesD(a : Double, b : Double) : Double {
        a * b
    }

    /// # Summary
    /// `a * b` on `Int`, as a function.
    function TimesI(a : Int, b : Int) : Int {
        a * b
    }

    /// # Summary
    /// `a * b` on `BigInt`, as a function.
    function TimesL(a : BigInt, b : BigInt) : BigInt {
        a * b
    }

    /// # Summary
    /// `a / b` on `Double`, as a function.
    function DividedByD(a : Double, b : Double) : Double {
        a / b
    }

    /// # Summary
    /// `a / b` on `Int`, as a function. It rounds towards zero.
    function DividedByI(a : Int, b : Int) : Int {
        Fact(b != 0, "`b` must not be zero");
        a / b
    }

    /// # Summary
    /// `a / b` on `BigInt`, as a function. It rounds towards zero.
    function DividedByL(a : BigInt, b : BigInt) : BigInt {
        Fact(b != 0L, "`b` must not be zero");
        a / b
    }

    /// # Summary
    /// `a % b` on `Int`, as a function. It has the sign of `a`, unlike `ModulusI`.
    function ModI(a : Int, b : Int) : Int {
        Fact(b != 0, "`b` must not be zero");
        a % b
    }

    /// # Summary
    /// `a % b` on `BigInt`, as a function. It has the sign of `a`, unlike `ModulusL`.
    function ModL(a : BigInt, b : BigInt) : BigInt {
        Fact(b != 0L, "`b` must not be zero");
        a % b
    }

    /// # Summary
    /// Joins two arrays, as `a + b` does.
    function PlusA<'Element>(a : 'Element[], b : 'Element[]) : 'Element[] {
        a + b
    }

    /// # Summary
    /// `x ^ y` on `Double`, as a function.
    function PowD(x : Double, y : Double) : Double {
        x ^ y
    }

    /// # Summary
    /// `a` to a power that is not negative. It wraps round on overflow, as `^` does in classic Q#.
    function PowI(a : Int, power : Int) : Int {
        RequireNonNegative(power, "power");
        if power == 0 {
            return 1;
        }
        PowI(a * a, power / 2) * (power % 2 == 1 ? a | 1)
    }

    /// # Summary
    /// `a` to a power that is not negative.
    function PowL(a : BigInt, power : Int) : BigInt {
        RequireNonNegative(power, "power");
        a ^ power
    }
}
