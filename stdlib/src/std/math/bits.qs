namespace Std.Math {
    open Std.Convert;

    /// # Summary
    /// The number of binary digits in `a`, which is 0 for zero. Fails if `a` is negative.
    function BitSizeI(a : Int) : Int {
        BitSizeL(IntAsBigInt(a))
    }

    /// # Summary
    /// The number of binary digits in `a`, which is 0 for zero. Fails if `a` is negative.
    function BitSizeL(a : BigInt) : Int {
        if a < 0L {
            fail $"`a` must not be negative, but is {a}";
        }
        MagnitudeBits(a)
    }

    /// The number of binary digits in the absolute value of `a`, which is 0 for zero.
    internal function MagnitudeBits(a : BigInt) : Int {
        body intrinsic;
    }

    /// # Summary
    /// How many times 2 divides `a`. Fails if `a` is zero.
    function TrailingZeroCountI(a : Int) : Int {
        TrailingZeroCountL(IntAsBigInt(a))
    }

    /// # Summary
    /// How many times 2 divides `a`. Fails if `a` is zero.
    function TrailingZeroCountL(a : BigInt) : Int {
        if a == 0L {
            fail "`a` must not be zero";
        }
        MagnitudeBits(a &&& -a) - 1
    }

    /// # Summary
    /// The number of ones among the 64 bits of `n` in two's complement.
    function HammingWeightI(n : Int) : Int {
        mutable (rest, ones) = (n, 0);
        while rest != 0 {
            rest &&&= rest - 1;
            ones += 1;
        }
        ones
    }
}
