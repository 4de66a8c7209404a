// The last angle depends on eleven results. The phase is 2893/4096, read lowest bit first.
// Exports to qasm3 and qir.
import Std.Convert.IntAsDouble, Std.Math.PI;
operation Main() : Result[] {
    use (probe, target) = (Qubit(), Qubit());
    X(target);
    mutable (correction, bits) = (0.0, []);
    for k in 11..-1..0 {
        H(probe);
        Controlled R1([probe], (2.0 * PI() * IntAsDouble((2893 <<< k) % 4096) / 4096.0, target));
        Rz(-correction, probe);
        H(probe);
        let bit = MResetZ(probe);
        correction /= 2.0;
        if bit == One { correction += PI() / 2.0; }
        bits += [bit];
    }
    Reset(target);
    bits
}
