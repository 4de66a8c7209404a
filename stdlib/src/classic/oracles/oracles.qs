namespace Microsoft.Quantum.Oracles {
    open Microsoft.Quantum.Canon;

    /// # Summary
    /// Applies a unitary a given whole number of times.
    newtype DiscreteOracle = ((Int, Qubit[]) => Unit is Adj + Ctl);

    /// # Summary
    /// Evolves a register for a given time.
    newtype ContinuousOracle = ((Double, Qubit[]) => Unit is Adj + Ctl);

    /// # Summary
    /// Prepares a state from zero, and sets the qubit at the given index in the part of it that is
    /// wanted.
    newtype StateOracle = ((Int, Qubit[]) => Unit is Adj + Ctl);

    /// # Summary
    /// Prepares a state from zero.
    newtype DeterministicStateOracle = (Qubit[] => Unit is Adj + Ctl);

    /// # Summary
    /// Acts on an auxiliary register and a system register, whatever state the system is in.
    newtype ObliviousOracle = ((Qubit[], Qubit[]) => Unit is Adj + Ctl);

    /// # Summary
    /// Multiplies some subspace by exp(+iφ) for a given phase φ, and leaves the rest alone.
    newtype ReflectionOracle = (ApplyReflection : ((Double, Qubit[]) => Unit is Adj + Ctl));

    /// # Summary
    /// The oracle that applies `blackBoxOracle` as often as it is told to.
    ///
    /// # Example
    /// ```qsharp
    /// use qubit = Qubit();
    /// OracleToDiscrete(ApplyToEachCA(X, _))!(3, [qubit]);
    /// Message($"{MResetZ(qubit)}"); // One
    /// ```
    function OracleToDiscrete(blackBoxOracle : (Qubit[] => Unit is Adj + Ctl)) : DiscreteOracle {
        DiscreteOracle(ApplyPower(blackBoxOracle, _, _))
    }

    /// # Summary
    /// `stateOracle` with its flag fixed at `idxFlagQubit`.
    function DeterministicStateOracleFromStateOracle(
        idxFlagQubit : Int,
        stateOracle : StateOracle
    ) : DeterministicStateOracle {
        DeterministicStateOracle(stateOracle!(idxFlagQubit, _))
    }

    /// # Summary
    /// The same preparation, as an oracle that ignores the index of its flag.
    function StateOracleFromDeterministicStateOracle(deterministicStateOracle : DeterministicStateOracle) : StateOracle {
        StateOracle((_, register) => deterministicStateOracle!(register))
    }

    /// # Summary
    /// Prepares the auxiliary register with `ancillaOracle`, and then applies `signalOracle`.
    function ObliviousOracleFromDeterministicStateOracle(
        ancillaOracle : DeterministicStateOracle,
        signalOracle : ObliviousOracle
    ) : ObliviousOracle {
        ObliviousOracle((auxiliary, system) => {
            ancillaOracle!(auxiliary);
            signalOracle!(auxiliary, system);
        })
    }

    /// # Summary
    /// The reflection that gives its phase to the state which `oracle` prepares from zero.
    function ReflectionOracleFromDeterministicStateOracle(oracle : DeterministicStateOracle) : ReflectionOracle {
        ReflectionOracle((phase, register) => ApplyWithCA(Adjoint oracle!, RAll0(phase, _), register))
    }

    /// A negative power applies the adjoint.
    internal operation ApplyPower(
        unitary : (Qubit[] => Unit is Adj + Ctl),
        power : Int,
        register : Qubit[]
    ) : Unit is Adj + Ctl {
        for _ in 1..power {
            unitary(register);
        }
        for _ in 1..-power {
            Adjoint unitary(register);
        }
    }
}
