import Std.Diagnostics.*;

operation Main() : Unit {
    use qs = Qubit[3];
    H(qs[0]);
    CNOT(qs[0], qs[1]);
    S(qs[1]);
    Rz(0.3, qs[0]);
    Ry(-2.5, qs[2]);
    DumpMachine();
    DumpRegister(qs[0..1]);
    DumpRegister([qs[2]]);
    Relabel(qs, [qs[1], qs[2], qs[0]]);
    let (number, target) = (qs[0..1], qs[2]);
    control (number > 1) {
        Y(target);
    }
    DumpMachine();
    ResetAll(qs);
}
