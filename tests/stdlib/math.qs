import Std.Arrays.*;
import Std.Convert.*;
import Std.Diagnostics.Fact;
import Std.Math.*;

function Same<'T : Eq + Show>(actual : 'T, expected : 'T) : Unit {
    Fact(actual == expected, $"expected {expected}, but found {actual}");
}

function Near(actual : Double, expected : Double) : Unit {
    let error = (actual - expected) ^ 2.0 / (1.0 + expected ^ 2.0);
    Fact(error < 1e-24, $"expected {expected}, but found {actual}");
}

function NearC(actual : Complex, real : Double, imag : Double) : Unit {
    Near(actual.Real, real);
    Near(actual.Imag, imag);
}

@Test()
function SignsAndExtremes() : Unit {
    Same(Mapped(n -> (AbsI(n), SignI(n)), [-2, 0, 3]), [(2, -1), (0, 0), (3, 1)]);
    Same(Mapped(n -> (AbsL(n), SignL(n)), [-2L, 0L, 3L]), [(2L, -1), (0L, 0), (3L, 1)]);
    Same(Mapped(x -> (AbsD(x), SignD(x)), [-0.5, 0.0, 3.0]), [(0.5, -1), (0.0, 0), (3.0, 1)]);
    Same((MaxI(-1, 2), MinI(-1, 2), MaxL(2L, -1L), MinL(2L, -1L)), (2, -1, 2L, -1L));
    Same((MaxD(0.5, 1.5), MinD(0.5, 1.5), Max([-3, -1, -2]), Min([3, 1, 2])), (1.5, 0.5, -1, 1));
    let special = [0.0 / 0.0, 1.0 / 0.0, -1.0 / 0.0, 1e308];
    Same(Mapped(IsNaN, special), [true, false, false, false]);
    Same(Mapped(IsInfinite, special), [false, true, true, false]);
    Same((SmallestFixedPoint(4, 1), LargestFixedPoint(4, 1)), (-8.0, 7.5));
    Same(Mapped(Std.Logical.Xor, [(true, true), (true, false), (false, false)]), [false, true, false]);
}

@Test()
function Rounding() : Unit {
    let values = [-2.5, -1.7, -1.0, -0.2, 0.5, 1.2, 1.5, 2.7];
    Same(Mapped(Truncate, values), [-2, -1, -1, 0, 0, 1, 1, 2]);
    Same(Mapped(Floor, values), [-3, -2, -1, -1, 0, 1, 1, 2]);
    Same(Mapped(Ceiling, values), [-2, -1, -1, 0, 1, 2, 2, 3]);
    Same(Mapped(Round, values), [-2, -2, -1, 0, 0, 1, 1, 3]);
    Same(Mapped(RoundHalfAwayFromZero, values), [-3, -2, -1, 0, 1, 1, 2, 3]);
    Same((Ceiling(1e-16), Floor(-1e-16)), (0, 0));
}

@Test()
function ElementaryFunctionsMatchTheirDefinitions() : Unit {
    Near(Sin(PI() / 6.0), 0.5);
    Near(ArcTan2(1.0, -1.0), 0.75 * PI());
    Near(Log(E()), 1.0);
    Near(E() ^ LogOf2(), 2.0);
    for x in [0.1, 0.7, 1.3] {
        Near(Sqrt(x * x), x);
        Near(Cos(x), Sin(PI() / 2.0 - x));
        Near(Tan(x), Sin(x) / Cos(x));
        Near(Sinh(x), (E() ^ x - E() ^ -x) / 2.0);
        Near(Cosh(x), (E() ^ x + E() ^ -x) / 2.0);
        Near(Tanh(x), Sinh(x) / Cosh(x));
        let inverses = [ArcSin(Sin(x)), ArcCos(Cos(x)), ArcTan(Tan(x)), Lg(2.0 ^ x), Log10(10.0 ^ x)];
        for back in inverses + [ArcSinh(Sinh(x)), ArcCosh(Cosh(x)), ArcTanh(Tanh(x))] {
            Near(back, x);
        }
    }
}

