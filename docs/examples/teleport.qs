// Moves a state from one qubit to another with a Bell pair and two classical bits.

import Std.Diagnostics.Fact;

operation Teleport(message : Qubit, target : Qubit) : Unit {
    use courier = Qubit();
    H(courier);
    CNOT(courier, target);
    CNOT(message, courier);
    H(message);
    if MResetZ(courier) == One {
        X(target);
    }
    if MResetZ(message) == One {
        Z(target);
    }
}

operation Prepare(qubit : Qubit) : Unit is Adj {
    Ry(1.2, qubit);
    T(qubit);
}

/// Gives `Zero` if the state arrived whole.
operation Main() : Result {
    use (message, target) = (Qubit(), Qubit());
    Prepare(message);
    Teleport(message, target);
    Adjoint Prepare(target);
    MResetZ(target)
}

@Test()
operation TheStateArrives() : Unit {
    Fact(Main() == Zero, "the state changed on the way");
}
