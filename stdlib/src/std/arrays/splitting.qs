namespace Std.Arrays {
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// Cuts an array into pieces of `chunkSize` elements. The last piece may be shorter.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Chunks(2, [1, 2, 3, 4, 5])}"); // [[1, 2], [3, 4], [5]]
    /// ```
    function Chunks<'T>(chunkSize : Int, array : 'T[]) : 'T[][] {
        RequirePositive(chunkSize, "chunkSize");
        let last = Length(array) - 1;
        MappedOverRange(start -> array[start..MinI(start + chunkSize - 1, last)], 0..chunkSize..last)
    }

    /// # Summary
    /// Cuts off one piece of each given size. What is left, even if nothing, is one more piece.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Partitioned([1, 2], [1, 2, 3])}"); // [[1], [2, 3], []]
    /// ```
    function Partitioned<'T>(partitionSizes : Int[], array : 'T[]) : 'T[][] {
        mutable (pieces, start) = ([], 0);
        for size in partitionSizes {
            if size < 0 or size > Length(array) - start {
                fail $"`partitionSizes` is {partitionSizes}, which does not fit {Length(array)} elements";
            }
            pieces += [array[start..start + size - 1]];
            start += size;
        }
        pieces + [array[start..Length(array) - 1]]
    }

    /// # Summary
    /// Every run of `size` neighbouring elements. There is none if the array is shorter than that,
    /// and each is empty if `size` is not positive.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Windows(2, [1, 2, 3])}"); // [[1, 2], [2, 3]]
    /// ```
    function Windows<'T>(size : Int, array : 'T[]) : 'T[][] {
        MappedOverRange(start -> array[start..start + size - 1], 0..Length(array) - size)
    }
}
