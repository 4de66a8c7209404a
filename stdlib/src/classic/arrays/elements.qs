namespace Microsoft.Quantum.Arrays {
    open Std.Diagnostics;

    export Std.Arrays.Excluding as Exclude;

    /// # Summary
    /// `array[index]`, as a function.
    function ElementAt<'T>(index : Int, array : 'T[]) : 'T {
        RequireIndex(index, Length(array), "index");
        array[index]
    }

    /// # Summary
    /// `array[range]`, as a function.
    function ElementsAt<'T>(range : Range, array : 'T[]) : 'T[] {
        for index in range {
            RequireIndex(index, Length(array), "range");
        }
        array[range]
    }

    /// # Summary
    /// The function that takes an index to the element of `array` there.
    function LookupFunction<'T>(array : 'T[]) : (Int -> 'T) {
        ElementAt(_, array)
    }

    /// # Summary
    /// Drops each element that equals the one kept before it. On a sorted array, that leaves every
    /// value once.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Unique((a, b) -> a == b, [1, 1, 2, 2, 1])}"); // [1, 2, 1]
    /// ```
    function Unique<'T>(equal : (('T, 'T) -> Bool), array : 'T[]) : 'T[] {
        mutable kept = [];
        for element in array {
            if IsEmpty(kept) or not equal(Tail(kept), element) {
                kept += [element];
            }
        }
        kept
    }
}
