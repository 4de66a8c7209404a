namespace Microsoft.Quantum.Random {
    open Microsoft.Quantum.Math;
    open Microsoft.Quantum.Synthesis;
    open Std.Arrays;

    /// # Summary
    /// Draws an index of `probs`, each with a chance in proportion to its weight there. Gives -1 if
    /// no weight is positive. Fails if one is negative or not finite.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{DrawCategorical([0.0, 3.0, 0.0])}"); // 1
    /// ```
    operation DrawCategorical(probs : Double[]) : Int {
        for weight in probs {
            if weight < 0.0 or not IsFinite(weight) {
                fail $"`probs` must hold finite weights that are not negative, but holds {weight}";
            }
        }
        mutable (chosen, rest) = (-1, DrawRandomDouble(0.0, Fold(PlusD, 0.0, probs)));
        // If rounding leaves some of the draw over, the last positive weight takes it.
        for index in IndexRange(probs) {
            if rest >= 0.0 and probs[index] > 0.0 {
                chosen = index;
                rest -= probs[index];
            }
        }
        chosen
    }

    /// # Summary
    /// Draws `PauliI`, `PauliX`, `PauliY` or `PauliZ`, each with the chance 1/4.
    operation DrawRandomPauli() : Pauli {
        [PauliI, PauliX, PauliY, PauliZ][DrawRandomInt(0, 3)]
    }

    /// # Summary
    /// Draws one of the 192 single-qubit Clifford operators, phases included, uniformly.
    operation DrawRandomSingleQubitClifford() : SingleQubitClifford {
        SingleQubitClifford(DrawRandomInt(0, 2), DrawRandomInt(0, 3), DrawRandomInt(0, 1), DrawRandomInt(0, 7))
    }

    /// # Summary
    /// Draws an index, and gives true and the element of `data` there. If the index is out of
    /// range, it gives false and the default value of the type.
    operation MaybeChooseElement<'T>(data : 'T[], indexDistribution : DiscreteDistribution) : (Bool, 'T) {
        let index = indexDistribution::Sample();
        0 <= index and index < Length(data) ? (true, data[index]) | (false, (new 'T[1])[0])
    }
}
