namespace Microsoft.Quantum.Math {
    /// # Summary
    /// The ratio of two integers, which need not be in lowest terms.
    newtype Fraction = (Numerator : Int, Denominator : Int);

    /// # Summary
    /// The ratio of two `BigInt` values, which need not be in lowest terms.
    newtype BigFraction = (Numerator : BigInt, Denominator : BigInt);

    /// # Summary
    /// The last convergent of a fraction's continued fraction whose denominator is at most
    /// `denominatorBound` in size. **Both parts may be negative**: 5/16 with the bound 4 gives
    /// -1/-3. Fails if the denominator is zero or the bound is not positive.
    function ContinuedFractionConvergentI(fraction : Fraction, denominatorBound : Int) : Fraction {
        Fraction(Std.Math.ContinuedFractionConvergentI(fraction!, denominatorBound))
    }

    /// # Summary
    /// `ContinuedFractionConvergentI` for a `BigFraction`.
    function ContinuedFractionConvergentL(fraction : BigFraction, denominatorBound : BigInt) : BigFraction {
        BigFraction(Std.Math.ContinuedFractionConvergentL(fraction!, denominatorBound))
    }

    /// # Summary
    /// The number of binary digits in `a`, which is 1 for zero. Fails if `a` is negative.
    function BitSizeI(a : Int) : Int {
        MaxI(1, Std.Math.BitSizeI(a))
    }

    /// # Summary
    /// The number of binary digits in `a`, which is 1 for zero. Fails if `a` is negative.
    function BitSizeL(a : BigInt) : Int {
        MaxI(1, Std.Math.BitSizeL(a))
    }

    /// # Summary
    /// The remainder of `value` to the power `exponent`. Like `%`, and unlike `ExpModL`, it has the
    /// sign of that power. Fails if `exponent` is negative or `modulus` is zero.
    function ModPowL(value : BigInt, exponent : BigInt, modulus : BigInt) : BigInt {
        if exponent < 0L {
            fail $"`exponent` must not be negative, but is {exponent}";
        }
        let magnitude = ExpModL(AbsL(value), exponent, AbsL(modulus));
        value < 0L and exponent % 2L == 1L ? -magnitude | magnitude
    }
}
