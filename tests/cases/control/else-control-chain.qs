// Each arm applies where its condition holds and no earlier one does, on the same variables.
//~ edition modern

operation Main() : (Int, Int) {
    use (x, arm) = (Qubit[2], Qubit[2]);
    ApplyToEach(H, x);
    control (x[0]) {
        X(arm[0]);
    } else control (x >= 1) {
        X(arm[1]);
    } else control (false) {
        fail "classical code skips this arm";
    } else {
        ApplyToEachCA(X, arm);
    }
    (MeasureInteger(x), MeasureInteger(arm))
}
