// The namespaces of 2018.
namespace Tests.OldNames {
    open Microsoft.Quantum.Arrays;
    open Microsoft.Quantum.Extensions.Bitwise;
    open Microsoft.Quantum.Extensions.Convert;
    open Microsoft.Quantum.Extensions.Math;
    open Microsoft.Quantum.Extensions.Testing;
    open Microsoft.Quantum.Primitive;

    function Same<'T : Eq + Show>(actual : 'T, expected : 'T) : Unit {
        if actual != expected {
            fail $"expected {expected}, but found {actual}";
        }
    }

    @Microsoft.Quantum.Diagnostics.Test("QuantumSimulator")
    function BitsAndConversions() : Unit {
        Same([And(12, 10), Or(12, 10), Xor(12, 10), Not(5), Parity(7)], [8, 14, 6, -6, 1]);
        Same(Mapped(f -> f([PauliX, PauliZ]), [XBits, ZBits, PauliArrayToInt]), [1, 2, 9]);
        Same((BigIntToBools(-1L), BoolsToBigInt([false, true])), ([true, size = 8], 2L));
        Same((ToBigInt(2), ToDouble(2)), (2L, 2.0));
        Same([ToStringB(false), ToStringD(0.5), ToStringI(7)], ["False", "0.5", "7"]);
        Same([ToStringDFormat(0.5, "F2"), ToStringIFormat(7, "D2")], ["0.50", "07"]);
    }

    @Microsoft.Quantum.Diagnostics.Test("QuantumSimulator")
    function Maths() : Unit {
        Same([AbsB(-2L), MaxB(1L, 2L), MinB(1L, 2L), ModPowB(2L, 5L, 7L)], [2L, 2L, 1L, 4L]);
        Same([AbsI(-2), MaxI(1, 2), MinI(1, 2), SignB(-2L), SignD(2.0), SignI(0)], [2, 2, 1, -1, 1, 0]);
        Same(DivRemB(7L, 2L), (3L, 1L));
        Same(Mapped(f -> (f(1.7), f(-1.7)), [Ceiling, Floor, Round, Truncate]), [(2, -1), (1, -2), (2, -2), (1, -1)]);
        let thousandths = Mapped(x -> Round(1000.0 * x), _);
        Same(thousandths([PI(), E()]), [3142, 2718]);
        let circular = Mapped(f -> f(0.5), [Sin, Cos, Tan, ArcSin, ArcCos, ArcTan]);
        Same(thousandths(circular), [479, 878, 546, 524, 1047, 464]);
        let others = Mapped(f -> f(0.5), [Sinh, Cosh, Tanh, ExpD, Log, Log10, Sqrt, AbsD]);
        Same(thousandths(others), [521, 1128, 462, 1649, -693, -301, 707, 500]);
        let binary = Mapped(f -> f(3.0, 2.0), [ArcTan2, IEEERemainder, MaxD, MinD, PowD]);
        Same(thousandths(binary), [983, -1000, 3000, 2000, 9000]);
    }

    @Microsoft.Quantum.Diagnostics.Test("QuantumSimulator")
    operation Assertions() : Unit {
        using (qubit = Qubit()) {
            AssertAllZero([qubit]);
            AssertAllZeroTol([qubit], 1e-12);
            X(qubit);
            AssertQubit(One, qubit);
            AssertQubitTol(One, qubit, 1e-12);
            AssertQubitState((Complex(0.0, 0.0), Complex(0.0, 1.0)), qubit, 1e-12);
            Reset(qubit);
        }
        for (assert in [AssertOperationsEqualReferenced, AssertOperationsEqualInPlace, AssertOperationsEqualInPlaceCompBasis]) {
            assert(qs => Rx(PI(), qs[0]), qs => X(qs[0]), 1);
        }
    }
}
