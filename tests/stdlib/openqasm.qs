// Angles are held to arithmetic on whole numbers, and the casts to the examples of their rules.
import Std.Arrays.*;
import Std.Convert.IntAsBigInt, Std.Convert.IntAsDouble;
import Std.Diagnostics.*;
import Std.Math.*;
import Std.OpenQASM.Angle.*;
import Std.OpenQASM.Builtin.*;
import Std.OpenQASM.Convert.*;

function IsAngle(name : String, actual : Angle, steps : BigInt, size : Int) : Unit {
    let expected = ModulusL(steps, 2L ^ size);
    let found = $"{actual.Value} of {actual.Size} bits";
    Fact(IntAsBigInt(actual.Value) == expected and actual.Size == size, $"{name} gave {found}, and not {expected} of {size}");
}

/// Both ends and the middle of a turn, where an `Int` overflows if the size is large.
function Samples(size : Int) : Int[] {
    let half = 2 ^ (size - 1);
    [0, 1, half / 3, half - 1, half, half + half / 5, half - 1 + half]
}

@Test()
function AnglesAreUnsignedIntegers() : Unit {
    for size in [1, 4, 53, 63] {
        for m in Samples(size) {
            let (a, big) = (IntAsAngle(m, size), IntAsBigInt(m));
            IsAngle("IntAsAngle", a, big, size);
            IsAngle("NegAngle", NegAngle(a), -big, size);
            IsAngle("AngleNotB", AngleNotB(a), -1L - big, size);
            for k in [0, 1, 3, 62, 63, 200] {
                IsAngle("AngleShl", AngleShl(a, k), big * 2L ^ k, size);
                IsAngle("AngleShr", AngleShr(a, k), big / 2L ^ k, size);
                IsAngle("MultiplyAngleByInt", MultiplyAngleByInt(a, k), big * IntAsBigInt(k), size);
                IsAngle("MultiplyAngleByBigInt", MultiplyAngleByBigInt(a, 3L ^ k), big * 3L ^ k, size);
                IsAngle("DivideAngleByInt", DivideAngleByInt(a, k + 1), big / IntAsBigInt(k + 1), size);
            }
            for n in Samples(size) {
                let (b, other) = (Angle(n, size), IntAsBigInt(n));
                IsAngle("AddAngles", AddAngles(a, b), big + other, size);
                IsAngle("SubtractAngles", SubtractAngles(a, b), big - other, size);
                IsAngle("AngleAndB", AngleAndB(a, b), big &&& other, size);
                IsAngle("AngleOrB", AngleOrB(a, b), big ||| other, size);
                IsAngle("AngleXorB", AngleXorB(a, b), big ^^^ other, size);
                Fact(n == 0 or DivideAngleByAngle(a, b) == m / n, "DivideAngleByAngle");
                let verdicts = Mapped(compare -> compare(a, b), [AngleEq, AngleNeq, AngleGt, AngleGte, AngleLt, AngleLte]);
                Fact(verdicts == [m == n, m != n, m > n, m >= n, m < n, m <= n], $"comparing {m} with {n}");
            }
        }
    }
}

@Test()
function WholeTurnsAreIgnored() : Unit {
    IsAngle("IntAsAngle", IntAsAngle(9, 3), 1L, 3);
    Fact(AngleEq(Angle(-1, 3), Angle(15, 3)) and not AngleAsBool(Angle(8, 3)), "built by hand");
}

@Test()
function RadiansRoundToEven() : Unit {
    let eighths = [-0.6, -0.5, -0.4, 0.4, 0.5, 0.6, 1.5, 2.5, 7.6, 17.0];
    for (steps, expected) in Zipped(eighths, [7L, 0L, 0L, 0L, 0L, 1L, 2L, 2L, 0L, 1L]) {
        IsAngle($"{steps} eighths", DoubleAsAngle(steps * PI() / 4.0, 3), expected, 3);
    }
    IsAngle("the specification's tie", DoubleAsAngle(2.0 * PI() * (127.0 / 512.0), 8), 64L, 8);
    IsAngle("the widest angle", DoubleAsAngle(-PI() / 2.0, 63), 3L * 2L ^ 61, 63);
    for size in [1, 4, 53, 63] {
        for steps in Samples(size) {
            let radians = AngleAsDouble(Angle(steps, size));
            let error = radians - PI() * IntAsDouble(steps) / IntAsDouble(2 ^ (size - 1));
            Fact(AbsD(error) < 1e-14 and radians < 2.0 * PI(), $"{steps} of {size} bits is {radians}");
        }
    }
}

