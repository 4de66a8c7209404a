namespace Std.Arrays {
    open Std.Math;

    /// # Summary
    /// The integers from `from` to `to`, both included. Fails if `to` is below `from`.
    function SequenceI(from : Int, to : Int) : Int[] {
        if to < from {
            fail $"`to` must be at least `from`, but they are {to} and {from}";
        }
        MappedOverRange(number -> number, from..to)
    }

    /// # Summary
    /// The integers from `from` to `to`, both included. Fails if `to` is below `from`.
    function SequenceL(from : BigInt, to : BigInt) : BigInt[] {
        if to < from {
            fail $"`to` must be at least `from`, but they are {to} and {from}";
        }
        mutable (numbers, next) = ([], from);
        while next <= to {
            numbers += [next];
            next += 1L;
        }
        numbers
    }

    /// # Summary
    /// Joins arrays end to end.
    function Flattened<'T>(arrays : 'T[][]) : 'T[] {
        mutable joined = [];
        for array in arrays {
            joined += array;
        }
        joined
    }

    /// # Summary
    /// Lengthens an array with copies of `defaultElement`: at the front if `paddedLength` is
    /// positive, and at the back if it is negative. Fails if the array is already too long.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Padded(4, 0, [1, 2])} {Padded(-4, 0, [1, 2])}"); // [0, 0, 1, 2] [1, 2, 0, 0]
    /// ```
    function Padded<'T>(paddedLength : Int, defaultElement : 'T, inputArray : 'T[]) : 'T[] {
        let missing = AbsI(paddedLength) - Length(inputArray);
        if missing < 0 {
            fail $"`paddedLength` is {paddedLength}, but `inputArray` already has {Length(inputArray)} elements";
        }
        let padding = [defaultElement, size = missing];
        paddedLength >= 0 ? padding + inputArray | inputArray + padding
    }

    /// # Summary
    /// Takes elements from two arrays in turn. `first` must be as long as `second`, or one longer.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Interleaved([1, 2, 3], [-1, -2])}"); // [1, -1, 2, -2, 3]
    /// ```
    function Interleaved<'T>(first : 'T[], second : 'T[]) : 'T[] {
        let excess = Length(first) - Length(second);
        if excess != 0 and excess != 1 {
            fail $"`first` must be as long as `second` or one longer, but they have {Length(first)} and {Length(second)} elements";
        }
        let last = Length(first) + Length(second) - 1;
        MappedOverRange(index -> (index % 2 == 0 ? first | second)[index / 2], 0..last)
    }

    /// # Summary
    /// Pairs each element with its index, which comes first.
    function Enumerated<'TElement>(array : 'TElement[]) : (Int, 'TElement)[] {
        mutable pairs = [];
        for index in 0..Length(array) - 1 {
            pairs += [(index, array[index])];
        }
        pairs
    }

    /// # Summary
    /// Pairs the elements that have the same index, as far as the shorter array goes.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Zipped([1, 2, 3], [One, Zero])}"); // [(1, One), (2, Zero)]
    /// ```
    function Zipped<'T, 'U>(left : 'T[], right : 'U[]) : ('T, 'U)[] {
        mutable pairs = [];
        for index in 0..MinI(Length(left), Length(right)) - 1 {
            pairs += [(left[index], right[index])];
        }
        pairs
    }

    /// # Summary
    /// Splits an array of pairs into the array of first parts and the array of second parts.
    function Unzipped<'T, 'U>(array : ('T, 'U)[]) : ('T[], 'U[]) {
        (Mapped(Fst, array), Mapped(Snd, array))
    }
}
