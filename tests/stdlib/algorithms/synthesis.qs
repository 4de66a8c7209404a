namespace Algorithms {
    open Microsoft.Quantum.Arithmetic;
    open Microsoft.Quantum.Arrays;
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Convert;
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Intrinsic;
    open Microsoft.Quantum.Math;
    open Microsoft.Quantum.Synthesis;

    @Test("QuantumSimulator")
    operation PermutationsAreSynthesized() : Unit {
        for seed in 1..12 {
            let perm = Sorted((a, b) -> ExpModI(a + 2, seed, 101) <= ExpModI(b + 2, seed, 101), SequenceI(0, 15));
            for synthesize in [ApplyPermutationUsingTransformation, ApplyPermutationUsingDecomposition] {
                Permutes($"{synthesize} of {perm}", 4, qs => synthesize(perm, LittleEndian(qs)), j -> perm[j]);
            }
            Permutes("in order", 4, qs => ApplyPermutationUsingDecompositionWithVariableOrder(perm, [2, 0, 3, 1], LittleEndian(qs)), j -> perm[j]);
        }
    }

    @Test("QuantumSimulator")
    operation EveryTranspositionAndTruthTable() : Unit {
        for code in 0..63 {
            let (a, b) = (code % 8, code / 8);
            Permutes($"({a} {b})", 3, qs => ApplyTransposition(a, b, LittleEndian(qs)), j -> j == a ? b | j == b ? a | j);
        }
        for table in 0..255 {
            let flip = qs => ApplyXControlledOnTruthTableWithCleanTarget(IntAsBigInt(table), Most(qs), Tail(qs));
            Permutes($"table {table}", 4, flip, j -> j ^^^ 8 * (table >>> j % 8 &&& 1));
        }
    }

    @Test("QuantumSimulator")
    operation AMatrixIsIndexedLittleEndian() : Unit {
        let row = r -> MappedOverRange(c -> Complex(r == (c + 1) % 4 ? 1.0 | 0.0, 0.0), 0..3);
        SameUnitary("increment", 2, qs => ApplyUnitary(MappedOverRange(row, 0..3), LittleEndian(qs)), Std.Arithmetic.IncByI(1, _));
    }

    @Test("QuantumSimulator")
    operation CliffordsMultiplyAsTheirGatesDo() : Unit {
        let group = MappedOverRange(j -> SingleQubitClifford(j / 8, j % 4, j / 4 % 2, j % 5), 0..23);
        let gates = op -> ApplyToEachCA(SingleQubitCliffordAsOperation(op), _);
        for left in group {
            SameUnitary($"inverse of {left}", 1, gates(Inverse1C(left)), Adjoint (gates(left)));
            IdentityFact1C(Times1C(left, Inverse1C(left)), "inverse");
            for right in group {
                SameUnitary($"{left} {right}", 1, gates(Times1C(left, right)), BoundCA([gates(right), gates(left)]));
            }
            for pauli in [PauliI, PauliX, PauliY, PauliZ] {
                SameUnitary($"{pauli}", 1, gates(PauliAsSingleQubitClifford(pauli)), ApplyPauli([pauli], _));
                let conjugated = ApplyWithA(Adjoint (gates(left)), ApplyPauli([pauli], _), _);
                Fact(Std.Diagnostics.CheckOperationsAreEqual(1, conjugated, ApplyPauli([Action1C(left, pauli)], _)), "action");
            }
        }
    }

    @Test("QuantumSimulator")
    operation MultiplexersPickByIndex() : Unit {
        let angles = [0.3, -1.1, 2.0];
        let chosen = axis -> qs => {
            for (j, angle) in Enumerated(angles) {
                ApplyControlledOnInt(j, Exp([axis], angle, _), Most(qs), [Tail(qs)]);
            }
        };
        let turn = j -> Exp([PauliY], angles[j], _);
        SameUnitary("Pauli", 3, qs => MultiplexPauli(angles, PauliY, LittleEndian(Most(qs)), Tail(qs)), chosen(PauliY));
        SameUnitary("Z", 3, qs => MultiplexZ(angles, LittleEndian(Most(qs)), Tail(qs)), chosen(PauliZ));
        SameUnitary("diagonal", 3, qs => ApplyDiagonalUnitary(angles, LittleEndian(Most(qs))), chosen(PauliI));
        SameUnitary("list", 3, qs => MultiplexOperations(MappedOverRange(turn, 0..2), LittleEndian(Most(qs)), [Tail(qs)]), chosen(PauliY));
        for multiplexer in [MultiplexerFromGenerator((3, turn)), MultiplexerBruteForceFromGenerator((3, turn))] {
            SameUnitary("generator", 3, qs => multiplexer(LittleEndian(Most(qs)), [Tail(qs)]), chosen(PauliY));
        }
        let data = [[true, false], [true, true], [false, true]];
        Permutes("lookup", 4, qs => Std.TableLookup.Select(data, qs[0..1], qs[2..3]), j -> j ^^^ 4 * [1, 3, 2, 0][j % 4]);
    }
}
