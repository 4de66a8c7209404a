// A loop carries a value of each kind from one iteration to the next.
// Exports to qasm3 and qir.
operation Main() : (Int, Int, Double, Bool, Result, Int[], Result[]) {
    use (coin, qs) = (Qubit(), Qubit[2]);
    mutable (a, b, size, is_odd, last) = (0, 1, 1.0, false, One);
    mutable (counts, axis, target) = ([0, 0], PauliZ, qs[0]);
    while MResetX(coin) == One {
        (a, b) = (b, (a + b) % 3);
        size = size < 0.3 ? 1.0 | size / 2.0;
        is_odd = not is_odd;
        counts w/= a % 2 <- (counts[a % 2] + 1) % 2;
        ApplyP(axis, target);
        last = M(target);
        axis = axis == PauliZ ? PauliX | PauliZ;
        target = qs[b % 2];
    }
    (a, b, size, is_odd, last, counts, MResetEachZ(qs))
}
