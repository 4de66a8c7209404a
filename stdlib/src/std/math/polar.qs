namespace Std.Math {
    open Std.Convert;

    /// # Summary
    /// The complex number `Magnitude` · exp(i · `Argument`). The argument may be any angle.
    struct ComplexPolar { Magnitude : Double, Argument : Double }

    /// # Summary
    /// The magnitude of a number in polar form.
    function AbsComplexPolar(input : ComplexPolar) : Double {
        input.Magnitude
    }

    /// # Summary
    /// The square of the magnitude of a number in polar form.
    function AbsSquaredComplexPolar(input : ComplexPolar) : Double {
        input.Magnitude * input.Magnitude
    }

    /// # Summary
    /// The argument of a number in polar form, as it is stored.
    function ArgComplexPolar(input : ComplexPolar) : Double {
        input.Argument
    }

    /// # Summary
    /// The negative of a number in polar form: π is added to its argument.
    function NegationCP(input : ComplexPolar) : ComplexPolar {
        ComplexPolar(input.Magnitude, input.Argument + PI())
    }

    /// # Summary
    /// The sum of two numbers in polar form, with its argument in [-π, π].
    function PlusCP(a : ComplexPolar, b : ComplexPolar) : ComplexPolar {
        ComplexAsComplexPolar(PlusC(ComplexPolarAsComplex(a), ComplexPolarAsComplex(b)))
    }

    /// # Summary
    /// The difference a - b of two numbers in polar form, with its argument in [-π, π].
    function MinusCP(a : ComplexPolar, b : ComplexPolar) : ComplexPolar {
        ComplexAsComplexPolar(MinusC(ComplexPolarAsComplex(a), ComplexPolarAsComplex(b)))
    }

    /// # Summary
    /// The product of two numbers in polar form. The arguments add, and are not reduced.
    function TimesCP(a : ComplexPolar, b : ComplexPolar) : ComplexPolar {
        ComplexPolar(a.Magnitude * b.Magnitude, a.Argument + b.Argument)
    }

    /// # Summary
    /// The quotient a/b of two numbers in polar form. The arguments subtract, and are not reduced.
    function DividedByCP(a : ComplexPolar, b : ComplexPolar) : ComplexPolar {
        ComplexPolar(a.Magnitude / b.Magnitude, a.Argument - b.Argument)
    }

    /// # Summary
    /// `PowC` in polar form. The argument of `a` is first reduced to [-π, π].
    function PowCP(a : ComplexPolar, power : ComplexPolar) : ComplexPolar {
        PrincipalPower(ComplexPolarAsComplex(a), ComplexPolarAsComplex(power))
    }
}
