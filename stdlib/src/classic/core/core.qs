namespace Microsoft.Quantum.Core {
    export Std.Core.Length, Std.Range.IsRangeEmpty;
    export Std.Range.RangeStart, Std.Range.RangeStep, Std.Range.RangeEnd, Std.Range.RangeReverse;

    /// # Summary
    /// The value that fills `new 'T[n]`: zero, false, empty, `Zero` or `PauliI`, item by item. For
    /// a qubit or a callable it is a placeholder that cannot be used.
    @Deprecated("")
    function Default<'T>() : 'T {
        (new 'T[1])[0]
    }
}
