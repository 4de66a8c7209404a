// A loop that waits for an outcome, with a bound, and an early return from a callee.
operation FirstSet(qs : Qubit[]) : Int {
    for i in 0..Length(qs) - 1 {
        if M(qs[i]) == One { return i; }
        Ry(0.7, qs[(i + 1) % Length(qs)]);
    }
    -1
}

operation Main() : (Int, Int, Bool) {
    use qs = Qubit[3];
    mutable (tries, done) = (0, false);
    repeat {
        Ry(1.0, qs[0]);
        tries += 1;
        done = MResetZ(qs[0]) == One;
    } until done or tries == 3;
    Ry(1.1, qs[0]);
    let first = FirstSet(qs);
    ResetAll(qs);
    (tries, first, done)
}
