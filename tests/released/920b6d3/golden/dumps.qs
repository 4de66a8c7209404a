// Dumps, and the outcomes that follow the checks which reset qubits of their own.
import Std.Diagnostics.*;

operation Main() : Result[] {
    DumpMachine();
    DumpOperation(2, qs => {
        H(qs[0]);
        Controlled T([qs[0]], qs[1]);
    });
    use qs = Qubit[12];
    ApplyToEach(Ry(1.3, _), qs);
    Message($"{CheckOperationsAreEqual(2, qs => H(qs[0]), qs => T(qs[1]))}");
    Reset(qs[0]);
    for q in qs {
        Rx(0.8, q);
    }
    MResetEachZ(qs)
}
