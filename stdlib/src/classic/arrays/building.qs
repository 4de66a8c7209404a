namespace Microsoft.Quantum.Arrays {
    /// # Summary
    /// An array with no elements.
    function EmptyArray<'TElement>() : 'TElement[] {
        []
    }

    /// # Summary
    /// An array of `length` copies of `value`. Fails if `length` is negative.
    function ConstantArray<'T>(length : Int, value : 'T) : 'T[] {
        Repeated(value, length)
    }

    /// # Summary
    /// Every start of an array that is not empty, from the shortest to the whole.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Prefixes([1, 2, 3])}"); // [[1], [1, 2], [1, 2, 3]]
    /// ```
    function Prefixes<'T>(array : 'T[]) : 'T[][] {
        MappedOverRange(last -> array[0..last], IndexRange(array))
    }

    /// # Summary
    /// The state of `Fold` after each element. The initial state is not among them.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{CumulativeFolded((sum, x) -> sum + x, 10, [1, 2, 3])}"); // [11, 13, 16]
    /// ```
    function CumulativeFolded<'State, 'T>(fn : (('State, 'T) -> 'State), state : 'State, array : 'T[]) : 'State[] {
        mutable (states, current) = ([], state);
        for element in array {
            current = fn(current, element);
            states += [current];
        }
        states
    }
}
