import Std.Convert.IntAsDouble;

function Turn(angle : Double) : (Qubit => Unit is Adj + Ctl) {
    Ry(angle, _)
}

operation Step(a : Qubit, b : Qubit) : Unit is Adj {
    body ... {
        for round in 1..3 {
            // A callee that is a value, and one that only a lambda in a `control` reads.
            let (turn, angle) = (Turn(IntAsDouble(round)), 0.3 * IntAsDouble(round));
            turn(a);
            control (a) {
                let tilt = q => Rx(angle, q);
                tilt(b);
                Adjoint (Turn(0.2))(b);
            }
            round == 1 ? H(a) | S(b);
            if round == 1 { T(a); } else { H(b); }
            within {
                control (b) {
                    mutable inner = 0.4;
                    Rx(inner, a);
                }
                use copy = Qubit() {
                    CNOT(a, copy);
                    S(copy);
                    CNOT(a, copy);
                }
            } apply {
                use (left, right) = (Qubit(), Qubit());
                within { CNOT(a, left); } apply { CNOT(left, b); }
                I(right)
            }
            {
                use spare = Qubit();
                T(b);
                H(b)
            }
            if round == 2 { return (); }
        }
        X(a);
    }
    adjoint replay;
}

operation Main() : Result[] {
    use qs = Qubit[2];
    H(qs[1]);
    Adjoint Step(qs[0], qs[1]);
    MResetEachZ(qs)
}
