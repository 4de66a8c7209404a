// The gates of an OpenQASM file that Q# lacks. Their angles are plain numbers, and do not wrap.
namespace Std.OpenQASM.Reader {
    open Std.Math;

    internal operation gphase(gamma : Double) : Unit is Adj + Ctl {
        Exp([], gamma, []);
    }

    /// Qiskit's general gate, whose first entry is real.
    internal operation u(theta : Double, phi : Double, lambda : Double, qubit : Qubit) : Unit is Adj + Ctl {
        R1(lambda, qubit);
        Ry(theta, qubit);
        R1(phi, qubit);
    }

    internal operation u2(phi : Double, lambda : Double, qubit : Qubit) : Unit is Adj + Ctl {
        u(PI() / 2.0, phi, lambda, qubit);
    }

    /// What `cu` controls.
    internal operation phased_u(theta : Double, phi : Double, lambda : Double, gamma : Double, qubit : Qubit) : Unit is Adj + Ctl {
        u(theta, phi, lambda, qubit);
        Exp([], gamma, []);
    }

    /// The general gate of OpenQASM 3.
    internal operation U(theta : Double, phi : Double, lambda : Double, qubit : Qubit) : Unit is Adj + Ctl {
        phased_u(theta, phi, lambda, theta / 2.0, qubit);
    }

    /// The `u3` of OpenQASM 3, whose determinant is 1.
    internal operation special_u3(theta : Double, phi : Double, lambda : Double, qubit : Qubit) : Unit is Adj + Ctl {
        Rz(lambda, qubit);
        Ry(theta, qubit);
        Rz(phi, qubit);
    }

    internal operation special_u2(phi : Double, lambda : Double, qubit : Qubit) : Unit is Adj + Ctl {
        special_u3(PI() / 2.0, phi, lambda, qubit);
    }

    internal operation wait(time : Double, qubit : Qubit) : Unit is Adj + Ctl {}

    internal operation r(theta : Double, phi : Double, qubit : Qubit) : Unit is Adj + Ctl {
        within {
            Rz(-phi, qubit);
        } apply {
            Rx(theta, qubit);
        }
    }

    internal operation rzx(theta : Double, first : Qubit, second : Qubit) : Unit is Adj + Ctl {
        Exp([PauliZ, PauliX], -theta / 2.0, [first, second]);
    }

    internal operation iswap(first : Qubit, second : Qubit) : Unit is Adj + Ctl {
        S(first);
        S(second);
        CZ(first, second);
        SWAP(first, second);
    }

    internal operation xx_plus_yy(theta : Double, beta : Double, first : Qubit, second : Qubit) : Unit is Adj + Ctl {
        within {
            Rz(beta, first);
        } apply {
            Rxx(theta / 2.0, first, second);
            Ryy(theta / 2.0, first, second);
        }
    }

    internal operation xx_minus_yy(theta : Double, beta : Double, first : Qubit, second : Qubit) : Unit is Adj + Ctl {
        within {
            X(second);
        } apply {
            xx_plus_yy(theta, beta, second, first);
        }
    }
}
