// More tries than could be nested, so the `for` stays a loop.
// Exports to qasm3 and qir.
operation Main() : Int {
    use q = Qubit();
    for tries in 1..1000 {
        Ry(2.0, q);
        if MResetZ(q) == One { return tries; }
    }
    0
}
