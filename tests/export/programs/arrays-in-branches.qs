// Long arrays that are changed in nested branches, and qubits that jumps release.
operation Main() : (Int, Result[]) {
    use (coins, flags) = (Qubit[3], Qubit[2]);
    ApplyToEach(Ry(1.2, _), coins);
    let results = MResetEachZ(coins);
    mutable grid = [[0, size = 100], size = 100];
    let untouched = grid;
    for i in 0..2 {
        use (a, b, c, d, e) = (Qubit(), Qubit(), Qubit(), Qubit(), Qubit());
        if results[i] == Zero {
            continue;
        }
        grid[99][i] = i + 1;
        if results[(i + 1) % 3] == One {
            grid[0][5..6] = [grid[99][i], grid[0][5] + 1];
            grid[0][6..7] = grid[0][6..-1..5];
        }
    }
    if grid[0][6] > grid[99][1] {
        X(flags[0]);
    }
    if Std.Arrays.Fold((sum, n) -> sum + n, 0, grid[99]) + untouched[99][0] == 3 {
        X(flags[1]);
    }
    (grid[0][5] + 10 * grid[99][2], MResetEachZ(flags))
}
