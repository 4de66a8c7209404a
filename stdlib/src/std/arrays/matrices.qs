namespace Std.Arrays {
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// Whether all rows are equally long.
    function IsRectangularArray<'T>(array : 'T[][]) : Bool {
        All(row -> Length(row) == Length(array[0]), array)
    }

    /// # Summary
    /// Whether each row has as many elements as there are rows.
    function IsSquareArray<'T>(array : 'T[][]) : Bool {
        All(row -> Length(row) == Length(array), array)
    }

    /// # Summary
    /// One column of a matrix that is given as equally long rows.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{ColumnAt(1, [[1, 2], [3, 4]])}"); // [2, 4]
    /// ```
    function ColumnAt<'T>(column : Int, matrix : 'T[][]) : 'T[] {
        let width = ColumnCount(matrix);
        if not IsEmpty(matrix) {
            RequireIndex(column, width, "column");
        }
        Mapped(row -> row[column], matrix)
    }

    /// # Summary
    /// The elements `matrix[k][k]` of a matrix that is given as equally long rows. It need not be
    /// square.
    function Diagonal<'T>(matrix : 'T[][]) : 'T[] {
        MappedOverRange(k -> matrix[k][k], 0..MinI(Length(matrix), ColumnCount(matrix)) - 1)
    }

    /// # Summary
    /// Turns the rows of a matrix into its columns. Fails unless the rows are equally long and
    /// there is at least one element.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Transposed([[1, 2, 3], [4, 5, 6]])}"); // [[1, 4], [2, 5], [3, 6]]
    /// ```
    function Transposed<'T>(matrix : 'T[][]) : 'T[][] {
        let width = ColumnCount(matrix);
        Fact(width > 0, "`matrix` must have at least one row and one column");
        MappedOverRange(column -> Mapped(row -> row[column], matrix), 0..width - 1)
    }

    internal function ColumnCount<'T>(matrix : 'T[][]) : Int {
        Fact(IsRectangularArray(matrix), "the rows of `matrix` must be equally long");
        IsEmpty(matrix) ? 0 | Length(matrix[0])
    }
}
