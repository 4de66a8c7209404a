namespace Microsoft.Quantum.Characterization {
    open Microsoft.Quantum.Arithmetic;
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Oracles;
    open Std.Arrays;
    open Std.Convert;
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// One interference experiment on `controlQubit`, which starts at zero and is left unmeasured. For
    /// an eigenvalue exp(iφ) and m = `power`, it gives `Zero` with probability cos²(m(φ - `theta`)/2).
    operation DiscretePhaseEstimationIteration(
        oracle : DiscreteOracle,
        power : Int,
        theta : Double,
        targetState : Qubit[],
        controlQubit : Qubit
    ) : Unit is Adj + Ctl {
        Interfere(oracle!(power, _), theta * IntAsDouble(power), targetState, controlQubit);
    }

    /// # Summary
    /// One interference experiment on `controlQubit`, which starts at zero and is left unmeasured. For
    /// an eigenvalue exp(iφt) at t = `time`, it gives `Zero` with probability cos²(t(φ - `theta`)/2).
    operation ContinuousPhaseEstimationIteration(
        oracle : ContinuousOracle,
        time : Double,
        theta : Double,
        targetState : Qubit[],
        controlQubit : Qubit
    ) : Unit is Adj + Ctl {
        Interfere(oracle!(time, _), theta * time, targetState, controlQubit);
    }

    /// # Summary
    /// For an eigenvalue exp(2πik/2ⁿ) of `oracle`, leaves k unmeasured in the n qubits of
    /// `controlRegister`, which must start at zero.
    ///
    /// # Example
    /// ```qsharp
    /// use (estimate, target) = (Qubit[3], Qubit());
    /// X(target);
    /// QuantumPhaseEstimation(OracleToDiscrete(ApplyToEachCA(T, _)), [target], BigEndian(estimate));
    /// Message($"{MResetEachZ(estimate)}"); // [Zero, Zero, One]
    /// Reset(target);
    /// ```
    operation QuantumPhaseEstimation(
        oracle : DiscreteOracle,
        targetState : Qubit[],
        controlRegister : BigEndian
    ) : Unit is Adj + Ctl {
        let bits = controlRegister!;
        for qubit in bits {
            AssertMeasurement([PauliZ], [qubit], Zero, "`controlRegister` must start at zero");
        }
        for i in IndexRange(bits) {
            H(bits[i]);
            Controlled oracle!([bits[i]], (1 <<< Length(bits) - 1 - i, targetState));
        }
        Adjoint QFT(controlRegister);
    }

    /// # Summary
    /// Estimates φ in radians, about -π to π, for an eigenvalue exp(iφ) of `oracle`, with one spare
    /// qubit. It follows Kimmel, Low and Yoder: the cosine and the sine of 2ʲφ are sampled for each j
    /// below `bitsPrecision`, and each refines the estimate. The error is about 2^-`bitsPrecision`.
    operation RobustPhaseEstimation(bitsPrecision : Int, oracle : DiscreteOracle, targetState : Qubit[]) : Double {
        RequireNonNegative(bitsPrecision, "bitsPrecision");
        use probe = Qubit();
        mutable estimate = 0.0;
        for bit in 0..bitsPrecision - 1 {
            // An early mistake costs the most, and early samples cost the least.
            let (power, samples) = (1 <<< bit, 4 * (bitsPrecision - bit) + 2);
            let scale = IntAsDouble(power);
            mutable sums = [0.0, 0.0];
            for _ in 1..samples {
                for (part, shift) in Enumerated([0.0, PI() / 2.0]) {
                    DiscretePhaseEstimationIteration(oracle, power, shift / scale, targetState, probe);
                    sums[part] += MResetZ(probe) == Zero ? 1.0 | -1.0;
                }
            }
            estimate += RealMod(ArcTan2(sums[1], sums[0]) - scale * estimate, 2.0 * PI(), -PI()) / scale;
        }
        estimate
    }

    internal operation Interfere(
        unitary : (Qubit[] => Unit is Adj + Ctl),
        shift : Double,
        target : Qubit[],
        probe : Qubit
    ) : Unit is Adj + Ctl {
        within {
            H(probe);
        } apply {
            Rz(-shift, probe);
            Controlled unitary([probe], target);
        }
    }
}
