// The gates and the runtime under their names in QIR.
import QIR.Intrinsic.*;
import QIR.Runtime.*;
import Std.Diagnostics.*;
import Std.Math.*;

/// Up to a global phase, which shows only under a control, and these gates take none.
operation IsGate(name : String, width : Int, op : Qubit[] => Unit, expected : Qubit[] => Unit is Adj) : Unit {
    Fact(CheckOperationsAreEqual(width, op, expected), name);
}

@Test()
operation FixedGatesAreTheirRotations() : Unit {
    let gates = [
        ("x", __quantum__qis__x__body, PauliX, 1.0),
        ("y", __quantum__qis__y__body, PauliY, 1.0),
        ("z", __quantum__qis__z__body, PauliZ, 1.0),
        ("sx", __quantum__qis__sx__body, PauliX, 0.5),
        ("s", __quantum__qis__s__body, PauliZ, 0.5),
        ("adjoint s", __quantum__qis__s__adj, PauliZ, -0.5),
        ("t", __quantum__qis__t__body, PauliZ, 0.25),
        ("adjoint t", __quantum__qis__t__adj, PauliZ, -0.25)
    ];
    for (name, gate, axis, halfTurns) in gates {
        IsGate(name, 1, qs => gate(qs[0]), Exp([axis], -halfTurns * PI() / 2.0, _));
    }
    IsGate("h", 1, qs => __quantum__qis__h__body(qs[0]), qs => { Z(qs[0]); Ry(PI() / 2.0, qs[0]); });
}

@Test()
operation RotationsTurnByHalfTheAngle() : Unit {
    let gates = [
        (PauliX, __quantum__qis__rx__body, __quantum__qis__rxx__body),
        (PauliY, __quantum__qis__ry__body, __quantum__qis__ryy__body),
        (PauliZ, __quantum__qis__rz__body, __quantum__qis__rzz__body)
    ];
    for (axis, single, pair) in gates {
        IsGate($"{axis}", 1, qs => single(0.8, qs[0]), Exp([axis], -0.4, _));
        IsGate($"two {axis}", 2, qs => pair(0.8, qs[0], qs[1]), Exp([axis, axis], -0.4, _));
    }
}

@Test()
operation ControlsComeFirst() : Unit {
    for (axis, gate) in [(PauliX, __quantum__qis__cx__body), (PauliY, __quantum__qis__cy__body), (PauliZ, __quantum__qis__cz__body)] {
        IsGate($"{axis}", 2, qs => gate(qs[0], qs[1]), qs => Controlled ApplyP(qs[...0], (axis, qs[1])));
    }
    IsGate("ccx", 3, qs => __quantum__qis__ccx__body(qs[0], qs[1], qs[2]), qs => Controlled X(qs[...1], qs[2]));
    let exchange = qs => { CNOT(qs[0], qs[1]); CNOT(qs[1], qs[0]); CNOT(qs[0], qs[1]); };
    IsGate("swap", 2, qs => __quantum__qis__swap__body(qs[0], qs[1]), exchange);
}

@Test()
operation OnlyThePlainMeasurementKeepsItsState() : Unit {
    use qubit = Qubit();
    Fact([__quantum__qis__m__body(qubit), __quantum__qis__mresetz__body(qubit)] == [Zero, Zero], "at zero");
    X(qubit);
    Fact(__quantum__qis__m__body(qubit) == One and not CheckZero(qubit), "m");
    Fact(__quantum__qis__mresetz__body(qubit) == One and CheckZero(qubit), "mresetz");
    H(qubit);
    __quantum__qis__reset__body(qubit);
    Fact(CheckZero(qubit), "reset");
}

@Test()
operation TheRuntimeGivesFreshQubitsAndTakesThemBack() : Unit {
    let singles = [__quantum__rt__qubit_allocate(), __quantum__rt__qubit_borrow()];
    let all = singles + BorrowQubitArray(3);
    ApplyXorInPlace(0b10110, all);
    Fact(Length(all) == 5 and MeasureInteger(all) == 0b10110, "five distinct qubits at zero");
    ApplyToEach(__quantum__rt__qubit_release, all);
}

//~ fails: released
@Test()
operation AReleasedQubitIsGone() : Unit {
    let qubit = __quantum__rt__qubit_allocate();
    __quantum__rt__qubit_release(qubit);
    Z(qubit);
}

@Test()
operation OnlyALostQubitReadsAsLoss() : Unit {
    Fact(not __quantum__rt__read_loss(Zero) and not __quantum__rt__read_loss(One), "ordinary results");
    use qubit = Qubit();
    ConfigureQubitLoss(1.0);
    X(qubit);
    ConfigureQubitLoss(0.0);
    Fact(__quantum__rt__read_loss(MResetZ(qubit)), "a lost qubit");
}
