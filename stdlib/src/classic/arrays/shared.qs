namespace Microsoft.Quantum.Arrays {
    export Std.Arrays.All, Std.Arrays.Any, Std.Arrays.Chunks, Std.Arrays.ColumnAt, Std.Arrays.Count;
    export Std.Arrays.Diagonal, Std.Arrays.DrawMany, Std.Arrays.Enumerated, Std.Arrays.Excluding;
    export Std.Arrays.Filtered, Std.Arrays.FlatMapped, Std.Arrays.Flattened, Std.Arrays.Fold;
    export Std.Arrays.ForEach, Std.Arrays.Head, Std.Arrays.HeadAndRest, Std.Arrays.IndexOf;
    export Std.Arrays.IndexRange, Std.Arrays.Interleaved, Std.Arrays.IsEmpty, Std.Arrays.IsSorted;
    export Std.Arrays.Mapped, Std.Arrays.MappedByIndex, Std.Arrays.MappedOverRange, Std.Arrays.Most;
    export Std.Arrays.MostAndTail, Std.Arrays.Padded, Std.Arrays.Partitioned, Std.Arrays.Rest;
    export Std.Arrays.Reversed, Std.Arrays.SequenceI, Std.Arrays.SequenceL, Std.Arrays.Sorted;
    export Std.Arrays.Subarray, Std.Arrays.Swapped, Std.Arrays.Tail, Std.Arrays.Transposed;
    export Std.Arrays.Unzipped, Std.Arrays.Where, Std.Arrays.Zipped;
}
