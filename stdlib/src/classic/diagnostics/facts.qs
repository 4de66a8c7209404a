namespace Microsoft.Quantum.Diagnostics {
    open Std.Convert;
    open Microsoft.Quantum.Math;

    /// # Summary
    /// Fails with `message` and both values unless two `Bool` values are equal.
    function EqualityFactB(actual : Bool, expected : Bool, message : String) : Unit {
        ComparisonFact(actual == expected, actual, expected, message);
    }

    /// # Summary
    /// Fails with `message` and both values unless two `Int` values are equal.
    function EqualityFactI(actual : Int, expected : Int, message : String) : Unit {
        ComparisonFact(actual == expected, actual, expected, message);
    }

    /// # Summary
    /// Fails with `message` and both values unless two `BigInt` values are equal.
    function EqualityFactL(actual : BigInt, expected : BigInt, message : String) : Unit {
        ComparisonFact(actual == expected, actual, expected, message);
    }

    /// # Summary
    /// Fails with `message` and both values unless two `Result` values are equal.
    function EqualityFactR(actual : Result, expected : Result, message : String) : Unit {
        ComparisonFact(actual == expected, actual, expected, message);
    }

    /// # Summary
    /// Fails with `message` and both values unless two complex numbers are exactly equal.
    function EqualityFactC(actual : Complex, expected : Complex, message : String) : Unit {
        ComparisonFact(actual! == expected!, actual!, expected!, message);
    }

    /// # Summary
    /// Fails with `message` and both values unless two numbers in polar form have exactly the same
    /// Cartesian form.
    function EqualityFactCP(actual : ComplexPolar, expected : ComplexPolar, message : String) : Unit {
        EqualityFactC(ComplexPolarAsComplex(actual), ComplexPolarAsComplex(expected), message);
    }

    /// # Summary
    /// Fails with `message` and both values unless two `Bool` arrays have the same elements.
    function AllEqualityFactB(actual : Bool[], expected : Bool[], message : String) : Unit {
        ComparisonFact(actual == expected, actual, expected, message);
    }

    /// # Summary
    /// Fails with `message` and both values unless two `Int` arrays have the same elements.
    function AllEqualityFactI(actual : Int[], expected : Int[], message : String) : Unit {
        ComparisonFact(actual == expected, actual, expected, message);
    }

    /// # Summary
    /// Fails unless two numbers differ by at most `tolerance`. NaN is near to nothing.
    function EqualityWithinToleranceFact(actual : Double, expected : Double, tolerance : Double) : Unit {
        if not (actual == expected or AbsD(actual - expected) <= tolerance) {
            fail $"expected {expected} to within {tolerance}, but found {actual}";
        }
    }

    /// # Summary
    /// Fails unless two numbers differ by at most 1e-10.
    function NearEqualityFactD(actual : Double, expected : Double) : Unit {
        EqualityWithinToleranceFact(actual, expected, 1e-10);
    }

    /// # Summary
    /// Fails unless the real parts differ by at most 1e-10, and the imaginary parts too.
    function NearEqualityFactC(actual : Complex, expected : Complex) : Unit {
        let (real, imag) = MinusC(actual, expected)!;
        let isNear = AbsD(real) <= 1e-10 and AbsD(imag) <= 1e-10;
        ComparisonFact(isNear, actual!, expected!, "the complex numbers are not nearly equal");
    }

    /// # Summary
    /// `NearEqualityFactC` on the Cartesian forms, so whole turns do not matter.
    function NearEqualityFactCP(actual : ComplexPolar, expected : ComplexPolar) : Unit {
        NearEqualityFactC(ComplexPolarAsComplex(actual), ComplexPolarAsComplex(expected));
    }

    /// # Summary
    /// Fails with `message` unless `actual` is false.
    function Contradiction(actual : Bool, message : String) : Unit {
        Fact(not actual, message);
    }

    /// # Summary
    /// Fails with `message` if `d` is infinite or NaN.
    function FiniteFact(d : Double, message : String) : Unit {
        Fact(IsFinite(d), message);
    }

    internal function ComparisonFact<'T>(holds : Bool, actual : 'T, expected : 'T, message : String) : Unit {
        if not holds {
            fail $"{message} (expected {expected}, but found {actual})";
        }
    }
}