@Test()
function DivisorsMatchASearch() : Unit {
    for a in -9..9 {
        for b in -9..9 {
            let common = Filtered(d -> a % d == 0 and b % d == 0, SequenceI(1, 9));
            let gcd = a == 0 and b == 0 ? 0 | Tail(common);
            let (bigA, bigB) = (IntAsBigInt(a), IntAsBigInt(b));
            Same((GreatestCommonDivisorI(a, b), GreatestCommonDivisorL(bigA, bigB)), (gcd, IntAsBigInt(gcd)));
            Same((IsCoprimeI(a, b), IsCoprimeL(bigA, bigB)), (gcd == 1, gcd == 1));
            let (u, v) = ExtendedGreatestCommonDivisorI(a, b);
            Same(u * a + v * b, gcd);
            Same(ExtendedGreatestCommonDivisorL(bigA, bigB), (IntAsBigInt(u), IntAsBigInt(v)));
            if b > 1 and gcd == 1 {
                let inverse = IndexOf(x -> (a * x - 1) % b == 0, SequenceI(0, b));
                Same((InverseModI(a, b), InverseModL(bigA, bigB)), (inverse, IntAsBigInt(inverse)));
            }
        }
    }
}

@Test()
function Residues() : Unit {
    Same((DivRemI(-7, 2), DivRemL(7L, -2L)), ((-3, -1), (-3L, 1L)));
    Same((ModulusI(-7, 5), ModulusI(-5, 5), ModulusL(-7L, 5L)), (3, 0, 3L));
    for base in 1..5 {
        for power in 0..9 {
            Same(ExpModI(base, power, 13), base ^ power % 13);
        }
    }
    // Fermat's little theorem, at two Mersenne primes.
    Same(ExpModI(3, 2 ^ 61 - 2, 2 ^ 61 - 1), 1);
    Same(ExpModL(3L, 2L ^ 127 - 2L, 2L ^ 127 - 1L), 1L);
    Same((ExpModI(5, 0, 1), ExpModI(-2, 3, 5)), (0, 2));
    Same(Mapped(RealMod(_, 2.0, -1.0), [-3.5, -1.0, 1.0, 4.5]), [0.5, -1.0, -1.0, 0.5]);
}

@Test()
function ConvergentsOfPi() : Unit {
    let pi = (3141592653589793, 1000000000000000);
    let convergents = Mapped(ContinuedFractionConvergentI(pi, _), [1, 6, 7, 112, 113]);
    Same(convergents, [(3, 1), (3, 1), (-22, -7), (333, 106), (-355, -113)]);
    Same(ContinuedFractionConvergentL((-10L, 32L), 100L), (5L, -16L));
    Same(ContinuedFractionConvergentI((0, 16), 4), (0, 1));
}

@Test()
function Bits() : Unit {
    for power in 0..62 {
        Same((BitSizeI(2 ^ power), BitSizeI(2 ^ power - 1)), (power + 1, power));
        Same((TrailingZeroCountI(2 ^ power), HammingWeightI(2 ^ power - 1)), (power, power));
    }
    Same((BitSizeL(2L ^ 200), TrailingZeroCountL(-3L * 2L ^ 200)), (201, 200));
    Same(HammingWeightI(-1), 64);
}

@Test()
function Factorials() : Unit {
    Same((FactorialI(0), FactorialI(20)), (1, 2432902008176640000));
    Same(FactorialL(25), 15511210043330985984000000L);
    Near(ApproximateFactorial(100), 9.332621544394415e157);
    for n in [0, 1, 5, 22, 23, 169] {
        Near(LogFactorialD(n), Log(ApproximateFactorial(n)));
        Near(LogGammaD(IntAsDouble(n + 1)), Log(ApproximateFactorial(n)));
    }
    Near(LogGammaD(0.5), Log(PI()) / 2.0);
}

