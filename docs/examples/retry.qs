/// Tosses a coin until it shows `Zero`, and turns a qubit further for each `One`.
operation Main() : (Int, Result) {
    use (coin, target) = (Qubit(), Qubit());
    mutable failures = 0;
    repeat {
        H(coin);
    } until MResetZ(coin) == Zero
    fixup {
        failures += 1;
    }
    Ry(0.5 * Std.Convert.IntAsDouble(failures), target);
    (failures, MResetZ(target))
}
