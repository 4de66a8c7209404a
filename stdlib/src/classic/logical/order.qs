namespace Microsoft.Quantum.Logical {
    open Std.Arrays;

    /// # Summary
    /// `a < b` on `Double`, as a function.
    function LessThanD(a : Double, b : Double) : Bool {
        a < b
    }

    /// # Summary
    /// `a < b` on `Int`, as a function.
    function LessThanI(a : Int, b : Int) : Bool {
        a < b
    }

    /// # Summary
    /// `a < b` on `BigInt`, as a function.
    function LessThanL(a : BigInt, b : BigInt) : Bool {
        a < b
    }

    /// # Summary
    /// `a <= b` on `Double`, as a function.
    function LessThanOrEqualD(a : Double, b : Double) : Bool {
        a <= b
    }

    /// # Summary
    /// `a <= b` on `Int`, as a function.
    function LessThanOrEqualI(a : Int, b : Int) : Bool {
        a <= b
    }

    /// # Summary
    /// `a <= b` on `BigInt`, as a function.
    function LessThanOrEqualL(a : BigInt, b : BigInt) : Bool {
        a <= b
    }

    /// # Summary
    /// `a > b` on `Double`, as a function.
    function GreaterThanD(a : Double, b : Double) : Bool {
        a > b
    }

    /// # Summary
    /// `a > b` on `Int`, as a function.
    function GreaterThanI(a : Int, b : Int) : Bool {
        a > b
    }

    /// # Summary
    /// `a > b` on `BigInt`, as a function.
    function GreaterThanL(a : BigInt, b : BigInt) : Bool {
        a > b
    }

    /// # Summary
    /// `a >= b` on `Double`, as a function.
    function GreaterThanOrEqualD(a : Double, b : Double) : Bool {
        a >= b
    }

    /// # Summary
    /// `a >= b` on `Int`, as a function.
    function GreaterThanOrEqualI(a : Int, b : Int) : Bool {
        a >= b
    }

    /// # Summary
    /// `a >= b` on `BigInt`, as a function.
    function GreaterThanOrEqualL(a : BigInt, b : BigInt) : Bool {
        a >= b
    }

    /// # Summary
    /// Extends a comparison like `<=` to arrays, in dictionary order: the first elements that
    /// differ decide, and failing that the shorter array comes first.
    ///
    /// # Example
    /// ```qsharp
    /// let precedes = LexographicComparison(LessThanOrEqualI);
    /// Message($"{Std.Arrays.Sorted(precedes, [[2], [1, 5], [1]])}"); // [[1], [1, 5], [2]]
    /// ```
    function LexographicComparison<'T>(elementComparison : (('T, 'T) -> Bool)) : (('T[], 'T[]) -> Bool) {
        PrecedesInDictionary(elementComparison, _, _)
    }

    internal function PrecedesInDictionary<'T>(precedes : (('T, 'T) -> Bool), left : 'T[], right : 'T[]) : Bool {
        for (a, b) in Zipped(left, right) {
            let isInOrder = precedes(a, b);
            if isInOrder != precedes(b, a) {
                return isInOrder;
            }
        }
        Length(left) <= Length(right)
    }
}
