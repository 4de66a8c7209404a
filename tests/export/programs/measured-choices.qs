// An angle, an index, a Pauli, a callable and a count that each depend on results.
import Std.Convert.*;

operation Main() : (Int, Result[], Double) {
    use (coins, qs) = (Qubit[2], Qubit[3]);
    ApplyToEach(Ry(1.3, _), coins);
    let results = MResetEachZ(coins);
    let n = ResultArrayAsInt(results);
    Ry(0.6 * IntAsDouble(n), qs[0]);
    if n > 0 { X(qs[n - 1]); }
    ApplyP([PauliI, PauliX, PauliY, PauliZ][n], qs[1]);
    let gate = results[0] == results[1] ? H | SX;
    Controlled gate([qs[0]], qs[2]);
    for i in 1..n {
        if i == 2 { continue; }
        Rx(0.4, qs[2]);
    }
    control (results == [One, Zero]) { H(qs[0]); }
    (n, MResetEachZ(qs), IntAsDouble(n) / 2.0)
}
