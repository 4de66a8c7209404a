// Loops within loops, left by `break`, `continue` and `return`, with qubits of their own.
// Exports to qasm3 and qir.
operation Coin() : Bool {
    use q = Qubit();
    H(q);
    MResetZ(q) == One
}

operation Search(target : Qubit) : (Int, Bool) {
    use witness = Qubit();
    mutable rounds = 0;
    while rounds < 2 {
        rounds += 1;
        mutable tries = 0;
        repeat {
            tries += 1;
            if tries == 2 { break; }
            if Coin() { continue; }
            if Coin() { return (rounds, true); }
        } until Coin();
        X(target);
    }
    (-rounds, false)
}

operation Main() : ((Int, Bool), Result) {
    use target = Qubit();
    (Search(target), MResetZ(target))
}
