namespace Microsoft.Quantum.Simulation {
    open Microsoft.Quantum.Arithmetic;
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Preparation;
    open Std.Arrays;
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// A unitary on an auxiliary and a system register. Between states in which the auxiliary register
    /// is zero, it acts on the system as the encoded operator.
    newtype BlockEncoding = ((Qubit[], Qubit[]) => Unit is Adj + Ctl);

    /// # Summary
    /// A `BlockEncoding` that is its own inverse.
    newtype BlockEncodingReflection = BlockEncoding;

    /// # Summary
    /// A block encoding that is chosen by the time in a third register.
    newtype TimeDependentBlockEncoding = ((Qubit[], Qubit[], Qubit[]) => Unit is Adj + Ctl);

    /// # Summary
    /// Encodes a weighted sum of unitaries. `statePreparation` gives index j the square root of its
    /// weight as amplitude, and `selector` applies unitary j there.
    function BlockEncodingByLCU<'T, 'S>(
        statePreparation : ('T => Unit is Adj + Ctl),
        selector : (('T, 'S) => Unit is Adj + Ctl)
    ) : (('T, 'S) => Unit is Adj + Ctl) {
        (index, system) => {
            within {
                statePreparation(index);
            } apply {
                selector(index, system);
            }
        }
    }

    /// # Summary
    /// `BlockEncodingByLCU` as a reflection, by `BlockEncodingToReflection`. It takes one more
    /// auxiliary qubit, which comes first.
    function BlockEncodingReflectionByLCU(
        statePreparation : (Qubit[] => Unit is Adj + Ctl),
        selector : ((Qubit[], Qubit[]) => Unit is Adj + Ctl)
    ) : BlockEncodingReflection {
        BlockEncodingToReflection(BlockEncoding(BlockEncodingByLCU(statePreparation, selector)))
    }

    /// # Summary
    /// Turns an encoding of A into a reflection that encodes (A + A†)/2. It takes one more auxiliary
    /// qubit, which comes first.
    function BlockEncodingToReflection(blockEncoding : BlockEncoding) : BlockEncodingReflection {
        BlockEncodingReflection(BlockEncoding((auxiliary, system) => {
            let (direction, rest) = HeadAndRest(auxiliary);
            within {
                H(direction);
            } apply {
                control (direction) { Adjoint blockEncoding!(rest, system); } else { blockEncoding!(rest, system); }
                X(direction);
            }
        }))
    }

    /// # Summary
    /// The walk that has the eigenvalues exp(i·arcsin h) and -exp(-i·arcsin h) for each eigenvalue h of
    /// the encoded operator.
    function QuantumWalkByQubitization(blockEncoding : BlockEncodingReflection) : ((Qubit[], Qubit[]) => Unit is Adj + Ctl) {
        (auxiliary, system) => {
            Exp([], -PI() / 2.0, []);
            RAll0(PI(), auxiliary);
            blockEncoding!!(auxiliary, system);
        }
    }

    /// # Summary
    /// For a sum H of Pauli terms, as in `PauliEvolutionSet`, returns the sum λ of the absolute values
    /// of its coefficients, and a reflection that encodes H/λ. The auxiliary register needs a basis
    /// state for each term.
    function PauliBlockEncoding(generatorSystem : GeneratorSystem) : (Double, BlockEncodingReflection) {
        let (count, termAt) = generatorSystem!;
        let terms = MappedOverRange(termAt, 0..count - 1);
        let weights = Mapped(term -> AbsD(PauliCoefficientFromGenIdx(term)), terms);
        let prepare = index => PrepareArbitraryStateD(Mapped(Sqrt, weights), LittleEndian(index));
        let unitaries = Mapped(term -> ApplySignedPauli(term, _), terms);
        let select = (index, system) => MultiplexOperations(unitaries, LittleEndian(index), system);
        let encoding = BlockEncoding(BlockEncodingByLCU(prepare, select));
        (Total(weights), BlockEncodingReflection(encoding))
    }

    internal operation ApplySignedPauli(term : GeneratorIndex, qubits : Qubit[]) : Unit is Adj + Ctl {
        let (paulis, indices) = PauliStringFromGenIdx(term);
        Std.Canon.ApplyPauli(paulis, Picked(indices, qubits, "generatorSystem"));
        if PauliCoefficientFromGenIdx(term) < 0.0 {
            Exp([], PI(), []);
        }
    }
}
