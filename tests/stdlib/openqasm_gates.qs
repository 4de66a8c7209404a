// Each gate is compared with its matrix, under a control so that the global phase counts.
import Std.Arrays.*;
import Std.Convert.IntAsDouble;
import Std.Diagnostics.*;
import Std.Math.*;
import Std.OpenQASM.Angle.Angle;
import Std.OpenQASM.Intrinsic.*;

function Phase(angle : Double) : Complex {
    Complex(Cos(angle), Sin(angle))
}

function Real(value : Double) : Complex {
    Complex(value, 0.0)
}

function Scaled(factor : Complex, matrix : Complex[][]) : Complex[][] {
    Mapped(row -> Mapped(TimesC(factor, _), row), matrix)
}

/// The identity on `width` qubits, but for `block` on the basis states `states`.
function Acting(width : Int, states : Int[], block : Complex[][]) : Complex[][] {
    let entry = (row, column) -> {
        let (down, across) = (IndexOf(n -> n == row, states), IndexOf(n -> n == column, states));
        MinI(down, across) >= 0 ? block[down][across] | Real(row == column ? 1.0 | 0.0)
    };
    MappedOverRange(row -> MappedOverRange(entry(row, _), 0..2 ^ width - 1), 0..2 ^ width - 1)
}

function Under(controls : Int, matrix : Complex[][]) : Complex[][] {
    let width = controls + BitSizeI(Length(matrix) - 1);
    Acting(width, SequenceI(2 ^ width - Length(matrix), 2 ^ width - 1), matrix)
}

/// The matrix is the product of `factors`, and the first qubit is the most significant bit.
operation IsProduct(name : String, op : Qubit[] => Unit is Adj + Ctl, factors : Complex[][][]) : Unit {
    let byMatrix = qs => ApplyToEach(factor => ApplyUnitary(Under(1, factor), qs), Reversed(factors));
    Fact(CheckOperationsAreEqual(BitSizeI(Length(factors[0])), byMatrix, qs => Controlled op([qs[0]], Rest(qs))), name);
}

operation IsSingle(name : String, op : Qubit => Unit is Adj + Ctl, matrix : Complex[][]) : Unit {
    IsProduct(name, qs => op(qs[0]), [matrix]);
}

operation IsControlled(name : String, op : (Qubit, Qubit) => Unit is Adj + Ctl, matrix : Complex[][]) : Unit {
    IsProduct(name, qs => op(qs[0], qs[1]), [Under(1, matrix)]);
}

function PhaseGate(angle : Double) : Complex[][] {
    [[Real(1.0), Real(0.0)], [Real(0.0), Phase(angle)]]
}

/// exp(-iθ n·σ/2)
function Rotation(theta : Double, nx : Double, ny : Double, nz : Double) : Complex[][] {
    let (cos, sin) = (Cos(theta / 2.0), Sin(theta / 2.0));
    [[Complex(cos, -sin * nz), Complex(-sin * ny, -sin * nx)], [Complex(sin * ny, -sin * nx), Complex(cos, sin * nz)]]
}

/// n·σ
function Axis(nx : Double, ny : Double, nz : Double) : Complex[][] {
    [[Real(nz), Complex(nx, -ny)], [Complex(nx, ny), Real(-nz)]]
}

function RootOfX(sign : Double) : Complex[][] {
    [[Complex(0.5, 0.5 * sign), Complex(0.5, -0.5 * sign)], [Complex(0.5, -0.5 * sign), Complex(0.5, 0.5 * sign)]]
}

/// As the specification of OpenQASM 3 writes it.
function GeneralGate(theta : Double, phi : Double, lambda : Double) : Complex[][] {
    let (one, i) = (Real(1.0), Complex(0.0, 1.0));
    let (sum, difference) = (one + Phase(theta), one - Phase(theta));
    Scaled(Real(0.5), [[sum, -i * Phase(lambda) * difference], [i * Phase(phi) * difference, Phase(phi + lambda) * sum]])
}

