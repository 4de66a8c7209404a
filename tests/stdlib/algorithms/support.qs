namespace Algorithms {
    open Microsoft.Quantum.Arithmetic;
    open Microsoft.Quantum.Arrays;
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Convert;
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Intrinsic;
    open Microsoft.Quantum.Math;

    function Near(actual : Double, expected : Double, tolerance : Double) : Unit {
        Fact(AbsD(actual - expected) <= tolerance, $"expected {expected}, but found {actual}");
    }

    /// Under a control, so that the global phase counts.
    operation SameUnitary(name : String, width : Int, op : Qubit[] => Unit is Adj + Ctl, expected : Qubit[] => Unit is Adj + Ctl) : Unit {
        let controlledOp = qs => Controlled op([Tail(qs)], Most(qs));
        let controlledExpected = qs => Controlled expected([Tail(qs)], Most(qs));
        Fact(Std.Diagnostics.CheckOperationsAreEqual(width + 1, controlledOp, controlledExpected), name);
    }

    /// For an operation that has only `Adjoint`: both directions, up to a global phase.
    operation SameAdjoint(name : String, width : Int, op : Qubit[] => Unit is Adj, expected : Qubit[] => Unit is Adj) : Unit {
        Fact(Std.Diagnostics.CheckOperationsAreEqual(width, op, expected), name);
        Fact(Std.Diagnostics.CheckOperationsAreEqual(width, Adjoint op, Adjoint expected), $"adjoint {name}");
    }

    /// For an operation that has only `Controlled`: alone, and under a control.
    operation SameControlled(name : String, width : Int, op : Qubit[] => Unit is Ctl, expected : Qubit[] => Unit is Adj + Ctl) : Unit {
        Fact(Std.Diagnostics.CheckOperationsAreEqual(width, op, expected), name);
        let controlledOp = qs => Controlled op([Tail(qs)], Most(qs));
        let controlledExpected = qs => Controlled expected([Tail(qs)], Most(qs));
        Fact(Std.Diagnostics.CheckOperationsAreEqual(width + 1, controlledOp, controlledExpected), $"controlled {name}");
    }

    /// `SameUnitary` for the body and the adjoint, each alone and under a control.
    operation SameInEachForm(name : String, width : Int, op : Qubit[] => Unit is Adj + Ctl, expected : Qubit[] => Unit is Adj + Ctl) : Unit {
        SameControlled(name, width, op, expected);
        SameControlled($"adjoint {name}", width, Adjoint op, Adjoint expected);
    }

    /// `entry(row, column)` is the matrix of `op`, whose first qubit is the least significant bit.
    operation HasMatrix(name : String, width : Int, op : Qubit[] => Unit is Adj + Ctl, entry : (Int, Int) -> Complex) : Unit {
        let indices = 0..2 ^ width - 1;
        let matrix = MappedOverRange(row -> MappedOverRange(entry(row, _), indices), indices);
        SameUnitary(name, width, op, qs => Std.Intrinsic.ApplyUnitary(matrix, Reversed(qs)));
    }

    operation Permutes(name : String, width : Int, op : Qubit[] => Unit is Adj + Ctl, image : Int -> Int) : Unit {
        HasMatrix(name, width, op, (row, column) -> Complex(row == image(column) ? 1.0 | 0.0, 0.0));
    }

    /// The amplitude at `index` of the state that `prepare` makes from zero, by a Hadamard test.
    operation HasAmplitude(width : Int, prepare : Qubit[] => Unit is Adj + Ctl, index : Int, expected : Complex, tolerance : Double) : Unit {
        use (probe, qs) = (Qubit(), Qubit[width]);
        within {
            H(probe);
            Controlled prepare([probe], qs);
            Controlled ApplyXorInPlace([probe], (index, LittleEndian(qs)));
        } apply {
            for (axis, part) in [(PauliX, expected::Real), (PauliY, expected::Imag)] {
                AssertMeasurementProbability([axis], [probe], Zero, (1.0 + part) / 2.0, $"amplitude {index}", tolerance);
            }
        }
    }

    /// Tries `op` on every list of numbers below `limits`, each in a register of the matching width.
    operation Computes(name : String, widths : Int[], limits : Int[], op : Qubit[][] => Unit, expected : Int[] -> Int[]) : Unit {
        use qs = Qubit[Fold(PlusI, 0, widths)];
        let registers = Partitioned(Most(widths), qs);
        IterateThroughCartesianProduct(limits, inputs => {
            ApplyToEach(Std.Canon.ApplyXorInPlace, Zipped(inputs, registers));
            op(registers);
            let outputs = ForEach(Std.Measurement.MeasureInteger, registers);
            AllEqualityFactI(outputs, expected(inputs), $"{name} on {inputs}");
        });
    }

    function Bit(truth : Bool) : Int {
        return truth ? 1 | 0;
    }
}
