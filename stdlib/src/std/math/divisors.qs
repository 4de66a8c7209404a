namespace Std.Math {
    open Std.Convert;

    /// # Summary
    /// The greatest common divisor, which is never negative, and is 0 only for two zeros.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{GreatestCommonDivisorI(-12, 18)}"); // 6
    /// ```
    function GreatestCommonDivisorI(a : Int, b : Int) : Int {
        mutable (divisor, remainder) = (a, b);
        while remainder != 0 {
            (divisor, remainder) = (remainder, divisor % remainder);
        }
        AbsI(divisor)
    }

    /// # Summary
    /// The greatest common divisor, which is never negative, and is 0 only for two zeros.
    function GreatestCommonDivisorL(a : BigInt, b : BigInt) : BigInt {
        mutable (divisor, remainder) = (a, b);
        while remainder != 0L {
            (divisor, remainder) = (remainder, divisor % remainder);
        }
        AbsL(divisor)
    }

    /// # Summary
    /// Whether the greatest common divisor is 1.
    function IsCoprimeI(a : Int, b : Int) : Bool {
        GreatestCommonDivisorI(a, b) == 1
    }

    /// # Summary
    /// Whether the greatest common divisor is 1.
    function IsCoprimeL(a : BigInt, b : BigInt) : Bool {
        GreatestCommonDivisorL(a, b) == 1L
    }

    /// # Summary
    /// Bézout's coefficients: a pair (u, v) for which u·a + v·b is the greatest common divisor.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{ExtendedGreatestCommonDivisorI(5, 16)}"); // (-3, 1)
    /// ```
    function ExtendedGreatestCommonDivisorI(a : Int, b : Int) : (Int, Int) {
        let (u, v) = ExtendedGreatestCommonDivisorL(IntAsBigInt(a), IntAsBigInt(b));
        (BigIntAsInt(u), BigIntAsInt(v))
    }

    /// # Summary
    /// Bézout's coefficients: a pair (u, v) for which u·a + v·b is the greatest common divisor.
    function ExtendedGreatestCommonDivisorL(a : BigInt, b : BigInt) : (BigInt, BigInt) {
        // In both rows, r = u·|a| + v·|b|.
        mutable (r, u, v) = (AbsL(a), 1L, 0L);
        mutable (nextR, nextU, nextV) = (AbsL(b), 0L, 1L);
        while nextR != 0L {
            let quotient = r / nextR;
            (r, nextR) = (nextR, r - quotient * nextR);
            (u, nextU) = (nextU, u - quotient * nextU);
            (v, nextV) = (nextV, v - quotient * nextV);
        }
        (u * IntAsBigInt(SignL(a)), v * IntAsBigInt(SignL(b)))
    }

    /// # Summary
    /// The last convergent of a fraction's continued fraction whose denominator is at most
    /// `denominatorBound` in size. **Both parts may be negative**, as Euclid's algorithm leaves
    /// them. Fails if the denominator is zero or the bound is not positive.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Std.Math.ContinuedFractionConvergentI((5, 16), 4)}"); // (-1, -3)
    /// ```
    function ContinuedFractionConvergentI(fraction : (Int, Int), denominatorBound : Int) : (Int, Int) {
        let (a, b) = fraction;
        let (p, q) = ContinuedFractionConvergentL((IntAsBigInt(a), IntAsBigInt(b)), IntAsBigInt(denominatorBound));
        (BigIntAsInt(p), BigIntAsInt(q))
    }

    /// # Summary
    /// `ContinuedFractionConvergentI` for `BigInt`.
    function ContinuedFractionConvergentL(fraction : (BigInt, BigInt), denominatorBound : BigInt) : (BigInt, BigInt) {
        let (a, b) = fraction;
        if b == 0L {
            fail "the denominator of `fraction` must not be zero";
        }
        if denominatorBound <= 0L {
            fail $"`denominatorBound` must be positive, but is {denominatorBound}";
        }
        // In both rows, r = q·|a| - p·|b|, so p/q nears the fraction as r falls.
        mutable (lastR, lastP, lastQ) = (AbsL(a), 0L, 1L);
        mutable (r, p, q) = (AbsL(b), -1L, 0L);
        while r != 0L and AbsL(lastQ - lastR / r * q) <= denominatorBound {
            let quotient = lastR / r;
            (lastR, r) = (r, lastR - quotient * r);
            (lastP, p) = (p, lastP - quotient * p);
            (lastQ, q) = (q, lastQ - quotient * q);
        }
        (b < 0L ? -p | p, a < 0L ? -q | q)
    }
}