/// Angles in both halves of a turn, each with its radians. Their sizes differ.
function Angles() : (Angle, Double)[] {
    Mapped((steps, size) -> (Angle(steps, size), PI() * IntAsDouble(steps) / IntAsDouble(2 ^ (size - 1))), [(3, 5), (1, 1), (7, 3)])
}

@Test()
operation FixedGates() : Unit {
    let (flip, hadamard) = (Axis(1.0, 0.0, 0.0), Axis(Sqrt(0.5), 0.0, Sqrt(0.5)));
    for (name, gate, controlledGate, matrix) in [
        ("x", x, cx, flip),
        ("CX", x, Std.OpenQASM.Intrinsic.CX, flip),
        ("y", y, cy, Axis(0.0, 1.0, 0.0)),
        ("z", z, cz, PhaseGate(PI())),
        ("h", h, ch, hadamard),
        ("s", s, cs, PhaseGate(PI() / 2.0)),
        ("sdg", sdg, csdg, PhaseGate(-PI() / 2.0)),
        ("sx", sx, csx, RootOfX(1.0))
    ] {
        IsSingle(name, gate, matrix);
        IsControlled($"controlled {name}", controlledGate, matrix);
    }
    IsSingle("id", id, PhaseGate(0.0));
    IsSingle("t", t, PhaseGate(PI() / 4.0));
    IsSingle("tdg", tdg, PhaseGate(-PI() / 4.0));
    IsSingle("sxdg", sxdg, RootOfX(-1.0));
}

@Test()
operation Rotations() : Unit {
    for (angle, theta) in Angles() {
        for (name, gate, controlledGate, matrix) in [
            ("p", p, cp, PhaseGate(theta)),
            ("phase", phase, cphase, PhaseGate(theta)),
            ("u1", u1, cu1, PhaseGate(theta)),
            ("rx", rx, crx, Rotation(theta, 1.0, 0.0, 0.0)),
            ("ry", ry, cry, Rotation(theta, 0.0, 1.0, 0.0)),
            ("rz", rz, crz, Rotation(theta, 0.0, 0.0, 1.0))
        ] {
            IsSingle(name, gate(angle, _), matrix);
            IsControlled($"controlled {name}", controlledGate(angle, _, _), matrix);
        }
        IsSingle("gphase", _ => gphase(angle), Scaled(Phase(theta), PhaseGate(0.0)));
        for (axis, phi) in Angles() {
            IsSingle("r", r(angle, axis, _), Rotation(theta, Cos(phi), Sin(phi), 0.0));
        }
    }
}

/// The sums of these angles include exactly 2π, where the sign of `u3` turns.
@Test()
operation GeneralGates() : Unit {
    let angles = Angles() + [(Angle(0, 4), 0.0)];
    let halfOfSum = sum -> ((sum + 1e-12) % (2.0 * PI())) / 2.0;
    for (b, phi) in angles {
        for (c, lambda) in angles {
            for (a, theta) in angles {
                let general = GeneralGate(theta, phi, lambda);
                IsSingle("U", U(a, b, c, _), general);
                IsControlled("cu", cu(a, b, c, Angle(1, 3), _, _), Scaled(Phase(PI() / 4.0 - theta / 2.0), general));
                let special = Scaled(Phase(-halfOfSum(theta + phi + lambda)), general);
                IsSingle("u3", u3(a, b, c, _), special);
                IsControlled("cu3", cu3(a, b, c, _, _), special);
            }
            IsSingle("u2", u2(b, c, _), Scaled(Phase(-halfOfSum(PI() / 2.0 + phi + lambda)), GeneralGate(PI() / 2.0, phi, lambda)));
        }
    }
}

