namespace Std.Math {
    open Std.Arrays;

    /// # Summary
    /// The sum of the squares of the elements.
    function SquaredNorm(array : Double[]) : Double {
        Fold((sum, element) -> sum + element * element, 0.0, array)
    }

    /// # Summary
    /// The p-th root of the sum of |x|ᵖ over the elements x. Fails if `p` is below 1.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{PNorm(2.0, [3.0, -4.0])}"); // 5.0
    /// ```
    function PNorm(p : Double, array : Double[]) : Double {
        if not (p >= 1.0) {
            fail $"`p` must be at least 1, but is {p}";
        }
        RootOfPowerSum(p, array)
    }

    /// # Summary
    /// Divides each element by the array's `PNorm`. An array of zeros stays as it is.
    function PNormalized(p : Double, array : Double[]) : Double[] {
        DividedByNorm(PNorm(p, array), array)
    }

    internal function Total(array : Double[]) : Double {
        Fold((sum, element) -> sum + element, 0.0, array)
    }

    internal function RootOfPowerSum(p : Double, array : Double[]) : Double {
        Fold((sum, element) -> sum + AbsD(element) ^ p, 0.0, array) ^ (1.0 / p)
    }

    internal function DividedByNorm(norm : Double, array : Double[]) : Double[] {
        norm == 0.0 ? array | Mapped(element -> element / norm, array)
    }
}
