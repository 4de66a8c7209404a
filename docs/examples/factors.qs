// Grover search for the factors of 15. `control` turns the arithmetic into the oracle.

import Std.Arrays.Most, Std.Arrays.Tail;

operation ReflectAboutUniform(qubits : Qubit[]) : Unit {
    within {
        ApplyToEachA(H, qubits);
        ApplyToEachA(X, qubits);
    } apply {
        Controlled Z(Most(qubits), Tail(qubits));
    }
}

operation Main() : (Int, Int) {
    use (p, q, minus) = (Qubit[3], Qubit[3], Qubit());
    ApplyToEach(H, p + q);
    within {
        X(minus);
        H(minus);
    } apply {
        for _ in 1..4 {
            control (p * q == 15) {
                X(minus);
            }
            ReflectAboutUniform(p + q);
        }
    }
    (MeasureInteger(p), MeasureInteger(q))
}
