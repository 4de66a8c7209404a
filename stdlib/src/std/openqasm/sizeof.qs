namespace Std.OpenQASM.Builtin {
    open Std.Diagnostics;

    /// # Summary
    /// OpenQASM's `sizeof` for one dimension: the length of `array`. Fails unless `dimension` is 0.
    function sizeof_1<'T>(array : 'T[], dimension : Int) : Int {
        RequireDimension(dimension, 1);
        Length(array)
    }

    /// # Summary
    /// The length of an array of two dimensions along one of them, where 0 is the outermost. An inner
    /// length is that of the first row. Fails if there is no such dimension, or no row to measure.
    ///
    /// # Example
    /// ```qsharp
    /// let table = [[1, 2, 3], [4, 5, 6]];
    /// Message($"{sizeof_2(table, 0)} by {sizeof_2(table, 1)}"); // 2 by 3
    /// ```
    function sizeof_2<'T>(array : 'T[][], dimension : Int) : Int {
        Extent(2, sizeof_1, array, dimension)
    }

    /// # Summary
    /// `sizeof_2` for an array of three dimensions.
    function sizeof_3<'T>(array : 'T[][][], dimension : Int) : Int {
        Extent(3, sizeof_2, array, dimension)
    }

    /// # Summary
    /// `sizeof_2` for an array of four dimensions.
    function sizeof_4<'T>(array : 'T[][][][], dimension : Int) : Int {
        Extent(4, sizeof_3, array, dimension)
    }

    /// # Summary
    /// `sizeof_2` for an array of five dimensions.
    function sizeof_5<'T>(array : 'T[][][][][], dimension : Int) : Int {
        Extent(5, sizeof_4, array, dimension)
    }

    /// # Summary
    /// `sizeof_2` for an array of six dimensions.
    function sizeof_6<'T>(array : 'T[][][][][][], dimension : Int) : Int {
        Extent(6, sizeof_5, array, dimension)
    }

    /// # Summary
    /// `sizeof_2` for an array of seven dimensions.
    function sizeof_7<'T>(array : 'T[][][][][][][], dimension : Int) : Int {
        Extent(7, sizeof_6, array, dimension)
    }

    internal function Extent<'Row>(rank : Int, ofRow : (('Row, Int) -> Int), rows : 'Row[], dimension : Int) : Int {
        RequireDimension(dimension, rank);
        if dimension == 0 {
            return Length(rows);
        }
        Fact(Length(rows) > 0, "`array` is empty along an outer dimension, so the inner ones have no length");
        ofRow(rows[0], dimension - 1)
    }

    internal function RequireDimension(dimension : Int, rank : Int) : Unit {
        if dimension < 0 or dimension >= rank {
            fail $"`dimension` must be from 0 to {rank - 1}, but is {dimension}";
        }
    }
}
