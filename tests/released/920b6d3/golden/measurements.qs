// Single and joint measurements on lone, dense, sparse and stabilizer states.
import Std.Convert.*;

operation Main() : Int {
    use lone = Qubit();
    for step in 1..12 {
        Ry(0.25 * IntAsDouble(step), lone);
        Message($"{M(lone)} {Measure([PauliX], [lone])}");
    }
    Reset(lone);

    use dense = Qubit[12];
    for layer in 1..3 {
        ApplyToEach(Rx(0.7 * IntAsDouble(layer), _), dense);
        ApplyCNOTChain(dense);
        Message($"{Measure([PauliX, PauliY, PauliZ], dense[layer..layer + 2])}");
    }
    Message($"{MResetEachZ(dense)}");

    use clifford = Qubit[80];
    ApplyToEach(H, clifford);
    for index in 0..78 {
        CZ(clifford[index], clifford[index + 1]);
    }
    Message($"{MeasureBigInt(clifford)}");

    use (addend, sum) = (Qubit[4], Qubit[40]);
    ApplyToEach(Ry(1.1, _), addend);
    for _ in 1..7 {
        Std.Arithmetic.IncByLE(addend, sum);
    }
    ResetAll(addend);
    MeasureInteger(sum)
}
