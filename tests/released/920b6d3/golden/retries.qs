operation Main() : (Int, Result) {
    use (coin, target) = (Qubit(), Qubit());
    mutable tries = 0;
    repeat {
        tries += 1;
        Ry(1.9, coin);
        Controlled Rx([coin], (0.6, target));
        Reset(coin);
    } until tries == 4 or M(target) == One;
    (tries, MResetZ(target))
}
