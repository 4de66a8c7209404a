// Each operation is compared with its matrix, under a control so that the global phase counts.
import Std.Arrays.*;
import Std.Convert.*;
import Std.Diagnostics.*;
import Std.Math.*;

function Phase(angle : Double) : Complex {
    Complex(Cos(angle), Sin(angle))
}

function Real(value : Double) : Complex {
    Complex(value, 0.0)
}

function Delta(row : Int, column : Int) : Complex {
    Real(row == column ? 1.0 | 0.0)
}

/// `entry(row, column)` is the matrix of `op`, whose first qubit is the least significant bit.
operation HasMatrix(name : String, width : Int, op : Qubit[] => Unit is Adj + Ctl, entry : (Int, Int) -> Complex) : Unit {
    let size = 2 ^ width;
    let controlledEntry = (row, column) -> MinI(row, column) < size ? Delta(row, column) | entry(row - size, column - size);
    let matrix = MappedOverRange(row -> MappedOverRange(controlledEntry(row, _), 0..2 * size - 1), 0..2 * size - 1);
    let byMatrix = qs => ApplyUnitary(matrix, Reversed(qs));
    Fact(CheckOperationsAreEqual(width + 1, byMatrix, qs => Controlled op([Tail(qs)], Most(qs))), name);
}

operation Permutes(name : String, width : Int, op : Qubit[] => Unit is Adj + Ctl, image : Int -> Int) : Unit {
    HasMatrix(name, width, op, (row, column) -> Delta(row, image(column)));
}

function PauliEntry(paulis : Pauli[], row : Int, column : Int) : Complex {
    mutable product = Real(1.0);
    for (place, pauli) in Enumerated(paulis) {
        let (r, c) = ((row >>> place) &&& 1, (column >>> place) &&& 1);
        let flips = pauli == PauliX or pauli == PauliY;
        let sign = c == 1 and (pauli == PauliY or pauli == PauliZ) ? -1.0 | 1.0;
        let value = pauli == PauliY ? Complex(0.0, sign) | Real(sign);
        product = TimesC(product, flips == (r != c) ? value | Real(0.0));
    }
    product
}

/// exp(iθP) = cos θ + i P sin θ
function ExpEntry(paulis : Pauli[], theta : Double, row : Int, column : Int) : Complex {
    let turned = TimesC(Complex(0.0, Sin(theta)), PauliEntry(paulis, row, column));
    PlusC(TimesC(Real(Cos(theta)), Delta(row, column)), turned)
}

function TopPhase(top : Int, angle : Double, row : Int, column : Int) : Complex {
    TimesC(Delta(row, column), Phase(row == top ? angle | 0.0))
}

@Test()
operation SingleQubitGates() : Unit {
    for (pauli, gate) in [(PauliI, I), (PauliX, X), (PauliY, Y), (PauliZ, Z)] {
        HasMatrix($"{pauli}", 1, qs => gate(qs[0]), PauliEntry([pauli], _, _));
        HasMatrix("ApplyP", 1, qs => ApplyP(pauli, qs[0]), PauliEntry([pauli], _, _));
        HasMatrix("R", 1, qs => R(pauli, 0.8, qs[0]), ExpEntry([pauli], -0.4, _, _));
        HasMatrix("RFrac", 1, qs => RFrac(pauli, 19, 3, qs[0]), ExpEntry([pauli], 19.0 * PI() / 8.0, _, _));
    }
    for (pauli, gate) in [(PauliX, Rx), (PauliY, Ry), (PauliZ, Rz)] {
        HasMatrix($"rotation about {pauli}", 1, qs => gate(0.8, qs[0]), ExpEntry([pauli], -0.4, _, _));
    }
    for (angle, gate) in [(PI() / 2.0, S), (PI() / 4.0, T), (0.3, R1(0.3, _)), (-0.75 * PI(), R1Frac(-3, 2, _))] {
        HasMatrix($"phase {angle}", 1, qs => gate(qs[0]), TopPhase(1, angle, _, _));
    }
    HasMatrix("H", 1, qs => H(qs[0]), (row, column) -> Real(Sqrt(0.5) * (row + column == 2 ? -1.0 | 1.0)));
    HasMatrix("SX", 1, qs => SX(qs[0]), (row, column) -> Complex(0.5, row == column ? 0.5 | -0.5));
}

@Test()
operation WiderGates() : Unit {
    for (pauli, gate) in [(PauliX, Rxx), (PauliY, Ryy), (PauliZ, Rzz)] {
        HasMatrix($"pair about {pauli}", 2, qs => gate(0.8, qs[0], qs[1]), ExpEntry([pauli, pauli], -0.4, _, _));
    }
    for paulis in [[PauliY, PauliI, PauliZ], [PauliX, PauliY, PauliY], [PauliI, size = 3]] {
        HasMatrix("Exp", 3, Exp(paulis, 0.3, _), ExpEntry(paulis, 0.3, _, _));
        HasMatrix("ApplyPauli", 3, ApplyPauli(paulis, _), PauliEntry(paulis, _, _));
    }
    for (pauli, gate) in [(PauliX, CNOT), (PauliX, CX), (PauliY, CY), (PauliZ, CZ)] {
        let entry = (row, column) -> MinI(row, column) < 2 ? Delta(row, column) | PauliEntry([pauli], row, column);
        HasMatrix($"controlled {pauli}", 2, qs => gate(qs[1], qs[0]), entry);
    }
    Permutes("SWAP", 2, qs => SWAP(qs[0], qs[1]), n -> [0, 2, 1, 3][n]);
    Permutes("CCNOT", 3, qs => CCNOT(qs[0], qs[1], qs[2]), n -> n % 4 == 3 ? n ^^^ 4 | n);
}

