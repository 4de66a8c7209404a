// The functions that only the classic library has, or that mean something else there.
namespace Tests.ClassicFunctions {
    open Microsoft.Quantum.Arrays;
    open Microsoft.Quantum.Bitwise as Bits;
    open Microsoft.Quantum.Convert;
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Logical;
    open Microsoft.Quantum.Math;

    function Same<'T : Eq + Show>(actual : 'T, expected : 'T) : Unit {
        Fact(actual == expected, $"expected {expected}, but found {actual}");
    }

    @Test("QuantumSimulator")
    function ArrayAccess() : Unit {
        Same((ElementAt(1, [5, 6]), LookupFunction([5, 6])(0)), (6, 5));
        Same(ElementsAt(2..-2..0, [5, 6, 7]), [7, 5]);
        Same((ConstantArray(2, "a"), EmptyArray<Int>()), (["a", "a"], []));
        Same(Exclude([0], [5, 6]), [6]);
        Same((Windows(2, [1, 2, 3]), Windows(0, [1])), ([[1, 2], [2, 3]], []));
        Same(Prefixes([4, 5]), [[4], [4, 5]]);
        Same(CumulativeFolded(MinusI, 10, [1, 2, 3]), [9, 7, 4]);
        Same(Unique(EqualI, [3, 3, 1, 3, 3]), [3, 1, 3]);
        Same(TupleArrayAsNestedArray([(1, 2), (3, 4)]), [[1, 2], [3, 4]]);
        Same(Default<(Int, Bool, Pauli, Double[])>(), (0, false, PauliI, []));
    }

    @Test("QuantumSimulator")
    function ZipsStopAtTheShortest() : Unit {
        let (a, b, c, d) = ([1, 2], ["x", "y", "z"], [true, false], [One]);
        Same(Zip(a, b), [(1, "x"), (2, "y")]);
        Same([Zip3(a, b, c), Zipped3(a, b, c)], [[(1, "x", true), (2, "y", false)], size = 2]);
        Same([Zip4(a, b, c, d), Zipped4(a, b, c, d)], [[(1, "x", true, One)], size = 2]);
    }

    @Test("QuantumSimulator")
    function ArrayProperties() : Unit {
        Same(Mapped(EqualA(EqualI, [1, 2], _), [[1, 2], [1, 3], [1]]), [true, false, false]);
        Same(Mapped(IsPermutation, [[], [2, 0, 1], [0, 0], [1, 2], [-1]]), [true, true, false, false, false]);
        let words = [[], [1], [1, 1], [1, 2], [2]];
        for (i, left) in Enumerated(words) {
            for (j, right) in Enumerated(words) {
                Same(LexographicComparison(LessThanOrEqualI)(left, right), i <= j);
            }
        }
    }

    /// The answers for a first argument that is less than, equal to and greater than the second.
    function Table<'T>(relations : (('T, 'T) -> Bool)[], low : 'T, high : 'T) : String[] {
        let mark = holds -> holds ? "T" | "F";
        Mapped(r -> mark(r(low, high)) + mark(r(low, low)) + mark(r(high, low)), relations)
    }

    @Test("QuantumSimulator")
    function Relations() : Unit {
        let tables = ["FTF", "TFT", "TFF", "TTF", "FFT", "FTT"];
        Same(Table([EqualI, NotEqualI, LessThanI, LessThanOrEqualI, GreaterThanI, GreaterThanOrEqualI], -1, 2), tables);
        Same(Table([EqualL, NotEqualL, LessThanL, LessThanOrEqualL, GreaterThanL, GreaterThanOrEqualL], -1L, 2L), tables);
        Same(Table([EqualD, NotEqualD, LessThanD, LessThanOrEqualD, GreaterThanD, GreaterThanOrEqualD], -1.0, 2.0), tables);
        Same(Table([EqualR, NotEqualR], Zero, One), tables[0..1]);
        Same(Table([EqualB, NotEqualB], false, true), tables[0..1]);
        Same(Table([EqualC, NotEqualC], Complex(1.0, 2.0), Complex(1.0, 3.0)), tables[0..1]);
        Same(Table([EqualCP, NotEqualCP], ComplexPolar(1.0, 2.0), ComplexPolar(3.0, 2.0)), tables[0..1]);
        Same(Table([NearlyEqualD, NotNearlyEqualD], 1.0, 1.0 + 1e-11), tables[0..1]);
        Same(NearlyEqualD(0.1 + 0.2, 0.3), true);
        Same(Table([And, Or, Xor], true, false), ["FTF", "TTT", "TFT"]);
        Same((Not(true), Conditioned(true, 1, 2), Conditioned(false, 1, 2)), (false, 1, 2));
    }

    @Test("QuantumSimulator")
    function Operators() : Unit {
        Same(Mapped(f -> f(-7, 2), [PlusI, MinusI, TimesI, DividedByI, ModI, PowI]), [-5, -9, -14, -3, -1, 49]);
        Same(Mapped(f -> f(-7L, 2L), [PlusL, MinusL, TimesL, DividedByL, ModL]), [-5L, -9L, -14L, -3L, -1L]);
        Same(Mapped(f -> f(-7.0, 2.0), [PlusD, MinusD, TimesD, DividedByD, PowD]), [-5.0, -9.0, -14.0, -3.5, 49.0]);
        Same((NegationI(1), NegationL(1L), NegationD(1.0), PlusA([1], [2])), (-1, -1L, -1.0, [1, 2]));
        Same((PowI(3, 5), PowI(2, 64), PowL(10L, 20)), (243, 0, 100000000000000000000L));
    }

    @Test("QuantumSimulator")
    function Bitwise() : Unit {
        Same(Mapped(f -> f(12, 10), [Bits.And, Bits.Or, Bits.Xor]), [8, 14, 6]);
        Same((Bits.Not(5), Mapped(Bits.Parity, [0, 7, 5, -1])), (-6, [0, 1, 0, 0]));
        Same((Bits.LeftShiftedI(3, 66), Bits.RightShiftedI(-9, 1)), (12, -5));
        Same((Bits.LeftShiftedL(3L, 66), Bits.RightShiftedL(-9L, 1)), (3L * 2L ^ 66, -5L));
        let paulis = [PauliI, PauliX, PauliY, PauliZ];
        Same((Bits.XBits(paulis), Bits.ZBits(paulis), PauliArrayAsInt(paulis)), (0b0110, 0b1100, 0b10110100));
    }

    @Test("QuantumSimulator")
    function Numbers() : Unit {
        Same((BitSizeI(0), BitSizeL(0L), BitSizeI(4), BitSizeL(4L)), (1, 1, 3, 3));
        Same(ContinuedFractionConvergentI(Fraction(5, 16), 4)!, (-1, -3));
        Same(ContinuedFractionConvergentL(BigFraction(5L, 16L), 16L)!, (5L, 16L));
        Same((ModPowL(-2L, 3L, 5L), ModPowL(-2L, 2L, -3L)), (-3L, 1L));
        Same(Mapped(IEEERemainder(_, 2.0), [0.5, 1.0, 1.5, 3.0, 5.0, -3.5]), [0.5, 1.0, -0.5, -1.0, 1.0, 0.5]);
        Same(Mapped(IsFinite, [1.0, NaN(), ExpD(1000.0), IEEERemainder(1.0, 0.0)]), [true, false, false, false]);
        NearEqualityFactD(ExpD(2.0), E() * E());
        let series = MappedOverRange(k -> HalfIntegerBinom(k) * 0.21 ^ IntAsDouble(k), 0..20);
        NearEqualityFactD(Fold(PlusD, 0.0, series), 1.1);
        Same((PNorm(0.5, [1.0, 4.0]), PNormalized(0.5, [1.0, 1.0])), (9.0, [0.25, 0.25]));
        let quotient = DividedByCP(ComplexPolar(6.0, 1.0), ComplexPolar(2.0, 0.25 + 2.0 * PI()));
        NearEqualityFactC(Complex(quotient!), Complex(3.0, 0.75));
    }

    @Test("QuantumSimulator")
    function Conversions() : Unit {
        Same((DoubleAsInt(-2.7), Float(3), RangeAsIntArray(5..-2..0)), (-2, 3.0, [5, 3, 1]));
        let edges = [2L ^ 63 - 1L, 2L ^ 63, -(2L ^ 63) - 1L];
        Same(Mapped(MaybeBigIntAsInt, edges), [(0x7FFFFFFFFFFFFFFF, true), (0, false), (0, false)]);
        Same(BoolArrayAsPauli(PauliY, false, [true, false]), [PauliI, PauliY]);
        Same((IntAsBoolArray(2, 2), IntAsBoolArray(4, 2)), ([false, true], [false, false]));
        for number in -130..130 {
            let bits = BigIntAsBoolArray(IntAsBigInt(number));
            Same(Length(bits), -128 <= number and number < 128 ? 8 | 16);
            Same(bits, MappedOverRange(place -> ((number >>> place) &&& 1) == 1, IndexRange(bits)));
            Same(BoolArrayAsBigInt(bits), IntAsBigInt(number));
        }
        Same((BoolArrayAsBigInt([true, size = 7]), BoolArrayAsBigInt([])), (127L, 0L));
    }

    @Test("QuantumSimulator")
    function Text() : Unit {
        Same([BoolAsString(true), IntAsString(-4), BigIntAsString(10L ^ 20)], ["True", "-4", "100000000000000000000"]);
        Same(Mapped(DoubleAsString, [-3.0, 0.25]), ["-3", "0.25"]);
        for (value, format, text) in [
            (1234.5678, "F", "1234.57"),
            (-1234567.891, "N0", "-1,234,568"),
            (0.256, "P1", "25.6 %"),
            (999.96, "e3", "1.000e+003"),
            (-0.00125, "E", "-1.250000E-003"),
            (0.5, "G", "0.5"),
            (0.5, "#.0##", ".5"),
            (3.14159, "00.00", "03.14"),
            (2.0, "<{0}|{0:F1}>", "<2|2.0>")
        ] {
            Same(DoubleAsStringWithFormat(value, format), text);
        }
        Same(Mapped(IntAsStringWithFormat(255, _), ["D5", "x", "0x{0:X4}", "F1"]), ["00255", "ff", "0x00FF", "255.0"]);
        Same(Mapped(IntAsStringWithFormat(-1, _), ["D2", "X"]), ["-01", "FFFFFFFFFFFFFFFF"]);
    }

    // That each of these can fail is tested with the library's other failures.
    @Test("QuantumSimulator")
    function TrueFactsHold() : Unit {
        EqualityFactB(true, true, "B");
        EqualityFactI(1, 1, "I");
        EqualityFactL(1L, 1L, "L");
        EqualityFactR(One, One, "R");
        EqualityFactC(Complex(1.0, 2.0), Complex(1.0, 2.0), "C");
        EqualityFactCP(ComplexPolar(0.0, 1.0), ComplexPolar(0.0, 2.0), "CP");
        AllEqualityFactB([true], [true], "all B");
        AllEqualityFactI([1, 2], [1, 2], "all I");
        EqualityWithinToleranceFact(1.0, 1.25, 0.25);
        NearEqualityFactCP(ComplexPolar(1.0, PI()), ComplexPolar(1.0, -PI()));
        Contradiction(false, "contradiction");
        FiniteFact(1e308, "finite");
        RectangularArrayFact([[1, 2]], "rectangular");
        SquareArrayFact([[1, 2], [3, 4]], "square");
    }
}
