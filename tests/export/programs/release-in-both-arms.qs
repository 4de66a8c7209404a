// A qubit that each arm of a branch releases is released once.
// Exports to qasm3 and qir.
import QIR.Runtime.*;
operation Main() : Result[] {
    use flag = Qubit();
    let coin = __quantum__rt__qubit_allocate();
    H(coin);
    let side = MResetZ(coin);
    if side == One {
        __quantum__rt__qubit_release(coin);
        X(flag);
    } else {
        __quantum__rt__qubit_release(coin);
    }
    [side, MResetZ(flag)]
}