@Test()
operation RotationsOfPairs() : Unit {
    for (angle, theta) in Angles() {
        let (forth, back) = (Rotation(theta, 1.0, 0.0, 0.0), Rotation(theta, -1.0, 0.0, 0.0));
        let (up, down) = (Rotation(theta, 0.0, 0.0, 1.0), Rotation(theta, 0.0, 0.0, -1.0));
        IsProduct("rxx", qs => rxx(angle, qs[0], qs[1]), [Acting(2, [0, 3], forth), Acting(2, [1, 2], forth)]);
        IsProduct("ryy", qs => ryy(angle, qs[0], qs[1]), [Acting(2, [0, 3], back), Acting(2, [1, 2], forth)]);
        IsProduct("rzz", qs => rzz(angle, qs[0], qs[1]), [Acting(2, [0, 1], up), Acting(2, [2, 3], down)]);
        let phased = Scaled(Phase(theta / 2.0), Acting(2, [0, 1], forth));
        IsProduct("rzx", qs => rzx(angle, qs[0], qs[1]), [phased, Acting(2, [2, 3], back)]);
        for (axis, beta) in Angles() {
            let turn = Rotation(theta, Cos(beta), Sin(beta), 0.0);
            IsProduct("xx_plus_yy", qs => xx_plus_yy(angle, axis, qs[0], qs[1]), [Acting(2, [2, 1], turn)]);
            IsProduct("xx_minus_yy", qs => xx_minus_yy(angle, axis, qs[0], qs[1]), [Acting(2, [0, 3], turn)]);
        }
    }
}

@Test()
operation WiderGates() : Unit {
    let (pauliX, pauliY, pauliZ) = (Axis(1.0, 0.0, 0.0), Axis(0.0, 1.0, 0.0), Axis(0.0, 0.0, 1.0));
    IsProduct("swap", qs => swap(qs[0], qs[1]), [Acting(2, [1, 2], pauliX)]);
    IsProduct("cswap", qs => cswap(qs[0], qs[1], qs[2]), [Acting(3, [5, 6], pauliX)]);
    IsProduct("dcx", qs => dcx(qs[0], qs[1]), [Acting(2, [1, 3], pauliX), Acting(2, [2, 3], pauliX)]);
    let (o, a, b) = (Real(0.0), Real(Sqrt(0.5)), Complex(0.0, Sqrt(0.5)));
    IsProduct("ecr", qs => ecr(qs[0], qs[1]), [[[o, o, a, b], [o, o, b, a], [a, -b, o, o], [-b, a, o, o]]]);
    IsProduct("ccx", qs => ccx(qs[0], qs[1], qs[2]), [Under(2, pauliX)]);
    IsProduct("ccz", qs => ccz(qs[0], qs[1], qs[2]), [Under(2, pauliZ)]);
    IsProduct("rccx", qs => rccx(qs[0], qs[1], qs[2]), [Acting(3, [4, 5], pauliZ), Under(2, pauliY)]);
    IsProduct("c3x", qs => c3x(qs[0], qs[1], qs[2], qs[3]), [Under(3, pauliX)]);
    IsProduct("c3sqrtx", qs => c3sqrtx(qs[0], qs[1], qs[2], qs[3]), [Under(3, RootOfX(1.0))]);
    let timesI = Scaled(Complex(0.0, 1.0), _);
    IsProduct("rc3x", qs => rc3x(qs[0], qs[1], qs[2], qs[3]), [Acting(4, [12, 13], timesI(pauliZ)), Under(3, timesI(pauliY))]);
}

@Test()
operation PostselectionAndCheckedMeasurement() : Unit {
    use (qubit, partner) = (Qubit(), Qubit());
    for (number, result) in Enumerated([Zero, One]) {
        H(qubit);
        CNOT(qubit, partner);
        __quantum__qis__barrier__body();
        postselectz(result, qubit);
        Fact(mresetz_checked(partner) == number and CheckZero(partner), $"the partner of {result}");
        Reset(qubit);
    }
    ConfigureQubitLoss(1.0);
    X(qubit);
    ConfigureQubitLoss(0.0);
    Fact(mresetz_checked(qubit) == 2, "a lost qubit");
}
