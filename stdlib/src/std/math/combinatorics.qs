namespace Std.Math {
    open Std.Convert;
    open Std.Diagnostics;

    /// # Summary
    /// The product 1·2·…·n. Fails unless `n` is in 0..20, since 21! is too large for an `Int`.
    function FactorialI(n : Int) : Int {
        if n > 20 {
            fail $"`n` may be at most 20 for its factorial to fit in an Int, but is {n}";
        }
        BigIntAsInt(FactorialL(n))
    }

    /// # Summary
    /// The product 1·2·…·n. Fails if `n` is negative.
    function FactorialL(n : Int) : BigInt {
        RequireNonNegative(n, "n");
        mutable product = 1L;
        for factor in 2..n {
            product *= IntAsBigInt(factor);
        }
        product
    }

    /// # Summary
    /// n! as a `Double`, which is exact up to 22!. Fails unless `n` is in 0..170, since 171! is too
    /// large.
    function ApproximateFactorial(n : Int) : Double {
        RequireNonNegative(n, "n");
        if n > 170 {
            fail $"`n` may be at most 170 for its factorial to fit in a Double, but is {n}";
        }
        mutable product = 1.0;
        for factor in 2..n {
            product *= IntAsDouble(factor);
        }
        product
    }

    /// # Summary
    /// The natural logarithm of n!. Fails if `n` is negative.
    function LogFactorialD(n : Int) : Double {
        RequireNonNegative(n, "n");
        n <= 22 ? Log(ApproximateFactorial(n)) | LogGammaD(IntAsDouble(n) + 1.0)
    }

    /// # Summary
    /// The natural logarithm of the gamma function. Fails unless `x` is positive.
    function LogGammaD(x : Double) : Double {
        if not (x > 0.0) {
            fail $"`x` must be positive, but is {x}";
        }
        // Γ(x) = Γ(x + 1)/x carries the argument to where Stirling's series has converged.
        mutable (z, divisor) = (x, 1.0);
        while z < 15.0 {
            divisor *= z;
            z += 1.0;
        }
        let w = 1.0 / (z * z);
        let series = 1.0 / 12.0 - w * (1.0 / 360.0 - w * (1.0 / 1260.0 - w * (1.0 / 1680.0 - w / 1188.0)));
        (z - 0.5) * (Log(z) - 1.0) + 0.5 * (Log(2.0 * PI()) - 1.0) + series / z - Log(divisor)
    }

    /// # Summary
    /// The exact number of ways to choose `k` things out of `n`, which is 0 unless `k` is in 0..n.
    /// Fails if `n` is negative or the result is too large for an `Int`.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Binom(52, 5)}"); // 2598960
    /// ```
    function Binom(n : Int, k : Int) : Int {
        RequireNonNegative(n, "n");
        if k < 0 or k > n {
            return 0;
        }
        mutable ways = 1L;
        for chosen in 1..MinI(k, n - k) {
            ways = ways * IntAsBigInt(n - chosen + 1) / IntAsBigInt(chosen);
            if MagnitudeBits(ways) > 63 {
                fail $"with `n` = {n} and `k` = {k}, the result is too large for an Int";
            }
        }
        BigIntAsInt(ways)
    }
}
