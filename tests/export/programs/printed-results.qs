// Conditions on strings that show results.
operation Main() : Result[] {
    use (coins, flags) = (Qubit[2], Qubit[2]);
    ApplyToEach(Ry(1.2, _), coins);
    let results = MResetEachZ(coins);
    let name = results[0] == One ? "heads" | "tails";
    Message($"{results}");
    if $"{results}" + "!" == "[One, Zero]!" {
        X(flags[0]);
    }
    if $"{name} {results[1] == One ? 2 | 3}" != "tails 2" {
        X(flags[1]);
    }
    results + MResetEachZ(flags)
}
