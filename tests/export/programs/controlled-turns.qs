// Under a control, a rotation by 2π is a sign.
operation Main() : Result[] {
    use (switches, q) = (Qubit[4], Qubit());
    ApplyToEach(H, switches + [q]);
    Controlled Rz([switches[0]], (-0.5, q));
    Controlled Rx([switches[1]], (7.0, q));
    Controlled Ry([switches[2]], (2.0 * Std.Math.PI(), q));
    Controlled Rz(switches[2..3], (-100.0, q));
    ApplyToEach(H, switches);
    MResetEachZ(switches + [q])
}
