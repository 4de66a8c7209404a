namespace Microsoft.Quantum.Synthesis {
    open Std.Convert;
    open Std.Math;

    /// # Summary
    /// The Clifford operator Eᵉ·Xˣ·Sˢ·ω^`Omega`, where ω = exp(iπ/4) and E = H·S³·ω³ turns the three
    /// axes into one another.
    newtype SingleQubitClifford = (E : Int, S : Int, X : Int, Omega : Int);

    /// # Summary
    /// The identity.
    function Identity1C() : SingleQubitClifford {
        SingleQubitClifford(0, 0, 0, 0)
    }

    /// # Summary
    /// Applies `op` to `target`, with its phase.
    operation Apply1C(op : SingleQubitClifford, target : Qubit) : Unit is Adj + Ctl {
        Exp([], PI() / 4.0 * IntAsDouble(ModulusI(op.Omega + 3 * ModulusI(op.E, 3), 8)), []);
        for _ in 1..ModulusI(op.S, 4) {
            S(target);
        }
        if op.X % 2 != 0 {
            X(target);
        }
        for _ in 1..ModulusI(op.E, 3) {
            Adjoint S(target);
            H(target);
        }
    }

    /// # Summary
    /// `Apply1C` as an operation on a qubit.
    function SingleQubitCliffordAsOperation(clifford : SingleQubitClifford) : (Qubit => Unit is Adj + Ctl) {
        Apply1C(clifford, _)
    }

    /// # Summary
    /// A Pauli gate, with its usual phase.
    function PauliAsSingleQubitClifford(pauli : Pauli) : SingleQubitClifford {
        let isFlip = pauli == PauliX or pauli == PauliY;
        SingleQubitClifford(0, pauli == PauliY or pauli == PauliZ ? 2 | 0, isFlip ? 1 | 0, pauli == PauliY ? 2 | 0)
    }

    /// # Summary
    /// The product of the two, in which `right` acts first. Its exponents are the smallest that are not
    /// negative.
    function Times1C(left : SingleQubitClifford, right : SingleQubitClifford) : SingleQubitClifford {
        CliffordOf(MatrixProduct(CliffordMatrix(left), CliffordMatrix(right)))
    }

    /// # Summary
    /// The inverse of `op`.
    function Inverse1C(op : SingleQubitClifford) : SingleQubitClifford {
        CliffordOf(Dagger(CliffordMatrix(op)))
    }

    /// # Summary
    /// The Pauli that U·P·U† is, up to its sign, where U is `op` and P is `pauli`.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Action1C(SingleQubitClifford(0, 1, 0, 0), PauliX)}"); // PauliY
    /// ```
    function Action1C(op : SingleQubitClifford, pauli : Pauli) : Pauli {
        let image = Times1C(Times1C(op, PauliAsSingleQubitClifford(pauli)), Inverse1C(op));
        [PauliI, PauliX, PauliZ, PauliY][image.X + image.S]
    }

    /// # Summary
    /// Fails with `message` unless the two are the same operator, phase included.
    function EqualityFact1C(actual : SingleQubitClifford, expected : SingleQubitClifford, message : String) : Unit {
        if Times1C(actual, Inverse1C(expected))! != Identity1C()! {
            fail $"{message} (expected {expected}, but found {actual})";
        }
    }

    /// # Summary
    /// Fails with `message` unless `actual` is the identity, phase included.
    function IdentityFact1C(actual : SingleQubitClifford, message : String) : Unit {
        EqualityFact1C(actual, Identity1C(), message);
    }

    /// Row by row.
    internal function CliffordMatrix(op : SingleQubitClifford) : Complex[] {
        let (zero, one, turn) = (0.0 + 0.0i, 1.0 + 0.0i, PI() / 4.0 * IntAsDouble(op.Omega % 8));
        let phase = Complex(Cos(turn), Sin(turn));
        let e = [-0.5 + 0.5i, 0.5 + 0.5i, -0.5 + 0.5i, -0.5 - 0.5i];
        mutable matrix = [phase, zero, zero, phase];
        for (factor, count) in [([one, zero, zero, 1.0i], ModulusI(op.S, 4)), ([zero, one, one, zero], ModulusI(op.X, 2)), (e, ModulusI(op.E, 3))] {
            for _ in 1..count {
                matrix = MatrixProduct(factor, matrix);
            }
        }
        matrix
    }

    /// Tries the 24 operators for the one that differs from `matrix` by a phase alone.
    internal function CliffordOf(matrix : Complex[]) : SingleQubitClifford {
        for index in 0..23 {
            let candidate = SingleQubitClifford(index / 8, index % 4, index / 4 % 2, 0);
            let ratio = MatrixProduct(matrix, Dagger(CliffordMatrix(candidate)));
            let trace = ratio[0] + ratio[3];
            if AbsComplex(trace) > 1.9 {
                return candidate w/ Omega <- ModulusI(Round(4.0 * ArgComplex(trace) / PI()), 8);
            }
        }
        fail "the Clifford operators are closed under products";
    }

    internal function MatrixProduct(a : Complex[], b : Complex[]) : Complex[] {
        [a[0] * b[0] + a[1] * b[2], a[0] * b[1] + a[1] * b[3], a[2] * b[0] + a[3] * b[2], a[2] * b[1] + a[3] * b[3]]
    }

    internal function Dagger(a : Complex[]) : Complex[] {
        Std.Arrays.Mapped(z -> Complex(z.Real, -z.Imag), [a[0], a[2], a[1], a[3]])
    }
}
