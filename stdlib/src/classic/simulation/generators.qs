namespace Microsoft.Quantum.Simulation {
    open Std.Arrays;
    open Std.Diagnostics;

    /// # Summary
    /// One term of a generator: numbers that say what it is, of which the first `Double` is its
    /// coefficient, and the indices of the qubits that it acts on. An `EvolutionSet` gives it its
    /// meaning.
    newtype GeneratorIndex = ((Int[], Double[]), Int[]);

    /// # Summary
    /// A sum of terms: their number, and a function that gives each.
    newtype GeneratorSystem = (Int, (Int -> GeneratorIndex));

    /// # Summary
    /// A generator for each point of a schedule that runs from 0 to 1.
    newtype TimeDependentGeneratorSystem = (Double -> GeneratorSystem);

    /// # Summary
    /// The name that some guides give to `TimeDependentGeneratorSystem`.
    @Deprecated("Microsoft.Quantum.Simulation.TimeDependentGeneratorSystem")
    newtype GeneratorSystemTimeDependent = (Double -> GeneratorSystem);

    /// # Summary
    /// The number of terms in a system.
    function GetGeneratorSystemNTerms(generatorSystem : GeneratorSystem) : Int {
        Fst(generatorSystem!)
    }

    /// # Summary
    /// The function that gives each term of a system.
    function GetGeneratorSystemFunction(generatorSystem : GeneratorSystem) : (Int -> GeneratorIndex) {
        Snd(generatorSystem!)
    }

    /// # Summary
    /// A term with the coefficient zero, whatever `idxTerm` is.
    function IdentityGeneratorIndex(idxTerm : Int) : GeneratorIndex {
        GeneratorIndex(([0], [0.0]), [0])
    }

    /// # Summary
    /// The system with no terms.
    function IdentityGeneratorSystem() : GeneratorSystem {
        GeneratorSystem(0, IdentityGeneratorIndex)
    }

    /// # Summary
    /// The system that has no terms at any time.
    function IdentityTimeDependentGeneratorSystem() : TimeDependentGeneratorSystem {
        TimeDependentGeneratorSystem(_ -> IdentityGeneratorSystem())
    }

    /// # Summary
    /// The same term with its coefficient, the first `Double`, times `multiplier`.
    function MultiplyGeneratorIndex(multiplier : Double, generatorIndex : GeneratorIndex) : GeneratorIndex {
        let ((kind, numbers), qubits) = generatorIndex!;
        GeneratorIndex((kind, numbers w/ 0 <- multiplier * PauliCoefficientFromGenIdx(generatorIndex)), qubits)
    }

    /// # Summary
    /// The same system with every coefficient times `multiplier`.
    function MultiplyGeneratorSystem(multiplier : Double, generatorSystem : GeneratorSystem) : GeneratorSystem {
        let (count, termAt) = generatorSystem!;
        GeneratorSystem(count, index -> MultiplyGeneratorIndex(multiplier, termAt(index)))
    }

    /// # Summary
    /// The terms of the first system, followed by those of the second.
    function AddGeneratorSystems(generatorSystemA : GeneratorSystem, generatorSystemB : GeneratorSystem) : GeneratorSystem {
        let ((countA, termOfA), (countB, termOfB)) = (generatorSystemA!, generatorSystemB!);
        GeneratorSystem(countA + countB, index -> index < countA ? termOfA(index) | termOfB(index - countA))
    }

    /// # Summary
    /// The terms of each system in turn.
    function SumGeneratorSystems(generatorSystems : GeneratorSystem[]) : GeneratorSystem {
        Fold(AddGeneratorSystems, IdentityGeneratorSystem(), generatorSystems)
    }

    /// # Summary
    /// At the point s of its schedule, this is 1 - s times the first system plus s times the second.
    function InterpolateGeneratorSystems(
        generatorSystemStart : GeneratorSystem,
        generatorSystemEnd : GeneratorSystem
    ) : TimeDependentGeneratorSystem {
        TimeDependentGeneratorSystem(s -> AddGeneratorSystems(
            MultiplyGeneratorSystem(1.0 - s, generatorSystemStart),
            MultiplyGeneratorSystem(s, generatorSystemEnd)
        ))
    }
}
