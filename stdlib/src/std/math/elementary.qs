namespace Std.Math {
    /// # Summary
    /// The number π.
    function PI() : Double {
        3.141592653589793
    }

    /// # Summary
    /// The base of the natural logarithm.
    function E() : Double {
        2.718281828459045
    }

    /// # Summary
    /// The natural logarithm of 2.
    function LogOf2() : Double {
        0.6931471805599453
    }

    /// # Summary
    /// The square root, which is NaN for a negative number.
    function Sqrt(d : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The natural logarithm: minus infinity at zero, and NaN below it.
    function Log(input : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The logarithm to base 10.
    function Log10(input : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The logarithm to base 2, which is exact for powers of two.
    function Lg(input : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The sine of an angle in radians.
    function Sin(theta : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The cosine of an angle in radians.
    function Cos(theta : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The tangent of an angle in radians.
    function Tan(d : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The angle in [-π/2, π/2] whose sine is `y`, or NaN if there is none.
    function ArcSin(y : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The angle in [0, π] whose cosine is `x`, or NaN if there is none.
    function ArcCos(x : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The angle in [-π/2, π/2] whose tangent is `d`.
    function ArcTan(d : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The angle in [-π, π] from the positive x axis to the point (x, y). Note that `y` comes
    /// first.
    function ArcTan2(y : Double, x : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The hyperbolic sine.
    function Sinh(d : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The hyperbolic cosine.
    function Cosh(d : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The hyperbolic tangent.
    function Tanh(d : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The number whose hyperbolic sine is `x`.
    function ArcSinh(x : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The non-negative number whose hyperbolic cosine is `x`, or NaN if `x` is below 1.
    function ArcCosh(x : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// The number whose hyperbolic tangent is `x`, or NaN outside [-1, 1].
    function ArcTanh(x : Double) : Double {
        body intrinsic;
    }
}
