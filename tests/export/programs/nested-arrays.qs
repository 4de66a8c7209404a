// A loop changes a struct and an array of arrays, and its counter then bounds a slice.
// Exports to qasm3 and qir.
struct Walk { Place : Int, Sign : Double }

operation Main() : (Double, Bool[][], Result[]) {
    use (coin, qs) = (Qubit(), Qubit[4]);
    mutable walk = new Walk { Place = 0, Sign = 1.0 };
    mutable grid = [[false, false], [true, false]];
    while MResetX(coin) == One {
        walk = new Walk { Place = (walk.Place + 1) % 4, Sign = -walk.Sign };
        let (row, column) = (walk.Place / 2, walk.Place % 2);
        grid[row][column] = not grid[row][column];
    }
    ApplyToEach(X, qs[walk.Place...]);
    (walk.Sign, grid, MResetEachZ(qs))
}
