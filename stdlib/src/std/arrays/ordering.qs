namespace Std.Arrays {
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// The elements in the opposite order.
    function Reversed<'T>(array : 'T[]) : 'T[] {
        array[Length(array) - 1..-1..0]
    }

    /// # Summary
    /// Moves each element `stepCount` places towards the end, wrapping round. A negative count
    /// moves them towards the start.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{CircularlyShifted(1, [1, 2, 3])}"); // [3, 1, 2]
    /// ```
    function CircularlyShifted<'T>(stepCount : Int, array : 'T[]) : 'T[] {
        let length = Length(array);
        if length == 0 {
            return array;
        }
        let cut = length - ModulusI(stepCount, length);
        array[cut..length - 1] + array[0..cut - 1]
    }

    /// # Summary
    /// The array with the elements at two indices exchanged.
    function Swapped<'T>(firstIndex : Int, secondIndex : Int, array : 'T[]) : 'T[] {
        RequireIndex(firstIndex, Length(array), "firstIndex");
        RequireIndex(secondIndex, Length(array), "secondIndex");
        array w/ firstIndex <- array[secondIndex] w/ secondIndex <- array[firstIndex]
    }

    /// # Summary
    /// Whether `comparison` holds between each element and the next.
    function IsSorted<'T>(comparison : (('T, 'T) -> Bool), array : 'T[]) : Bool {
        for next in 1..Length(array) - 1 {
            if not comparison(array[next - 1], array[next]) {
                return false;
            }
        }
        true
    }

    /// # Summary
    /// Sorts by merging, in O(n log n) comparisons. `comparison(a, b)` says whether `a` may come
    /// before `b`, like `<=`. Elements that may come in either order keep theirs.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Sorted((a, b) -> a >= b, [2, 3, 1])}"); // [3, 2, 1]
    /// ```
    function Sorted<'T>(comparison : (('T, 'T) -> Bool), array : 'T[]) : 'T[] {
        let half = Length(array) / 2;
        if half == 0 {
            return array;
        }
        let left = Sorted(comparison, array[0..half - 1]);
        let right = Sorted(comparison, array[half..Length(array) - 1]);
        mutable (merged, i, j) = ([], 0, 0);
        while i < Length(left) and j < Length(right) {
            if comparison(left[i], right[j]) {
                merged += [left[i]];
                i += 1;
            } else {
                merged += [right[j]];
                j += 1;
            }
        }
        merged + left[i..Length(left) - 1] + right[j..Length(right) - 1]
    }
}
