// Teleports half of a Bell pair three times. Its parities hold only if the corrections are right.
import Std.Noise.*;

operation Main() : Result[] {
    use (kept, half, spare, far) = (Qubit(), Qubit(), Qubit(), Qubit());
    H(kept);
    CNOT(kept, half);
    S(half);
    mutable record = [];
    for (source, target) in [(half, far), (far, half), (half, far)] {
        H(spare);
        H(target);
        CZ(spare, target);
        H(target);
        CNOT(source, spare);
        H(source);
        let (phase, flip) = (MResetZ(source), MResetZ(spare));
        if flip == One { X(target); }
        if phase == Zero { Z(target); }
        Z(target);
        record += [phase, flip];
    }
    Adjoint S(far);
    CNOT(kept, far);
    H(kept);
    let final = MResetEachZ([kept, far]);
    Detector([final[0]]);
    Observable(0, [final[1]]);
    record + final
}
