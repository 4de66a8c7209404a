// Gates that the formats lack, under a control so that their phases show.
import Std.Arrays.*, Std.Convert.*, Std.Math.*;

operation Main() : Result[] {
    use (probe, qs) = (Qubit(), Qubit[3]);
    let entry = (row, column) -> ComplexPolarAsComplex(ComplexPolar(0.5, PI() * IntAsDouble(row * column) / 2.0 + 0.3 * IntAsDouble(row)));
    let fourier = MappedOverRange(row -> MappedOverRange(entry(row, _), 0..3), 0..3);
    ApplyToEach(Ry(0.9, _), qs);
    H(probe);
    control (not probe) {
        ApplyUnitary(fourier, [qs[2], qs[0]]);
        Exp([PauliY, PauliI, PauliX], 0.4, qs);
        R(PauliI, 0.8, qs[1]);
        Controlled Adjoint SX(qs[0..1], qs[2]);
        Controlled SWAP([qs[1]], (qs[0], qs[2]));
    }
    H(probe);
    [Measure([PauliY, PauliX], qs[0..1])] + MResetEachZ([probe] + qs)
}
