import Std.Random.*;

operation Main() : Unit {
    use coin = Qubit();
    for _ in 1..8 {
        H(coin);
        Message($"{DrawRandomInt(-5, 1000)} {DrawRandomBool(0.3)} {MResetZ(coin)} {DrawRandomDouble(-1.0, 2.0)}");
    }
}
