namespace Std.Math {
    open Std.Convert;
    open Std.Diagnostics;

    /// # Summary
    /// The quotient, rounded towards zero, and the remainder, which has the sign of `dividend`.
    function DivRemI(dividend : Int, divisor : Int) : (Int, Int) {
        Fact(divisor != 0, "`divisor` must not be zero");
        (dividend / divisor, dividend % divisor)
    }

    /// # Summary
    /// The quotient, rounded towards zero, and the remainder, which has the sign of `dividend`.
    function DivRemL(dividend : BigInt, divisor : BigInt) : (BigInt, BigInt) {
        Fact(divisor != 0L, "`divisor` must not be zero");
        (dividend / divisor, dividend % divisor)
    }

    /// # Summary
    /// The residue of `value` in 0..modulus - 1. Unlike that of `%`, it is never negative.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{ModulusI(-1, 5)}"); // 4
    /// ```
    function ModulusI(value : Int, modulus : Int) : Int {
        RequirePositive(modulus, "modulus");
        let remainder = value % modulus;
        remainder < 0 ? remainder + modulus | remainder
    }

    /// # Summary
    /// The residue of `value` in 0..modulus - 1. Unlike that of `%`, it is never negative.
    function ModulusL(value : BigInt, modulus : BigInt) : BigInt {
        if modulus <= 0L {
            fail $"`modulus` must be positive, but is {modulus}";
        }
        let remainder = value % modulus;
        remainder < 0L ? remainder + modulus | remainder
    }

    /// # Summary
    /// `expBase` to the given power, reduced to 0..modulus - 1. It never overflows. Fails if
    /// `power` is negative or `modulus` is not positive.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{ExpModI(7, 4, 15)}"); // 1
    /// ```
    function ExpModI(expBase : Int, power : Int, modulus : Int) : Int {
        BigIntAsInt(ExpModL(IntAsBigInt(expBase), IntAsBigInt(power), IntAsBigInt(modulus)))
    }

    /// # Summary
    /// `expBase` to the given power, reduced to 0..modulus - 1. Fails if `power` is negative or
    /// `modulus` is not positive.
    function ExpModL(expBase : BigInt, power : BigInt, modulus : BigInt) : BigInt {
        if power < 0L {
            fail $"`power` must not be negative, but is {power}";
        }
        ModularPower(ModulusL(expBase, modulus), power, modulus)
    }

    /// `base` to the power, modulo `modulus`. No argument is negative, and `modulus` is not zero.
    internal function ModularPower(base : BigInt, power : BigInt, modulus : BigInt) : BigInt {
        body intrinsic;
    }

    /// # Summary
    /// The number in 0..modulus - 1 whose product with `a` is congruent to 1. Fails unless `a` and
    /// `modulus` are coprime.
    function InverseModI(a : Int, modulus : Int) : Int {
        BigIntAsInt(InverseModL(IntAsBigInt(a), IntAsBigInt(modulus)))
    }

    /// # Summary
    /// The number in 0..modulus - 1 whose product with `a` is congruent to 1. Fails unless `a` and
    /// `modulus` are coprime.
    function InverseModL(a : BigInt, modulus : BigInt) : BigInt {
        let (u, v) = ExtendedGreatestCommonDivisorL(a, modulus);
        if u * a + v * modulus != 1L {
            fail $"`a` and `modulus` must be coprime, but are {a} and {modulus}";
        }
        ModulusL(u, modulus)
    }

    /// # Summary
    /// Shifts `value` by a multiple of `modulo` into the interval that starts at `minValue` and
    /// ends just before `minValue + modulo`.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{RealMod(-7.0, 4.0, -2.0)}"); // 1.0
    /// ```
    function RealMod(value : Double, modulo : Double, minValue : Double) : Double {
        if not (modulo > 0.0) {
            fail $"`modulo` must be positive, but is {modulo}";
        }
        let remainder = (value - minValue) % modulo;
        let shifted = minValue + (remainder < 0.0 ? remainder + modulo | remainder);
        // Rounding can carry a value just below the lower end onto the upper one.
        shifted >= minValue + modulo ? minValue | shifted
    }
}