@Test()
function BinomialsMatchPascalsTriangle() : Unit {
    mutable row = [1];
    for _ in 1..66 {
        row = Mapped((left, right) -> left + right, Zipped([0] + row, row + [0]));
    }
    Same(MappedOverRange(Binom(66, _), -1..67), [0] + row + [0]);
}

@Test()
function Norms() : Unit {
    Near(SquaredNorm([3.0, -4.0]), 25.0);
    Near(PNorm(3.0, [3.0, -4.0, 5.0]), 6.0);
    Same(PNormalized(1.0, [1.0, -3.0]), [0.25, -0.75]);
    Same(PNormalized(2.0, [0.0, 0.0]), [0.0, 0.0]);
}

@Test()
function ComplexArithmeticInBothForms() : Unit {
    let (a, b) = (Complex(3.0, 4.0), Complex(1.0, -2.0));
    let (p, q) = (ComplexAsComplexPolar(a), ComplexAsComplexPolar(b));
    Same((AbsComplex(a), AbsSquaredComplex(a)), (5.0, 25.0));
    Same((AbsComplexPolar(p), AbsSquaredComplexPolar(p)), (5.0, 25.0));
    Near(ArgComplex(a), ArcCos(0.6));
    Near(ArgComplexPolar(p), ArcCos(0.6));
    for (cartesian, polar, real, imag) in [
        (NegationC(a), NegationCP(p), -3.0, -4.0),
        (PlusC(a, b), PlusCP(p, q), 4.0, 2.0),
        (MinusC(a, b), MinusCP(p, q), 2.0, 6.0),
        (TimesC(a, b), TimesCP(p, q), 11.0, -2.0),
        (DividedByC(a, b), DividedByCP(p, q), -1.0, 2.0),
        (PowC(a, Complex(0.5, 0.0)), PowCP(p, ComplexPolar(0.5, 0.0)), 2.0, 1.0)
    ] {
        NearC(cartesian, real, imag);
        NearC(ComplexPolarAsComplex(polar), real, imag);
    }
    NearC(PowC(Complex(0.0, 1.0), Complex(0.0, 1.0)), E() ^ (-PI() / 2.0), 0.0);
    NearC(PowC(Complex(E(), 0.0), Complex(0.0, PI())), -1.0, 0.0);
    NearC(PowC(Complex(0.0, 0.0), Complex(2.0, 0.0)), 0.0, 0.0);
}

@Test()
function BitArraysAreLittleEndian() : Unit {
    for number in 0..15 {
        let bits = MappedOverRange(place -> number / 2 ^ place % 2 == 1, 0..3);
        let results = Mapped(bit -> bit ? One | Zero, bits);
        Same((IntAsBoolArray(number, 4), BigIntAsBoolArray(IntAsBigInt(number), 4)), (bits, bits));
        Same((BoolArrayAsInt(bits), ResultArrayAsInt(results)), (number, number));
        Same((BoolArrayAsResultArray(bits), ResultArrayAsBoolArray(results)), (results, bits));
    }
    Same((BoolAsResult(true), ResultAsBool(Zero)), (One, false));
    Same(IntAsBoolArray(0x7FFFFFFFFFFFFFFF, 70), [true, size = 63] + [false, size = 7]);
    let big = 3L ^ 100;
    let digits = MappedOverRange(place -> big / 2L ^ place % 2L == 1L, 0..179);
    Same((BigIntAsBoolArray(big, 180), BoolArrayAsBigInt(digits)), (digits, big));
    Same((BoolArrayAsBigInt([true, size = 8]), BigIntAsInt(-5L)), (255L, -5));
    Same(Mapped(DoubleAsStringWithPrecision(-1.26, _), [0, 1, 3]), ["-1.", "-1.3", "-1.260"]);
}
