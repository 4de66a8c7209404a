import Std.Convert.*, Std.Math.*;

struct Turn { Angle : Double, Target : Qubit }

/// The Fourier transform, without its swaps.
operation Fourier(qs : Qubit[]) : Unit is Adj + Ctl {
    for i in 0..Length(qs) - 1 {
        H(qs[i]); // the coarsest turn
        // Each later qubit adds a finer one.
        for j in i + 1..Length(qs) - 1 {
            let angle = PI() / IntAsDouble(1 <<< j - i);
            Controlled R1([qs[j]], (angle, qs[i]));
        }
    }
}

operation Shadow(angle : Double, ctls : Qubit[]) : Unit is Adj + Ctl {
    operation Twist(q : Qubit) : Unit is Adj + Ctl { S(q); Adjoint SX(q) }
    Rx(angle, ctls[0]);
    let angle = 2.0 * angle;
    let turn = new Turn { Angle = angle, Target = ctls[1] };
    Ry(turn.Angle, _)(turn.Target);
    let turn = new Turn { ...turn, Angle = 0.3 };
    ApplyToEachCA(q => {
        Rz(turn.Angle + angle, q);
        Twist(q);
    }, ctls);
    use spare = Qubit() {
        within { CNOT(ctls[0], spare); } apply { T(spare); Message($"{angle}"); }
    }
    for q in ctls { Twist(q); }
    for i in 0..2..1 { if i == 0 { H(ctls[i]); T(ctls[i]) } else { Y(ctls[i]) } }
    (H(ctls[1]))
}

operation Written(a : Qubit, b : Qubit) : Unit {
    body ... { H(a); CNOT(a, b); }
    controlled (cs, ...) { Controlled H(cs, a); Controlled X(cs + [a], b); }
    adjoint auto;
}

operation Main() : Result[] {
    use (switch, qs) = (Qubit(), Qubit[2]);
    H(switch);
    Controlled Adjoint Shadow([switch], (0.4, qs));
    Controlled Fourier([switch], qs);
    Adjoint Shadow(0.9, qs);
    Controlled Adjoint Written([switch], (qs[0], qs[1]));
    MResetEachZ([switch] + qs)
}
