import Main.Entangle;
import Std.Diagnostics.Fact;

@Test()
operation EntangledQubitsAgree() : Unit {
    use (left, right) = (Qubit(), Qubit());
    Entangle(left, right);
    Fact(MResetZ(left) == MResetZ(right), "the qubits disagree");
}
