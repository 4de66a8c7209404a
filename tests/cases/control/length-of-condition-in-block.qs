// A block may read a classical fact about a register of its condition.
//~ edition modern

import Std.Convert.IntAsDouble, Std.Math.PI;

operation Main() : Result {
    use (x, y, target) = (Qubit[3], Qubit[3], Qubit());
    ApplyToEach(H, x + y);
    control (y <= x[0] + x[1] + x[2]) { Rx(PI() / IntAsDouble(2 ^ Length(y)), target); }
    ResetAll(x + y);
    MResetZ(target)
}
