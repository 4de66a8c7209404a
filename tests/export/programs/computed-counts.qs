// A count, an index, a condition and a controlled angle that depend on twelve results.
// Exports to qasm3 and qir.
import Std.Convert.IntAsDouble, Std.Math.PI;

operation Main() : (Int, Result[]) {
    use (register, qs) = (Qubit[12], Qubit[4]);
    ApplyXorInPlace(0b101100110000, register);
    ApplyToEach(H, [register[0], register[1], register[11]]);
    let n = MeasureInteger(register);
    within {
        for i in 0..2..n % 7 { CNOT(qs[i % 3], qs[(i + 1) % 3]); }
    } apply {
        X(qs[n % 3]);
    }
    if n % 5 == 1 { X(qs[0]); }
    within { H(qs[3]); } apply { Controlled Rz([qs[3]], (PI() * IntAsDouble(n), qs[1])); }
    ApplyXorInPlace(n >>> 9, qs[0..2]);
    (n, MResetEachZ(qs))
}
