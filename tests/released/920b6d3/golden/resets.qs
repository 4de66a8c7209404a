// Which resets draw an outcome, and the phase that each kind leaves.
import Std.Convert.*, Std.Diagnostics.*;

operation Main() : Result[] {
    use (a, b, c) = (Qubit(), Qubit(), Qubit());
    mutable results = [];
    for step in 1..8 {
        let angle = 0.4 * IntAsDouble(step);
        Rx(angle, a);
        Ry(0.9, b);
        CNOT(b, c);
        // It joins the others, but is not entangled with them.
        CNOT(a, b);
        CNOT(a, b);
        T(a);
        Reset(a);
        DumpMachine();
        Reset(b);
        H(a);
        results += [MResetZ(a), MResetZ(c)];
    }
    results
}
