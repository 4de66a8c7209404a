// Where a machine's own instruction would trap or give anything, the simulator's answer holds.
// Exports to qasm3 and qir.
operation Main() : Int[] {
    use coin = Qubit();
    mutable (huge, least, sign) = (1e30, -9223372036854775807 - 1, 1);
    while MResetX(coin) == One {
        (huge, sign) = (-huge, -sign);
    }
    let infinite = huge * 1e300;
    let whole = [huge, infinite, infinite - infinite, huge * 2.5e-30];
    Std.Arrays.Mapped(Std.Math.Truncate, whole) + [least / sign, least % sign]
}
