import Std.Arrays.*;
import Std.Diagnostics.Fact;

function Same<'T : Eq + Show>(actual : 'T, expected : 'T) : Unit {
    Fact(actual == expected, $"expected {expected}, but found {actual}");
}

function IsOdd(n : Int) : Bool {
    n % 2 != 0
}

/// The base-3 digits of `code`, so that all codes give every array of that length over 0..2.
function Ternary(code : Int, length : Int) : Int[] {
    mutable digits = [];
    for place in 0..length - 1 {
        digits += [code / 3 ^ place % 3];
    }
    digits
}

@Test()
function Ends() : Unit {
    let none = [0, size = 0];
    Same((Head([4, 5, 6]), Tail([4, 5, 6])), (4, 6));
    Same((Rest([4, 5, 6]), Most([4, 5, 6])), ([5, 6], [4, 5]));
    Same((Rest(none), Most(none), Rest([1]), Most([1])), ([], [], [], []));
    Same((HeadAndRest([4, 5]), MostAndTail([4, 5])), ((4, [5]), ([4], 5)));
    Same((IsEmpty(none), IsEmpty([0])), (true, false));
    Same([7, 8, 9][IndexRange([0, 0])], [7, 8]);
    Same((Repeated(1, 2), Repeated(1, 0)), ([1, 1], []));
}

@Test()
function Selection() : Unit {
    Same(Subarray([2, 2, 0], [10, 11, 12]), [12, 12, 10]);
    Same(Excluding([2, 0, 2], [10, 11, 12, 13]), [11, 13]);
    Same(Excluding([], [10]), [10]);
    Same(Swapped(0, 2, [1, 2, 3]), [3, 2, 1]);
    Same(Swapped(1, 1, [1, 2, 3]), [1, 2, 3]);
}

@Test()
function SearchesAgreeWithALoop() : Unit {
    for length in 0..3 {
        for code in 0..3 ^ length - 1 {
            let array = Ternary(code, length);
            mutable found = [];
            for index in 0..length - 1 {
                if array[index] == 1 {
                    found += [index];
                }
            }
            Same(Where(IsOdd, array), found);
            Same(Filtered(IsOdd, array), [1, size = Length(found)]);
            Same(Count(IsOdd, array), Length(found));
            Same(IndexOf(IsOdd, array), (found + [-1])[0]);
            Same((Any(IsOdd, array), All(IsOdd, array)), (found != [], Length(found) == length));
        }
    }
}

@Test()
function Mapping() : Unit {
    Same(Mapped(IsOdd, [1, 2]), [true, false]);
    Same(MappedByIndex((index, x) -> index * x, [5, 6, 7]), [0, 6, 14]);
    Same(MappedOverRange(n -> -n, 7..-3..0), [-7, -4, -1]);
    Same(MappedOverRange(n -> -n, 1..2..0), []);
    Same(FlatMapped(n -> [n, -n], [1, 2]), [1, -1, 2, -2]);
    Same(Fold((text, n) -> $"{text}{n}", ">", [1, 2, 3]), ">123");
}

operation FlipAndMeasure(qubit : Qubit) : Result {
    X(qubit);
    M(qubit)
}

@Test()
operation OperationsRunInOrder() : Unit {
    use (a, b) = (Qubit(), Qubit());
    Same(ForEach(FlipAndMeasure, [a, b, a, b]), [One, One, Zero, Zero]);
    Same(DrawMany(FlipAndMeasure, 4, a), [One, Zero, One, Zero]);
    Same(DrawMany(FlipAndMeasure, -1, a), []);
}

@Test()
function Building() : Unit {
    Same((SequenceI(-1, 1), SequenceI(3, 3)), ([-1, 0, 1], [3]));
    Same(SequenceL(2L ^ 70, 2L ^ 70 + 1L), [2L ^ 70, 2L ^ 70 + 1L]);
    Same(Flattened([[1], [], [2, 3]]), [1, 2, 3]);
    Same((Padded(3, 0, [1]), Padded(-3, 0, [1]), Padded(1, 0, [1])), ([0, 0, 1], [1, 0, 0], [1]));
    Same((Interleaved([1, 3], [2, 4]), Interleaved([1], [])), ([1, 2, 3, 4], [1]));
    Same(Enumerated(["a", "b"]), [(0, "a"), (1, "b")]);
    Same((Zipped([1, 2], ["a"]), Zipped([1], ["a", "b"])), ([(1, "a")], [(1, "a")]));
    Same(Unzipped([(1, "a"), (2, "b")]), ([1, 2], ["a", "b"]));
}

@Test()
function Splitting() : Unit {
    Same((Chunks(2, [1, 2, 3]), Chunks(3, [1, 2, 3])), ([[1, 2], [3]], [[1, 2, 3]]));
    Same(Chunks(2, [0, size = 0]), []);
    Same(Partitioned([0, 2], [1, 2, 3]), [[], [1, 2], [3]]);
    Same(Partitioned([1], [1]), [[1], []]);
    Same((Windows(2, [1, 2, 3]), Windows(4, [1, 2, 3])), ([[1, 2], [2, 3]], []));
    Same(Windows(0, [1]), [[], []]);
}

@Test()
function ShiftsMoveEachElement() : Unit {
    Same(Reversed([1, 2, 3]), [3, 2, 1]);
    Same(CircularlyShifted(2, [0, size = 0]), []);
    for step in -9..9 {
        let shifted = CircularlyShifted(step, [0, 1, 2, 3]);
        for index in 0..3 {
            Same(shifted[(index + step + 12) % 4], index);
        }
    }
}

@Test()
function SortingIsStable() : Unit {
    let byKey = ((_, a), (_, b)) -> a <= b;
    for length in 0..5 {
        for code in 0..3 ^ length - 1 {
            let tagged = Enumerated(Ternary(code, length));
            let bucketed = FlatMapped(key -> Filtered(pair -> Snd(pair) == key, tagged), [0, 1, 2]);
            Same(Sorted(byKey, tagged), bucketed);
            Same(IsSorted(byKey, tagged), tagged == bucketed);
        }
    }
}

@Test()
function Matrices() : Unit {
    let (wide, tall) = ([[1, 2, 3], [4, 5, 6]], [[1, 4], [2, 5], [3, 6]]);
    Same((Transposed(wide), Transposed(tall)), (tall, wide));
    Same((Diagonal(wide), Diagonal(tall), ColumnAt(2, wide)), ([1, 5], [1, 5], [3, 6]));
    let shapes = [wide, [[1]], [[1], [2, 3]], []];
    Same(Mapped(IsRectangularArray, shapes), [true, true, false, true]);
    Same(Mapped(IsSquareArray, shapes), [false, true, false, true]);
}

@Test()
function Ranges() : Unit {
    for (start, end) in [(0, 5), (5, 0), (2, 2), (-3, 4), (1, 0)] {
        for step in [-3, -1, 1, 2] {
            let range = start..step..end;
            let elements = MappedOverRange(n -> n, range);
            Same((RangeStart(range), RangeStep(range), RangeEnd(range)), (start, step, end));
            Same(IsRangeEmpty(range), elements == []);
            Same(MappedOverRange(n -> n, RangeReverse(range)), Reversed(elements));
        }
    }
}
