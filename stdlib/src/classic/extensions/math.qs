namespace Microsoft.Quantum.Extensions.Math {
    export Std.Math.Complex;

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.AbsL`.
    @Deprecated("Microsoft.Quantum.Math.AbsL")
    function AbsB(a : BigInt) : BigInt {
        Microsoft.Quantum.Math.AbsL(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.AbsD`.
    @Deprecated("Microsoft.Quantum.Math.AbsD")
    function AbsD(a : Double) : Double {
        Microsoft.Quantum.Math.AbsD(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.AbsI`.
    @Deprecated("Microsoft.Quantum.Math.AbsI")
    function AbsI(a : Int) : Int {
        Microsoft.Quantum.Math.AbsI(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.ArcCos`.
    @Deprecated("Microsoft.Quantum.Math.ArcCos")
    function ArcCos(theta : Double) : Double {
        Microsoft.Quantum.Math.ArcCos(theta)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.ArcSin`.
    @Deprecated("Microsoft.Quantum.Math.ArcSin")
    function ArcSin(theta : Double) : Double {
        Microsoft.Quantum.Math.ArcSin(theta)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.ArcTan`.
    @Deprecated("Microsoft.Quantum.Math.ArcTan")
    function ArcTan(theta : Double) : Double {
        Microsoft.Quantum.Math.ArcTan(theta)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.ArcTan2`.
    @Deprecated("Microsoft.Quantum.Math.ArcTan2")
    function ArcTan2(y : Double, x : Double) : Double {
        Microsoft.Quantum.Math.ArcTan2(y, x)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.Ceiling`.
    @Deprecated("Microsoft.Quantum.Math.Ceiling")
    function Ceiling(value : Double) : Int {
        Microsoft.Quantum.Math.Ceiling(value)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.Cos`.
    @Deprecated("Microsoft.Quantum.Math.Cos")
    function Cos(theta : Double) : Double {
        Microsoft.Quantum.Math.Cos(theta)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.Cosh`.
    @Deprecated("Microsoft.Quantum.Math.Cosh")
    function Cosh(theta : Double) : Double {
        Microsoft.Quantum.Math.Cosh(theta)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.DivRemL`.
    @Deprecated("Microsoft.Quantum.Math.DivRemL")
    function DivRemB(dividend : BigInt, divisor : BigInt) : (BigInt, BigInt) {
        Microsoft.Quantum.Math.DivRemL(dividend, divisor)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.E`.
    @Deprecated("Microsoft.Quantum.Math.E")
    function E() : Double {
        Microsoft.Quantum.Math.E()
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.ExpD`.
    @Deprecated("Microsoft.Quantum.Math.ExpD")
    function ExpD(a : Double) : Double {
        Microsoft.Quantum.Math.ExpD(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.Floor`.
    @Deprecated("Microsoft.Quantum.Math.Floor")
    function Floor(value : Double) : Int {
        Microsoft.Quantum.Math.Floor(value)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.IEEERemainder`.
    @Deprecated("Microsoft.Quantum.Math.IEEERemainder")
    function IEEERemainder(x : Double, y : Double) : Double {
        Microsoft.Quantum.Math.IEEERemainder(x, y)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.Log`.
    @Deprecated("Microsoft.Quantum.Math.Log")
    function Log(input : Double) : Double {
        Microsoft.Quantum.Math.Log(input)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.Log10`.
    @Deprecated("Microsoft.Quantum.Math.Log10")
    function Log10(input : Double) : Double {
        Microsoft.Quantum.Math.Log10(input)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.MaxL`.
    @Deprecated("Microsoft.Quantum.Math.MaxL")
    function MaxB(a : BigInt, b : BigInt) : BigInt {
        Microsoft.Quantum.Math.MaxL(a, b)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.MaxD`.
    @Deprecated("Microsoft.Quantum.Math.MaxD")
    function MaxD(a : Double, b : Double) : Double {
        Microsoft.Quantum.Math.MaxD(a, b)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.MaxI`.
    @Deprecated("Microsoft.Quantum.Math.MaxI")
    function MaxI(a : Int, b : Int) : Int {
        Microsoft.Quantum.Math.MaxI(a, b)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.MinL`.
    @Deprecated("Microsoft.Quantum.Math.MinL")
    function MinB(a : BigInt, b : BigInt) : BigInt {
        Microsoft.Quantum.Math.MinL(a, b)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.MinD`.
    @Deprecated("Microsoft.Quantum.Math.MinD")
    function MinD(a : Double, b : Double) : Double {
        Microsoft.Quantum.Math.MinD(a, b)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.MinI`.
    @Deprecated("Microsoft.Quantum.Math.MinI")
    function MinI(a : Int, b : Int) : Int {
        Microsoft.Quantum.Math.MinI(a, b)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.ModPowL`.
    @Deprecated("Microsoft.Quantum.Math.ModPowL")
    function ModPowB(value : BigInt, exponent : BigInt, modulus : BigInt) : BigInt {
        Microsoft.Quantum.Math.ModPowL(value, exponent, modulus)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.PI`.
    @Deprecated("Microsoft.Quantum.Math.PI")
    function PI() : Double {
        Microsoft.Quantum.Math.PI()
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.PowD`.
    @Deprecated("Microsoft.Quantum.Math.PowD")
    function PowD(x : Double, y : Double) : Double {
        Microsoft.Quantum.Math.PowD(x, y)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.Round`.
    @Deprecated("Microsoft.Quantum.Math.Round")
    function Round(a : Double) : Int {
        Microsoft.Quantum.Math.Round(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.SignL`.
    @Deprecated("Microsoft.Quantum.Math.SignL")
    function SignB(a : BigInt) : Int {
        Microsoft.Quantum.Math.SignL(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.SignD`.
    @Deprecated("Microsoft.Quantum.Math.SignD")
    function SignD(a : Double) : Int {
        Microsoft.Quantum.Math.SignD(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.SignI`.
    @Deprecated("Microsoft.Quantum.Math.SignI")
    function SignI(a : Int) : Int {
        Microsoft.Quantum.Math.SignI(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.Sin`.
    @Deprecated("Microsoft.Quantum.Math.Sin")
    function Sin(theta : Double) : Double {
        Microsoft.Quantum.Math.Sin(theta)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.Sinh`.
    @Deprecated("Microsoft.Quantum.Math.Sinh")
    function Sinh(d : Double) : Double {
        Microsoft.Quantum.Math.Sinh(d)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.Sqrt`.
    @Deprecated("Microsoft.Quantum.Math.Sqrt")
    function Sqrt(d : Double) : Double {
        Microsoft.Quantum.Math.Sqrt(d)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.Tan`.
    @Deprecated("Microsoft.Quantum.Math.Tan")
    function Tan(d : Double) : Double {
        Microsoft.Quantum.Math.Tan(d)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.Tanh`.
    @Deprecated("Microsoft.Quantum.Math.Tanh")
    function Tanh(d : Double) : Double {
        Microsoft.Quantum.Math.Tanh(d)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Math.Truncate`.
    @Deprecated("Microsoft.Quantum.Math.Truncate")
    function Truncate(a : Double) : Int {
        Microsoft.Quantum.Math.Truncate(a)
    }
}
