namespace Microsoft.Quantum.Optimization {
    open Std.Math;

    /// # Summary
    /// Where a search ended, the function's value there, and how often the function was called.
    newtype UnivariateOptimizationResult = (Coordinate : Double, Value : Double, NQueries : Int);

    /// # Summary
    /// Finds a local minimum of `fn` between `bounds` by golden-section search, to within `tolerance`.
    ///
    /// # Example
    /// ```qsharp
    /// let found = LocalUnivariateMinimum(x -> (x - 2.0) * (x - 2.0), (0.0, 5.0), 1e-6);
    /// Message($"{Round(found::Coordinate)}"); // 2
    /// ```
    function LocalUnivariateMinimum(
        fn : (Double -> Double),
        bounds : (Double, Double),
        tolerance : Double
    ) : UnivariateOptimizationResult {
        if not (tolerance > 0.0) {
            fail $"`tolerance` must be positive, but is {tolerance}";
        }
        let share = (3.0 - Sqrt(5.0)) / 2.0;
        // The best point lies nearer to `near`, so the larger part is always the one to probe.
        mutable (near, far) = bounds;
        mutable best = near + share * (far - near);
        mutable (least, queries) = (fn(best), 1);
        mutable probe = best + share * (far - best);
        while AbsD(far - near) > tolerance and probe != best {
            let value = fn(probe);
            queries += 1;
            if value < least {
                (near, best, least) = (best, probe, value);
            } else {
                (near, far) = (probe, near);
            }
            probe = best + share * (far - best);
        }
        let middle = (near + far) / 2.0;
        UnivariateOptimizationResult(middle, fn(middle), queries + 1)
    }
}
