// A callable that ends by calling itself is a loop too.
// Exports to qasm3 and qir.
operation Below(bound : Int) : Int {
    use qs = Qubit[2];
    ApplyToEach(H, qs);
    let sample = MeasureInteger(qs);
    sample < bound ? sample | Below(bound)
}

operation Alternate(a : Qubit, b : Qubit) : Unit {
    use coin = Qubit();
    X(a);
    if MResetX(coin) == One { Alternate(b, a); }
}

operation Main() : (Int, Result[]) {
    use qs = Qubit[2];
    Alternate(qs[0], qs[1]);
    (Below(3), MResetEachZ(qs))
}
