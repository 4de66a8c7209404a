// A qubit cannot both control a call and stand in a condition inside it.
//~ edition modern

operation Mark(x : Qubit[], target : Qubit) : Unit is Ctl {
    control (x > 1) { X(target); } //~ fails: also controls it
}

operation Main() : Unit {
    use (x, target) = (Qubit[2], Qubit());
    Controlled Mark([x[0]], (x, target));
}
