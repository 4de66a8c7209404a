namespace Microsoft.Quantum.Arithmetic {
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Diagnostics;
    open Std.Arrays;
    open Std.Diagnostics;

    /// # Summary
    /// Fails unless measuring the top qubit of `number` is sure to give `value`.
    operation AssertMostSignificantBit(value : Result, number : LittleEndian) : Unit is Adj + Ctl {
        RequireNonEmpty(number!, "number");
        AssertMeasurement([PauliZ], [Tail(number!)], value, "the most significant bit has the wrong value");
    }

    /// # Summary
    /// Fails unless the number that `number` holds in phases is sure to be less than `value`.
    operation AssertPhaseLessThan(value : Int, number : PhaseLittleEndian) : Unit is Adj + Ctl {
        if IsSimulating() {
            ApplyLEOperationOnPhaseLECA(AssertBelow(value, _, $"`number` must be less than {value}"), number);
        }
    }

    /// # Summary
    /// Fails unless the probability that `qubits` hold `stateIndex` is within `tolerance` of
    /// `expected`. The state is left as it was.
    operation AssertProbInt(stateIndex : Int, expected : Double, qubits : LittleEndian, tolerance : Double) : Unit {
        if IsSimulating() {
            RequireFits(stateIndex, Length(qubits!), "stateIndex");
            use matches = Qubit();
            within {
                control (qubits == stateIndex) { X(matches); }
            } apply {
                let message = $"the number {stateIndex} has the wrong probability";
                AssertMeasurementProbability([PauliZ], [matches], One, expected, message, tolerance);
            }
        }
    }

    /// Under controls, it concerns only the part of the state in which they are on.
    internal operation AssertBelow(bound : Int, number : LittleEndian, message : String) : Unit is Adj + Ctl {
        body ... {
            Controlled AssertBelow([], (bound, number, message));
        }
        adjoint self;
        controlled (controls, ...) {
            if IsSimulating() {
                use exceeds = Qubit();
                within {
                    control (controls and number >= bound) { X(exceeds); }
                } apply {
                    if OutcomeProbability([PauliZ], [exceeds], One, 0.0) > 1e-10 {
                        fail message;
                    }
                }
            }
        }
    }
}
