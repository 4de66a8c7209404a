// The coin shows Zero with odds 1/4, so an even number of failures has odds 4/7.
// Exports to qasm3 and qir.
operation Main() : Result {
    use (coin, parity) = (Qubit(), Qubit());
    repeat {
        Ry(2.0 * Std.Math.PI() / 3.0, coin);
    } until MResetZ(coin) == Zero
    fixup {
        X(parity);
    }
    MResetZ(parity)
}
