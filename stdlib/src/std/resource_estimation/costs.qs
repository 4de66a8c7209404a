namespace Std.ResourceEstimation {
    /// # Summary
    /// Adds the known costs of an operation on `arguments` to an estimate, in place of its gates.
    /// Make each cost with `TCount` or one of its kin. The adjoint adds the same, and a simulation
    /// ignores both.
    operation AccountForEstimates(estimates : (Int, Int)[], layout : Int, arguments : Qubit[]) : Unit is Adj {
        body ... {
            if layout != PSSPCLayout() {
                fail $"`layout` must be PSSPCLayout(), but is {layout}";
            }
            for (kind, amount) in estimates {
                if kind < 0 or kind > 5 or amount < 0 {
                    fail $"`estimates` holds {(kind, amount)}, which is not a cost";
                }
            }
            AddEstimate(estimates, arguments);
        }
        adjoint self;
    }

    /// Adds each amount to the total of its kind: 0 auxiliary qubits held for the moment, 1 T
    /// gates, 2 rotations, 3 rotation depth, 4 CCZ gates, 5 measurements. Ignored in a simulation.
    internal operation AddEstimate(estimates : (Int, Int)[], arguments : Qubit[]) : Unit {
        body intrinsic;
    }

    /// # Summary
    /// The cost of holding `amount` auxiliary qubits, for `AccountForEstimates`.
    function AuxQubitCount(amount : Int) : (Int, Int) {
        (0, amount)
    }

    /// # Summary
    /// The cost of `amount` T gates, for `AccountForEstimates`.
    function TCount(amount : Int) : (Int, Int) {
        (1, amount)
    }

    /// # Summary
    /// The cost of `amount` rotations by arbitrary angles, for `AccountForEstimates`.
    function RotationCount(amount : Int) : (Int, Int) {
        (2, amount)
    }

    /// # Summary
    /// The cost of `amount` layers of rotations, for `AccountForEstimates`.
    function RotationDepth(amount : Int) : (Int, Int) {
        (3, amount)
    }

    /// # Summary
    /// The cost of `amount` CCZ gates, for `AccountForEstimates`.
    function CczCount(amount : Int) : (Int, Int) {
        (4, amount)
    }

    /// # Summary
    /// The cost of `amount` measurements, for `AccountForEstimates`.
    function MeasurementCount(amount : Int) : (Int, Int) {
        (5, amount)
    }

    /// # Summary
    /// The only `layout` of `AccountForEstimates`: parallel synthesis, sequential Pauli
    /// computation.
    function PSSPCLayout() : Int {
        1
    }
}
