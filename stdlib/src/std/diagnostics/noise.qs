namespace Std.Diagnostics {
    /// # Summary
    /// From now on, each qubit suffers an X, Y or Z error with these probabilities after every gate
    /// on it and before every measurement of it. Fails if one is negative or their sum exceeds 1.
    function ConfigurePauliNoise(px : Double, py : Double, pz : Double) : Unit {
        body intrinsic;
    }

    /// # Summary
    /// From now on, a qubit is lost with probability `p` wherever Pauli noise could strike it. A
    /// lost qubit is reset and ignores gates. Measuring it gives `Loss`, which `IsLossResult`
    /// detects; that or a reset brings it back in |0⟩. Fails unless `p` is in [0, 1].
    function ConfigureQubitLoss(p : Double) : Unit {
        body intrinsic;
    }

    /// # Summary
    /// Exposes a qubit to the configured noise once, without applying a gate. Under a noise model,
    /// these are the channels of `idle`.
    operation ApplyIdleNoise(qubit : Qubit) : Unit {
        body intrinsic;
    }

    /// # Summary
    /// The argument of `ConfigurePauliNoise` for an X error with probability `p`.
    function BitFlipNoise(p : Double) : (Double, Double, Double) {
        (p, 0.0, 0.0)
    }

    /// # Summary
    /// The argument of `ConfigurePauliNoise` for a Z error with probability `p`.
    function PhaseFlipNoise(p : Double) : (Double, Double, Double) {
        (0.0, 0.0, p)
    }

    /// # Summary
    /// The argument of `ConfigurePauliNoise` for an error with probability `p` that is equally
    /// likely to be X, Y or Z.
    function DepolarizingNoise(p : Double) : (Double, Double, Double) {
        (p / 3.0, p / 3.0, p / 3.0)
    }

    /// # Summary
    /// The argument of `ConfigurePauliNoise` that turns noise off.
    function NoNoise() : (Double, Double, Double) {
        (0.0, 0.0, 0.0)
    }
}
