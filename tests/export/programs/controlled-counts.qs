// A loop with a computed count runs forwards, backwards and under controls, where phases show.
// Exports to qasm3 and qir.
import Std.Convert.IntAsDouble;

operation Stir(count : Int, qs : Qubit[]) : Unit is Adj + Ctl {
    for i in 0..count {
        CNOT(qs[i % 2], qs[(i + 1) % 2]);
        Ry(2.5 * IntAsDouble(i), qs[i % 2]);
        R(PauliI, IntAsDouble(i), qs[0]);
    }
}

operation Main() : Result[] {
    use (x, qs) = (Qubit[2], Qubit[2]);
    mutable tries = 0;
    while MResetX(x[0]) == One { tries = (tries + 1) % 4; }
    let count = tries + 1;
    within {
        ApplyToEachA(H, x);
    } apply {
        control (x == 1 or x == 2) { Stir(count, qs); } else { Adjoint Stir(count, qs); }
        Controlled Stir(x, (count, qs));
    }
    MResetEachZ(x + qs)
}
