namespace Microsoft.Quantum.Arrays {
    open Std.Arrays;
    open Std.Diagnostics;

    /// # Summary
    /// Whether two arrays are equally long, and `equal` holds at every index.
    function EqualA<'T>(equal : (('T, 'T) -> Bool), array1 : 'T[], array2 : 'T[]) : Bool {
        Length(array1) == Length(array2) and All(equal, Zipped(array1, array2))
    }

    /// # Summary
    /// Whether an array of n integers holds each of 0..n - 1 once.
    function IsPermutation(permutation : Int[]) : Bool {
        mutable isSeen = [false, size = Length(permutation)];
        for index in permutation {
            if index < 0 or index >= Length(permutation) or isSeen[index] {
                return false;
            }
            isSeen w/= index <- true;
        }
        true
    }

    /// # Summary
    /// Fails with `message` unless all rows are equally long.
    function RectangularArrayFact<'T>(array : 'T[][], message : String) : Unit {
        Fact(IsRectangularArray(array), message);
    }

    /// # Summary
    /// Fails with `message` unless each row has as many elements as there are rows.
    function SquareArrayFact<'T>(array : 'T[][], message : String) : Unit {
        Fact(IsSquareArray(array), message);
    }
}
