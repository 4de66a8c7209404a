// A matrix does not show the phase of the state around it, and no check changes that phase.
import Std.Diagnostics.*;

operation Main() : Unit {
    use (a, b) = (Qubit(), Qubit());
    X(a);
    S(a);
    H(b);
    DumpOperation(1, qs => Rz(1.0, qs[0]));
    Message($"{CheckOperationsAreEqual(1, qs => Rz(1.0, qs[0]), qs => R1(1.0, qs[0]))}");
    Message($"{CheckOperationsAreEqual(1, qs => Y(qs[0]), qs => T(qs[0]))}");
    Microsoft.Quantum.Diagnostics.AssertOperationsEqualInPlace(1, qs => Rz(1.0, qs[0]), qs => R1(1.0, qs[0]));
    DumpMachine();
    ResetAll([a, b]);
}
