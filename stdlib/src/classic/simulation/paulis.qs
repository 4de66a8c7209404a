namespace Microsoft.Quantum.Simulation {
    open Microsoft.Quantum.Canon;
    open Std.Arrays;
    open Std.Diagnostics;

    /// # Summary
    /// The Pauli with this code: 0 is I, 1 is X, 2 is Y and 3 is Z.
    function IntToPauli(idx : Int) : Pauli {
        RequireIndex(idx, 4, "idx");
        [PauliI, PauliX, PauliY, PauliZ][idx]
    }

    /// # Summary
    /// `IntToPauli` of each code.
    function IntsToPaulis(ints : Int[]) : Pauli[] {
        Mapped(IntToPauli, ints)
    }

    /// # Summary
    /// The coefficient of a term, which is its first `Double`.
    function PauliCoefficientFromGenIdx(generatorIndex : GeneratorIndex) : Double {
        let ((_, numbers), _) = generatorIndex!;
        RequireNonEmpty(numbers, "the coefficients of `generatorIndex`");
        numbers[0]
    }

    /// # Summary
    /// The Paulis of a term, and the indices of the qubits that they act on.
    function PauliStringFromGenIdx(generatorIndex : GeneratorIndex) : (Pauli[], Int[]) {
        let ((codes, _), qubits) = generatorIndex!;
        (IntsToPaulis(codes), qubits)
    }

    /// # Summary
    /// The evolution under one term c·P, which for a time t is exp(+ictP).
    function PauliEvolutionFunction(generatorIndex : GeneratorIndex) : EvolutionUnitary {
        let ((paulis, indices), coefficient) = (PauliStringFromGenIdx(generatorIndex), PauliCoefficientFromGenIdx(generatorIndex));
        EvolutionUnitary((time, qubits) => Exp(paulis, coefficient * time, Picked(indices, qubits, "generatorIndex")))
    }

    /// # Summary
    /// Reads `GeneratorIndex((codes, [c]), qubits)` as c times a Pauli string P, with the codes of
    /// `IntToPauli`. A time t applies exp(+ictP).
    function PauliEvolutionSet() : EvolutionSet {
        EvolutionSet(PauliEvolutionFunction)
    }
}
