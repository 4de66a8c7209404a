namespace Std.Arrays {
    /// # Summary
    /// The results of a function on each element.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Mapped(x -> x * x, [1, 2, 3])}"); // [1, 4, 9]
    /// ```
    function Mapped<'T, 'U>(mapper : ('T -> 'U), array : 'T[]) : 'U[] {
        mutable results = [];
        for element in array {
            results += [mapper(element)];
        }
        results
    }

    /// # Summary
    /// The results of a function on each index and the element there.
    function MappedByIndex<'T, 'U>(mapper : ((Int, 'T) -> 'U), array : 'T[]) : 'U[] {
        mutable results = [];
        for index in 0..Length(array) - 1 {
            results += [mapper(index, array[index])];
        }
        results
    }

    /// # Summary
    /// The results of a function on each integer of a range.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{MappedOverRange(n -> 2^n, 4..-2..0)}"); // [16, 4, 1]
    /// ```
    function MappedOverRange<'T>(mapper : (Int -> 'T), range : Range) : 'T[] {
        mutable results = [];
        for number in range {
            results += [mapper(number)];
        }
        results
    }

    /// # Summary
    /// Joins the arrays that a function returns for each element.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{FlatMapped(n -> [n, size = n], [1, 0, 2])}"); // [1, 2, 2]
    /// ```
    function FlatMapped<'TInput, 'TOutput>(mapper : ('TInput -> 'TOutput[]), array : 'TInput[]) : 'TOutput[] {
        Flattened(Mapped(mapper, array))
    }

    /// # Summary
    /// Combines `state` with each element in turn, from the first to the last.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Fold((number, digit) -> 10 * number + digit, 0, [4, 0, 7])}"); // 407
    /// ```
    function Fold<'State, 'T>(folder : (('State, 'T) -> 'State), state : 'State, array : 'T[]) : 'State {
        mutable current = state;
        for element in array {
            current = folder(current, element);
        }
        current
    }

    /// # Summary
    /// Calls an operation on each element, from the first to the last, and returns the results.
    operation ForEach<'T, 'U>(action : ('T => 'U), array : 'T[]) : 'U[] {
        mutable results = [];
        for element in array {
            results += [action(element)];
        }
        results
    }

    /// # Summary
    /// The results of `nSamples` calls of `op` on the same input. A negative count gives none.
    operation DrawMany<'TInput, 'TOutput>(op : ('TInput => 'TOutput), nSamples : Int, input : 'TInput) : 'TOutput[] {
        mutable samples = [];
        for _ in 1..nSamples {
            samples += [op(input)];
        }
        samples
    }
}