@Test()
function ResizingRoundsToEven() : Unit {
    for (steps, expected) in Enumerated([0L, 0L, 0L, 1L, 1L, 1L, 2L, 2L, 2L, 2L, 2L, 3L, 3L, 3L, 0L, 0L]) {
        IsAngle("narrowing", AdjustAngleSizeNoTruncation(Angle(steps, 4), 2), expected, 2);
        for size in [4, 63] {
            let wider = IntAsBigInt(steps) * 2L ^ (size - 4);
            IsAngle("widening", AdjustAngleSizeNoTruncation(Angle(steps, 4), size), wider, size);
        }
    }
}

@Test()
function AnglesAsBits() : Unit {
    Fact(AngleAsBoolArrayBE(Angle(3, 4)) == [false, false, true, true], "as Bools");
    Fact(AngleAsResultArrayBE(Angle(1, 3)) == [Zero, Zero, One], "as results");
    IsAngle("from results", ResultArrayAsAngleBE([One, One, Zero]), 6L, 3);
    IsAngle("from One", ResultAsAngle(One), 1L, 1);
    IsAngle("from Zero", ResultAsAngle(Zero), 0L, 1);
    let angles = [Angle(0, 3), Angle(1, 3), Angle(4, 3)];
    Fact(Mapped(AngleAsBool, angles) == [false, true, true], "as a Bool");
    Fact(Mapped(AngleAsResult, angles) == [Zero, One, One], "as a result");
}

@Test()
function CastsOfOneBit() : Unit {
    for (flag, result, number) in [(false, Zero, 0), (true, One, 1)] {
        let numbers = (number, IntAsBigInt(number), IntAsDouble(number));
        Fact((BoolAsInt(flag), BoolAsBigInt(flag), BoolAsDouble(flag)) == numbers, "from a Bool");
        Fact((ResultAsInt(result), ResultAsBigInt(result), ResultAsDouble(result)) == numbers, "from a result");
        Fact(BoolAsResult(flag) == result and ResultAsBool(result) == flag, "between the two");
        Fact(BoolAsResultArrayBE(flag, 3) == [Zero, Zero, result], "a Bool as a register");
        Fact(ResultAsResultArrayBE(result, 3) == [Zero, Zero, result], "a result as a register");
    }
    Fact(Mapped(IntAsResult, [0, 1, 2, -1]) == [Zero, One, One, One], "from an Int");
    Fact(Mapped(DoubleAsResult, [0.0, 0.9, 0.0 / 0.0, 1.0, -2.0]) == [Zero, Zero, Zero, One, One], "from a Double");
}

@Test()
function CastsOfRegisters() : Unit {
    for (number, bits) in Enumerated([[Zero, Zero], [Zero, One], [One, Zero], [One, One]]) {
        Fact(ResultArrayAsIntBE(bits) == number, "as an Int");
        Fact(IntAsResultArrayBE(number, 2) == bits and IntAsResultArrayBE(number - 8, 2) == bits, "from an Int");
        Fact(ResultArrayAsBool(bits) == (number > 0), "as a Bool");
        Fact(ResultArrayAsResultBE(bits) == (number > 0 ? One | Zero), "as a result");
    }
    Fact(IntAsResultArrayBE(-2, 70) == [One, size = 69] + [Zero], "the sign extends");
}

@Test()
function EachDimensionHasItsLength() : Unit {
    let line = [0, size = 2];
    let plane = [line, size = 3];
    let block = [plane, size = 4];
    let four = [block, size = 5];
    let five = [four, size = 6];
    let six = [five, size = 7];
    let low = [sizeof_1(line, _), sizeof_2(plane, _), sizeof_3(block, _), sizeof_4(four, _)];
    for (last, length) in Enumerated(low + [sizeof_5(five, _), sizeof_6(six, _), sizeof_7([six, size = 8], _)]) {
        Fact(MappedOverRange(length, 0..last) == Reversed(SequenceI(2, last + 2)), $"sizeof_{last + 1}");
    }
}

//~ fails: must be from 0 to 1, but is 2
@Test()
function AMissingDimensionIsRefused() : Unit {
    let _ = sizeof_2([[1]], 2);
}

//~ fails: the inner ones have no length
@Test()
function AnEmptyArrayHasNoInnerLength() : Unit {
    let _ = sizeof_2([[1], size = 0], 1);
}

//~ fails: have 2 and 4 bits
@Test()
function AnglesOfTwoSizesAreRefused() : Unit {
    let _ = AngleEq(Angle(1, 2), Angle(4, 4));
}

//~ fails: from 1 to 63 bits, but this one has 64
@Test()
function TooWideAnAngleIsRefused() : Unit {
    let _ = DoubleAsAngle(1.0, 64);
}

//~ fails: must be finite
@Test()
function AnInfiniteAngleIsRefused() : Unit {
    let _ = DoubleAsAngle(1.0 / 0.0, 8);
}

//~ fails: must not be the angle zero
@Test()
function DivisionByZeroIsRefused() : Unit {
    let _ = DivideAngleByAngle(Angle(1, 2), Angle(0, 2));
}
