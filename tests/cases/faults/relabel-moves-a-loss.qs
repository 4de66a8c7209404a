// The loss of a qubit goes with its state.
import Std.Diagnostics.*;

operation Main() : Result[] {
    use (a, b) = (Qubit(), Qubit());
    X(b);
    ConfigureQubitLoss(1.0);
    H(a);
    ConfigureQubitLoss(0.0);
    Relabel([a, b], [b, a]);
    MResetEachZ([a, b])
}
