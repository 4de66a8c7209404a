// A global phase, and an identity in a product, touch no qubit. A control is still touched.
import Std.Diagnostics.*;

operation Main() : Result[] {
    use qs = Qubit[6];
    ConfigurePauliNoise(BitFlipNoise(1.0));
    R(PauliI, 1.0, qs[0]);
    Exp([PauliI, PauliZ], 1.0, qs[1..2]);
    Controlled R([qs[3]], (PauliI, 1.0, qs[4]));
    let _ = Measure([PauliI], [qs[5]]);
    ConfigurePauliNoise(NoNoise());
    MResetEachZ(qs)
}
