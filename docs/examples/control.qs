// The four kinds of condition. Each operation returns what it did to its target.

import Std.Convert.IntAsDouble, Std.Math.PI;

operation OnOneQubit() : (Result, Result) {
    use (flag, target) = (Qubit(), Qubit());
    H(flag);
    control (flag) { X(target); }
    (MResetZ(flag), MResetZ(target))
}

operation OnARegister() : Result {
    use (register, target) = (Qubit[3], Qubit());
    within {
        ApplyToEachA(X, register);
    } apply {
        control (register) { Rx(PI() / 2.0, target); }
    }
    MResetZ(target)
}

operation OnEachValue() : Result {
    use (x, target) = (Qubit[2], Qubit());
    ApplyXorInPlace(2, x);
    for i in 0..3 {
        control (x == i) { Rx(PI() / IntAsDouble(2 ^ i), target); }
    }
    ResetAll(x);
    MResetZ(target)
}

operation OnArithmetic() : Result {
    use (x, y, target) = (Qubit[3], Qubit[3], Qubit());
    ApplyToEach(H, x + y);
    control (y <= x[0] + x[1] + x[2]) { Rx(PI() / IntAsDouble(2 ^ Length(y)), target); }
    ResetAll(x + y);
    MResetZ(target)
}

operation Main() : ((Result, Result), Result, Result, Result) {
    (OnOneQubit(), OnARegister(), OnEachValue(), OnArithmetic())
}
