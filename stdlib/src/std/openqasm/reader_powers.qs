// Real powers of a gate on one qubit.
namespace Std.OpenQASM.Reader {
    open Std.Math;

    /// (γ, w, x, y, z) is exp(iγ)(w - ixX - iyY - izZ).
    internal newtype Turn = (Double, Double, Double, Double, Double);

    /// The gate `phased_u`.
    internal function TurnOf(theta : Double, phi : Double, lambda : Double, gamma : Double) : Turn {
        let (cos, sin) = (Cos(theta / 2.0), Sin(theta / 2.0));
        let (sum, difference) = ((phi + lambda) / 2.0, (phi - lambda) / 2.0);
        Turn(gamma + sum, cos * Cos(sum), -sin * Sin(difference), sin * Cos(difference), cos * Sin(sum))
    }

    internal function TurnAfter(later : Turn, earlier : Turn) : Turn {
        let ((gamma, w, x, y, z), (delta, a, b, c, d)) = (later!, earlier!);
        let real = w * a - x * b - y * c - z * d;
        Turn(gamma + delta, real, w * b + x * a + y * d - z * c, w * c + y * a + z * b - x * d, w * d + z * a + x * c - y * b)
    }

    /// The principal power, for which the phase of each eigenvalue is taken from (-π, π].
    internal function TurnRaised(turn : Turn, power : Double) : Turn {
        let (gamma, w, x, y, z) = turn!;
        let length = Sqrt(x * x + y * y + z * z);
        let half = ArcTan2(length, w);
        let (low, high) = (power * Principal(gamma - half), power * Principal(gamma + half));
        let scale = length == 0.0 ? 0.0 | Sin((high - low) / 2.0) / length;
        Turn((low + high) / 2.0, Cos((high - low) / 2.0), scale * x, scale * y, scale * z)
    }

    internal function Principal(angle : Double) : Double {
        let reduced = ArcTan2(Sin(angle), Cos(angle));
        // Rounding must not decide the root of -1.
        reduced < 1e-12 - PI() ? reduced + 2.0 * PI() | reduced
    }

    internal operation ApplyTurn(turn : Turn, qubit : Qubit) : Unit is Adj + Ctl {
        let (gamma, w, x, y, z) = turn!;
        let across = Sqrt(x * x + y * y);
        let half = ArcTan2(across == 0.0 ? z | Sqrt(across * across + z * z), w);
        within {
            if across != 0.0 {
                Rz(-ArcTan2(y, x), qubit);
                Ry(-ArcTan2(across, z), qubit);
            }
        } apply {
            R1(2.0 * half, qubit);
        }
        Exp([], gamma - half, []);
    }

    /// For a power of X, it is that power of SWAP.
    internal operation SwapByTurn(turn : Turn, first : Qubit, second : Qubit) : Unit is Adj + Ctl {
        within {
            CNOT(second, first);
        } apply {
            Controlled ApplyTurn([first], (turn, second));
        }
    }

    /// For a turn that is only a phase.
    internal function PhaseOfTurn(turn : Turn) : Double {
        let (gamma, w, _, _, z) = turn!;
        gamma - ArcTan2(z, w)
    }

    internal operation PhaseByTurn(turn : Turn) : Unit is Adj + Ctl {
        Exp([], PhaseOfTurn(turn), []);
    }

    /// The gate that applies that phase where its qubit has `value`.
    internal function TurnOfPhaseOn(turn : Turn, value : Bool) : Turn {
        let phase = PhaseOfTurn(turn);
        value ? TurnOf(0.0, 0.0, phase, 0.0) | TurnOf(0.0, 0.0, -phase, phase)
    }
}
