// The loop has made sure of what the fact claims.
// Exports to qasm3 and qir.
operation Main() : Result {
    use q = Qubit();
    mutable result = Zero;
    repeat {
        result = MResetX(q);
    } until result == One;
    Std.Diagnostics.Fact(result == One, "the loop ended early");
    result
}
