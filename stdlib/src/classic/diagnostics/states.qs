namespace Microsoft.Quantum.Diagnostics {
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// Fails with `msg` unless `Measure(bases, qubits)` would give `result` with the probability
    /// `prob`, to within `tolerance`. The state is not disturbed.
    ///
    /// The adjoint and controlled forms check nothing, here and in every assertion built on this
    /// one: an operation's claims about its own input need not hold when it runs in reverse.
    ///
    /// # Example
    /// ```qsharp
    /// use qubit = Qubit();
    /// H(qubit);
    /// AssertMeasurementProbability([PauliZ], [qubit], One, 0.5, "not a fair coin", 1e-10);
    /// Reset(qubit);
    /// ```
    operation AssertMeasurementProbability(bases : Pauli[], qubits : Qubit[], result : Result, prob : Double, msg : String, tolerance : Double) : Unit is Adj + Ctl {
        body ... {
            RequireSameLength(bases, qubits, "`bases` and `qubits`");
            if IsSimulating() {
                let actual = OutcomeProbability(bases, qubits, result, prob);
                if not (AbsD(actual - prob) <= tolerance) {
                    fail $"{msg} (expected {result} with probability {prob}, but found {actual})";
                }
            }
        }
        adjoint ... {}
        controlled (controls, ...) {}
    }

    /// # Summary
    /// Fails with `msg` unless `Measure(bases, qubits)` would be certain, to within 1e-10, to give
    /// `result`. The state is not disturbed.
    operation AssertMeasurement(bases : Pauli[], qubits : Qubit[], result : Result, msg : String) : Unit is Adj + Ctl {
        AssertMeasurementProbability(bases, qubits, result, 1.0, msg, 1e-10);
    }

    /// # Summary
    /// Fails unless measuring `q` would give `expected` with a probability within `tolerance` of 1.
    operation AssertQubitWithinTolerance(expected : Result, q : Qubit, tolerance : Double) : Unit is Adj + Ctl {
        AssertMeasurementProbability([PauliZ], [q], expected, 1.0, "the qubit is in the wrong state", tolerance);
    }

    /// # Summary
    /// Fails unless measuring `q` would be certain, to within 1e-10, to give `expected`.
    operation AssertQubit(expected : Result, q : Qubit) : Unit is Adj + Ctl {
        AssertQubitWithinTolerance(expected, q, 1e-10);
    }

    /// # Summary
    /// Fails unless each qubit would give `Zero` with a probability within `tolerance` of 1.
    operation AssertAllZeroWithinTolerance(qubits : Qubit[], tolerance : Double) : Unit is Adj + Ctl {
        for qubit in qubits {
            AssertQubitWithinTolerance(Zero, qubit, tolerance);
        }
    }

    /// # Summary
    /// Fails unless each qubit is in |0⟩, to within a probability of 1e-10.
    operation AssertAllZero(qubits : Qubit[]) : Unit is Adj + Ctl {
        AssertAllZeroWithinTolerance(qubits, 1e-10);
    }

    /// # Summary
    /// Fails unless a qubit is in the state a|0⟩ + b|1⟩, up to a global phase, where `expected` is
    /// (a, b). `tolerance` bounds the error in the probabilities of measuring X, Y and Z.
    operation AssertQubitIsInStateWithinTolerance(expected : (Complex, Complex), register : Qubit, tolerance : Double) : Unit is Adj + Ctl {
        let (a, b) = expected;
        let norm = AbsSquaredComplex(a) + AbsSquaredComplex(b);
        if not (AbsD(norm - 1.0) <= MaxD(2.0 * tolerance, 1e-12)) {
            fail $"`expected` must be normalized, but its squared norm is {norm}";
        }
        let overlap = TimesC(Complex(a.Real, -a.Imag), b);
        let chances = [(PauliX, norm / 2.0 + overlap.Real), (PauliY, norm / 2.0 + overlap.Imag), (PauliZ, AbsSquaredComplex(a))];
        for (basis, chance) in chances {
            AssertMeasurementProbability([basis], [register], Zero, chance, $"the qubit's state is wrong along {basis}", tolerance);
        }
    }

    /// # Summary
    /// Fails unless a qubit is in the state (exp(iφ)|0⟩ + exp(-iφ)|1⟩)/√2, up to a global phase,
    /// where φ is `expected`. Note that the relative phase is **-2φ**.
    operation AssertPhase(expected : Double, qubit : Qubit, tolerance : Double) : Unit {
        let (real, imag) = (Cos(expected) / Sqrt(2.0), Sin(expected) / Sqrt(2.0));
        AssertQubitIsInStateWithinTolerance((Complex(real, imag), Complex(real, -imag)), qubit, tolerance);
    }
}
