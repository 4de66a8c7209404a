namespace Microsoft.Quantum.Logical {
    open Std.Math;

    /// # Summary
    /// `a == b` on `Bool`, as a function.
    function EqualB(a : Bool, b : Bool) : Bool {
        a == b
    }

    /// # Summary
    /// `a != b` on `Bool`, as a function.
    function NotEqualB(a : Bool, b : Bool) : Bool {
        a != b
    }

    /// # Summary
    /// `a == b` on `Double`, as a function.
    function EqualD(a : Double, b : Double) : Bool {
        a == b
    }

    /// # Summary
    /// `a != b` on `Double`, as a function.
    function NotEqualD(a : Double, b : Double) : Bool {
        a != b
    }

    /// # Summary
    /// `a == b` on `Int`, as a function.
    function EqualI(a : Int, b : Int) : Bool {
        a == b
    }

    /// # Summary
    /// `a != b` on `Int`, as a function.
    function NotEqualI(a : Int, b : Int) : Bool {
        a != b
    }

    /// # Summary
    /// `a == b` on `BigInt`, as a function.
    function EqualL(a : BigInt, b : BigInt) : Bool {
        a == b
    }

    /// # Summary
    /// `a != b` on `BigInt`, as a function.
    function NotEqualL(a : BigInt, b : BigInt) : Bool {
        a != b
    }

    /// # Summary
    /// `a == b` on `Result`, as a function.
    function EqualR(a : Result, b : Result) : Bool {
        a == b
    }

    /// # Summary
    /// `a != b` on `Result`, as a function.
    function NotEqualR(a : Result, b : Result) : Bool {
        a != b
    }

    /// # Summary
    /// Whether the real parts are exactly equal, and the imaginary parts too.
    function EqualC(a : Complex, b : Complex) : Bool {
        a! == b!
    }

    /// # Summary
    /// The opposite of `EqualC`.
    function NotEqualC(a : Complex, b : Complex) : Bool {
        not EqualC(a, b)
    }

    /// # Summary
    /// Whether the magnitudes are exactly equal, and the arguments too. Arguments that differ by a
    /// whole turn count as different.
    function EqualCP(a : ComplexPolar, b : ComplexPolar) : Bool {
        a! == b!
    }

    /// # Summary
    /// The opposite of `EqualCP`.
    function NotEqualCP(a : ComplexPolar, b : ComplexPolar) : Bool {
        not EqualCP(a, b)
    }

    /// # Summary
    /// Whether two numbers differ by less than 1e-12.
    function NearlyEqualD(a : Double, b : Double) : Bool {
        AbsD(a - b) < 1e-12
    }

    /// # Summary
    /// The opposite of `NearlyEqualD`.
    function NotNearlyEqualD(a : Double, b : Double) : Bool {
        not NearlyEqualD(a, b)
    }
}
