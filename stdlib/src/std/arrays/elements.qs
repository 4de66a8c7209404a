namespace Std.Arrays {
    open Std.Diagnostics;

    /// # Summary
    /// Whether an array has no elements.
    function IsEmpty<'T>(array : 'T[]) : Bool {
        Length(array) == 0
    }

    /// # Summary
    /// The range of an array's indices, `0..Length(array) - 1`.
    function IndexRange<'TElement>(array : 'TElement[]) : Range {
        0..Length(array) - 1
    }

    /// # Summary
    /// The first element. Fails if `array` is empty.
    function Head<'A>(array : 'A[]) : 'A {
        RequireNonEmpty(array, "array");
        array[0]
    }

    /// # Summary
    /// The last element. Fails if `array` is empty. For all but the first, see `Rest`.
    function Tail<'A>(array : 'A[]) : 'A {
        RequireNonEmpty(array, "array");
        array[Length(array) - 1]
    }

    /// # Summary
    /// All elements but the first. An empty array stays empty.
    function Rest<'T>(array : 'T[]) : 'T[] {
        array[1..Length(array) - 1]
    }

    /// # Summary
    /// All elements but the last. An empty array stays empty.
    function Most<'T>(array : 'T[]) : 'T[] {
        array[0..Length(array) - 2]
    }

    /// # Summary
    /// The first element, and the others. Fails if `array` is empty.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{HeadAndRest([1, 2, 3])}"); // (1, [2, 3])
    /// ```
    function HeadAndRest<'A>(array : 'A[]) : ('A, 'A[]) {
        (Head(array), Rest(array))
    }

    /// # Summary
    /// All elements but the last, and the last. Fails if `array` is empty.
    function MostAndTail<'A>(array : 'A[]) : ('A[], 'A) {
        (Most(array), Tail(array))
    }

    /// # Summary
    /// The elements at the given indices, in the order given. An index may repeat.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Subarray([2, 0, 2], [10, 11, 12])}"); // [12, 10, 12]
    /// ```
    function Subarray<'T>(locations : Int[], array : 'T[]) : 'T[] {
        mutable chosen = [];
        for index in locations {
            RequireIndex(index, Length(array), "locations");
            chosen += [array[index]];
        }
        chosen
    }

    /// # Summary
    /// The elements whose indices are not in `remove`, in their original order.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Excluding([3, 0], [10, 11, 12, 13])}"); // [11, 12]
    /// ```
    function Excluding<'T>(remove : Int[], array : 'T[]) : 'T[] {
        mutable keep = [true, size = Length(array)];
        for index in remove {
            RequireIndex(index, Length(array), "remove");
            keep w/= index <- false;
        }
        Subarray(Where(kept -> kept, keep), array)
    }
}
