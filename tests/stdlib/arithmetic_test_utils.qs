// Classical functions are compared with circuits that compute them, phases included.
import Std.Arithmetic.*;
import Std.ArithmeticTestUtils.*;
import Std.Diagnostics.*;

@Test()
operation RegistersAreLoadedAndRead() : Unit {
    let add = registers => IncByLE(registers[0], registers[2]);
    Fact(TestArithmeticOp(add, [2, 0, 3], [3L, 0L, 6L]) == [3L, 0L, 1L], "3 + 6 modulo 8");
    Fact(TestArithmeticOp(registers => X(registers[0][69]), [70], [1L]) == [2L ^ 69 + 1L], "a wide register");
}

@Test()
operation AFunctionActsAsItsCircuit() : Unit {
    for addend in 0..7 {
        let add = x -> x + Std.Convert.IntAsBigInt(addend);
        Fact(CheckOperationsAreEqual(3, ApplyClassicalFunction(add, _), IncByI(addend, _)), $"adding {addend}");
    }
    let subtract = qs => Controlled ApplyClassicalFunctionN([qs[0]], (xs -> [xs[0], xs[1] - xs[0]], [qs[1..2], qs[3..5]]));
    Fact(CheckOperationsAreEqual(6, subtract, qs => Controlled Adjoint IncByLE([qs[0]], (qs[1..2], qs[3..5]))), "subtracting");
}

/// Doubling loses the top digit, so it is injective only because that digit is clear.
@Test()
operation OnlyOccupiedStatesCount() : Unit {
    use qs = Qubit[80];
    let spread = register => {
        Ry(0.001, register[0]);
        Rx(1.0, register[1]);
        CNOT(register[1], register[78]);
    };
    spread(qs);
    ApplyClassicalFunction(x -> 2L * x, qs);
    Adjoint spread(qs[1...]);
    Fact(CheckAllZero(qs), "each digit moved up");
}

@Test()
operation OnlyTheControlledBranchCounts() : Unit {
    use qs = Qubit[2];
    H(qs[0]);
    CNOT(qs[0], qs[1]);
    Controlled ApplyClassicalFunction([qs[0]], (_ -> 0L, [qs[1]]));
    H(qs[0]);
    Fact(CheckAllZero(qs), "the pair is disentangled");
}

//~ fails: takes both [0] and [1] to [1]
@Test()
operation AFunctionMustBeInjective() : Unit {
    use qs = Qubit[1];
    H(qs[0]);
    ApplyClassicalFunction(_ -> 1L, qs);
}

//~ fails: takes 0 to -1
@Test()
operation ANegativeImageIsRefused() : Unit {
    use qs = Qubit[2];
    ApplyClassicalFunction(x -> x - 1L, qs);
}

//~ fails: must be equally long
@Test()
operation EachRegisterNeedsAnImage() : Unit {
    use qs = Qubit[2];
    ApplyClassicalFunctionN(xs -> [xs[0]], [qs[0..0], qs[1..1]]);
}

//~ fails: under noise
@Test()
operation NoiseIsRefused() : Unit {
    use qs = Qubit[60];
    ConfigurePauliNoise(0.5, 0.0, 0.0);
    ApplyClassicalFunction(x -> x, qs);
}

//~ fails: `values[1]` is 4, which does not fit in 2 bits
@Test()
operation AValueMustFitItsRegister() : Unit {
    let _ = TestArithmeticOp(_ => (), [3, 2], [4L, 4L]);
}