@Test()
operation AndComputesAndUncomputes() : Unit {
    let viaAnd = qs => {
        use scratch = Qubit();
        within { AND(qs[0], qs[1], scratch); } apply { Z(scratch); }
    };
    Fact(CheckOperationsAreEqual(2, viaAnd, qs => CZ(qs[0], qs[1])), "AND");
}

@Test()
operation ReversibleCircuits() : Unit {
    Permutes("ApplyCNOTChain", 3, ApplyCNOTChain, n -> (n ^^^ (n <<< 1) ^^^ (n <<< 2)) &&& 7);
    Permutes("SwapReverseRegister", 3, SwapReverseRegister, n -> [0, 4, 2, 6, 1, 5, 3, 7][n]);
    Permutes("ApplyXorInPlace", 3, ApplyXorInPlace(6, _), n -> n ^^^ 6);
    Permutes("ApplyXorInPlaceL", 3, ApplyXorInPlaceL(3L, _), n -> n ^^^ 3);
    Permutes("ApplyPauliFromInt", 3, ApplyPauliFromInt(PauliX, false, 1, _), n -> n ^^^ 6);
    let fromBits = ApplyPauliFromBitString(PauliY, true, [false, true], _);
    HasMatrix("ApplyPauliFromBitString", 2, fromBits, PauliEntry([PauliI, PauliY], _, _));
    for state in 0..3 {
        let onState = qs => ApplyControlledOnInt(state, X, Most(qs), Tail(qs));
        Permutes("ApplyControlledOnInt", 3, onState, n -> n % 4 == state ? n ^^^ 4 | n);
    }
    let onFirst = qs => ApplyControlledOnBitString([false], X, Most(qs), Tail(qs));
    Permutes("ApplyControlledOnBitString", 3, onFirst, n -> n % 2 == 0 ? n ^^^ 4 | n);
}

@Test()
operation EachFormKeepsTheOrder() : Unit {
    let steps = qs => { CNOT(qs[0], qs[1]); CNOT(qs[1], qs[2]); };
    let links = qs -> Zipped(qs, Rest(qs));
    Fact(CheckOperationsAreEqual(3, qs => ApplyToEach(CNOT, links(qs)), steps), "plain");
    Fact(CheckOperationsAreEqual(3, steps, qs => ApplyToEachA(CNOT, links(qs))), "A");
    Fact(CheckOperationsAreEqual(3, qs => Controlled ApplyToEachC([], (CNOT, links(qs))), steps), "C");
    Permutes("CA", 3, qs => ApplyToEachCA(CNOT, links(qs)), n -> [0, 7, 6, 1, 4, 3, 2, 5][n]);
    for power in -3..3 {
        let angle = IntAsDouble(power) * PI() / 4.0;
        HasMatrix("power CA", 1, qs => ApplyOperationPowerCA(power, T, qs[0]), TopPhase(1, angle, _, _));
        Fact(CheckOperationsAreEqual(1, qs => R1(angle, qs[0]), qs => ApplyOperationPowerA(power, T, qs[0])), "power A");
    }
}

@Test()
operation AxesAreMapped() : Unit {
    for from in [PauliX, PauliY, PauliZ] {
        for to in [PauliX, PauliY, PauliZ] {
            let mapped = qs => within { MapPauliAxis(from, to, qs[0]); } apply { ApplyP(from, qs[0]); };
            HasMatrix($"{from} to {to}", 1, mapped, PauliEntry([to], _, _));
        }
    }
}

@Test()
operation RelabelingMovesEveryState() : Unit {
    use qubits = Qubit[4];
    for order in [[0, 1, 2, 3], [1, 0, 3, 2], [1, 2, 3, 0], [2, 1, 3, 0]] {
        for marked in 0..3 {
            X(qubits[marked]);
            Relabel(qubits, Subarray(order, qubits));
            Fact(MResetEachZ(qubits) == Mapped(k -> k == marked ? One | Zero, order), $"{order}");
        }
    }
}

@Test()
operation FourierTransformLeavesItsOutputReversed() : Unit {
    for width in 1..3 {
        let size = IntAsDouble(2 ^ width);
        let kernel = (y, x) -> TimesC(Real(1.0 / Sqrt(size)), Phase(2.0 * PI() * IntAsDouble(x * y) / size));
        HasMatrix("ApplyQFT", width, qs => { ApplyQFT(qs); SwapReverseRegister(qs); }, kernel);
    }
}

@Test()
operation PhaseEstimationFindsEachExactPhase() : Unit {
    use (target, phase) = (Qubit(), Qubit[3]);
    for k in 0..7 {
        X(target);
        ApplyQPE((power, qs) => R1(2.0 * PI() * IntAsDouble(k * power) / 8.0, qs[0]), [target], phase);
        ApplyXorInPlace(k + 8, phase + [target]);
        Fact(CheckAllZero(phase + [target]), $"phase {k}");
    }
}
