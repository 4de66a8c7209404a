namespace Microsoft.Quantum.Simulation {
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Oracles;

    /// # Summary
    /// Applies `statePrepUnitary` and `adiabaticUnitary` to `qubits`, and returns what
    /// `phaseEstAlgorithm` finds for `qpeUnitary` on that state.
    operation AdiabaticStateEnergyUnitary(
        statePrepUnitary : (Qubit[] => Unit),
        adiabaticUnitary : (Qubit[] => Unit),
        qpeUnitary : (Qubit[] => Unit is Adj + Ctl),
        phaseEstAlgorithm : ((DiscreteOracle, Qubit[]) => Double),
        qubits : Qubit[]
    ) : Double {
        statePrepUnitary(qubits);
        adiabaticUnitary(qubits);
        phaseEstAlgorithm(OracleToDiscrete(qpeUnitary), qubits)
    }

    /// # Summary
    /// Prepares `nQubits` fresh qubits, and returns what `phaseEstAlgorithm` finds for `qpeUnitary` on
    /// them. The phase is neither negated nor divided by a time.
    operation EstimateEnergy(
        nQubits : Int,
        statePrepUnitary : (Qubit[] => Unit),
        qpeUnitary : (Qubit[] => Unit is Adj + Ctl),
        phaseEstAlgorithm : ((DiscreteOracle, Qubit[]) => Double)
    ) : Double {
        EstimateEnergyWithAdiabaticEvolution(nQubits, statePrepUnitary, NoOp, qpeUnitary, phaseEstAlgorithm)
    }

    /// # Summary
    /// `EstimateEnergy` with `adiabaticUnitary` applied after the preparation.
    operation EstimateEnergyWithAdiabaticEvolution(
        nQubits : Int,
        statePrepUnitary : (Qubit[] => Unit),
        adiabaticUnitary : (Qubit[] => Unit),
        qpeUnitary : (Qubit[] => Unit is Adj + Ctl),
        phaseEstAlgorithm : ((DiscreteOracle, Qubit[]) => Double)
    ) : Double {
        use qubits = Qubit[nQubits];
        let phase = AdiabaticStateEnergyUnitary(statePrepUnitary, adiabaticUnitary, qpeUnitary, phaseEstAlgorithm, qubits);
        ResetAll(qubits);
        phase
    }
}
