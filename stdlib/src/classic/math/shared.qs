namespace Microsoft.Quantum.Math {
    export Std.Math.AbsComplex, Std.Math.AbsComplexPolar, Std.Math.AbsD, Std.Math.AbsI;
    export Std.Math.AbsL, Std.Math.AbsSquaredComplex, Std.Math.AbsSquaredComplexPolar;
    export Std.Math.ApproximateFactorial, Std.Math.ArcCos, Std.Math.ArcCosh, Std.Math.ArcSin;
    export Std.Math.ArcSinh, Std.Math.ArcTan, Std.Math.ArcTan2, Std.Math.ArcTanh;
    export Std.Math.ArgComplex, Std.Math.ArgComplexPolar, Std.Math.Binom, Std.Math.Ceiling;
    export Std.Math.Complex, Std.Math.ComplexPolar, Std.Math.Cos, Std.Math.Cosh, Std.Math.DivRemL;
    export Std.Math.DividedByC, Std.Math.E, Std.Math.ExpModI, Std.Math.ExpModL;
    export Std.Math.ExtendedGreatestCommonDivisorI, Std.Math.ExtendedGreatestCommonDivisorL;
    export Std.Math.FactorialI, Std.Math.FactorialL, Std.Math.Floor;
    export Std.Math.GreatestCommonDivisorI, Std.Math.GreatestCommonDivisorL, Std.Math.InverseModI;
    export Std.Math.InverseModL, Std.Math.IsCoprimeI, Std.Math.IsCoprimeL, Std.Math.IsInfinite;
    export Std.Math.IsNaN, Std.Math.Lg, Std.Math.Log, Std.Math.Log10, Std.Math.LogFactorialD;
    export Std.Math.LogGammaD, Std.Math.LogOf2, Std.Math.Max, Std.Math.MaxD, Std.Math.MaxI;
    export Std.Math.MaxL, Std.Math.Min, Std.Math.MinD, Std.Math.MinI, Std.Math.MinL;
    export Std.Math.MinusC, Std.Math.MinusCP, Std.Math.ModulusI, Std.Math.ModulusL;
    export Std.Math.NegationC, Std.Math.NegationCP, Std.Math.PI, Std.Math.PlusC, Std.Math.PlusCP;
    export Std.Math.PowC, Std.Math.PowCP, Std.Math.RealMod, Std.Math.Round, Std.Math.SignD;
    export Std.Math.SignI, Std.Math.SignL, Std.Math.Sin, Std.Math.Sinh, Std.Math.Sqrt;
    export Std.Math.SquaredNorm, Std.Math.Tan, Std.Math.Tanh, Std.Math.TimesC, Std.Math.TimesCP;
    export Std.Math.Truncate, Std.Convert.ComplexAsComplexPolar, Std.Convert.ComplexPolarAsComplex;
}
