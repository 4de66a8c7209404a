namespace Algorithms {
    open Microsoft.Quantum.Arithmetic;
    open Microsoft.Quantum.Arrays;
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Convert;
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Intrinsic;
    open Microsoft.Quantum.Math;

    @Test("QuantumSimulator")
    operation ClassicAddersAddEveryPair() : Unit {
        for n in 1..3 {
            let (size, le) = (2 ^ n, qs -> LittleEndian(qs));
            for adder in [RippleCarryAdderD, RippleCarryAdderCDKM, RippleCarryAdderTTK] {
                let image = j -> j % size + size * ((j % size + j / size) % (2 * size));
                Permutes($"{adder}", 2 * n + 1, qs => adder(le(qs[...n - 1]), le(qs[n..2 * n - 1]), Tail(qs)), image);
            }
            for adder in [RippleCarryAdderNoCarryTTK, AddI] {
                let image = j -> j % size + size * ((j % size + j / size) % size);
                Permutes($"{adder}", 2 * n, qs => adder(le(qs[...n - 1]), le(qs[n...])), image);
            }
            for compare in [GreaterThan, CompareUsingRippleCarry] {
                let image = j -> j ^^^ size * size * Bit(j % size > j / size % size);
                Permutes($"{compare}", 2 * n + 1, qs => compare(le(qs[...n - 1]), le(qs[n..2 * n - 1]), Tail(qs)), image);
            }
        }
    }

    @Test("QuantumSimulator")
    operation ModernAddersAddEveryPair() : Unit {
        let adders = [Std.Arithmetic.IncByLE, Std.Arithmetic.RippleCarryCGIncByLE, Std.Arithmetic.FourierTDIncByLE];
        for (m, n) in [(1, 1), (1, 2), (1, 4), (2, 2), (2, 3), (3, 3)] {
            let image = j -> j % 2 ^ m + 2 ^ m * ((j % 2 ^ m + j / 2 ^ m) % 2 ^ n);
            for adder in adders {
                Permutes($"{adder}", m + n, qs => adder(qs[...m - 1], qs[m...]), image);
            }
        }
        let bySums = Std.Arithmetic.IncByLEUsingAddLE(Std.Arithmetic.LookAheadDKRSAddLE, Std.Arithmetic.AddLE, _, _);
        Permutes("by sums", 6, qs => bySums(qs[...2], qs[3...]), j -> j % 8 + 8 * ((j % 8 + j / 8) % 8));
    }

    @Test("QuantumSimulator")
    operation SumsGoToAThirdRegister() : Unit {
        for adder in [Std.Arithmetic.AddLE, Std.Arithmetic.LookAheadDKRSAddLE] {
            for n in 1..6 {
                for width in n..n + 1 {
                    let sum = v -> [v[0], v[1], (v[0] + v[1]) % 2 ^ width];
                    Computes($"{adder}", [n, n, width], [2 ^ n, 2 ^ n, 1], r => adder(r[0], r[1], r[2]), sum);
                }
            }
        }
        let withCarry = r => Std.Arithmetic.RippleCarryCGAddLE(r[0], r[1], r[2]);
        Computes("carry in", [2, 2, 3], [4, 4, 2], withCarry, v -> [v[0], v[1], v[0] + v[1] + v[2]]);
    }

    @Test("QuantumSimulator")
    operation ConstantsAreAdded() : Unit {
        for c in -9..9 {
            let image = j -> ModulusI(j + c, 8);
            Permutes("plain", 3, qs => IncrementByInteger(c, LittleEndian(qs)), image);
            Permutes("in phases", 3, qs => ApplyPhaseLEOperationOnLECA(IncrementPhaseByInteger(c, _), LittleEndian(qs)), image);
            Permutes("modern", 3, Std.Arithmetic.IncByI(ModulusI(c, 8), _), image);
            Permutes("by an adder", 3, Std.Arithmetic.IncByIUsingIncByLE(Std.Arithmetic.FourierTDIncByLE, ModulusI(c, 8), _), image);
        }
    }

    @Test("QuantumSimulator")
    operation ModularArithmeticOnEveryResidue() : Unit {
        let inPhases = (op, qs) => ApplyPhaseLEOperationOnLE(op, LittleEndian(qs));
        for modulus in 1..8 {
            for c in -2..modulus {
                let sum = v -> [ModulusI(v[0] + c, modulus)];
                Computes("add", [3], [modulus], r => IncrementByModularInteger(c, modulus, LittleEndian(r[0])), sum);
                Computes("add in phases", [3], [modulus], r => inPhases(IncrementPhaseByModularInteger(c, modulus, _), r[0]), sum);
                let fused = v -> [v[0], ModulusI(v[1] + c * v[0], modulus)];
                let plain = r => MultiplyAndAddByModularInteger(c, modulus, LittleEndian(r[0]), LittleEndian(r[1]));
                Computes("multiply and add", [2, 3], [4, modulus], plain, fused);
                let phased = r => inPhases(MultiplyAndAddPhaseByModularInteger(c, modulus, LittleEndian(r[0]), _), r[1]);
                Computes("multiply and add in phases", [2, 3], [4, modulus], phased, fused);
                if IsCoprimeI(c, modulus) {
                    let multiply = r => Controlled MultiplyByModularInteger(r[1], (c, modulus, LittleEndian(r[0])));
                    Computes("multiply", [3, 1], [modulus, 2], multiply, v -> [ModulusI(v[0] * c ^ v[1], modulus), v[1]]);
                }
            }
        }
    }

    //~ fails: must be below `modulus`
    @Test("QuantumSimulator")
    operation AResidueMustBeBelowItsModulus() : Unit {
        use qs = Qubit[3];
        ApplyToEach(H, qs);
        IncrementByModularInteger(1, 7, LittleEndian(qs));
    }

    @Test("QuantumSimulator")
    operation ComparisonsOnEveryPair() : Unit {
        let relations = [
            (Std.Arithmetic.ApplyIfEqualL, Std.Arithmetic.ApplyIfEqualLE, (a, b) -> a == b),
            (Std.Arithmetic.ApplyIfLessL, Std.Arithmetic.ApplyIfLessLE, (a, b) -> a < b),
            (Std.Arithmetic.ApplyIfLessOrEqualL, Std.Arithmetic.ApplyIfLessOrEqualLE, (a, b) -> a <= b),
            (Std.Arithmetic.ApplyIfGreaterL, Std.Arithmetic.ApplyIfGreaterLE, (a, b) -> a > b),
            (Std.Arithmetic.ApplyIfGreaterOrEqualL, Std.Arithmetic.ApplyIfGreaterOrEqualLE, (a, b) -> a >= b)
        ];
        for (withConstant, withRegister, holds) in relations {
            Permutes($"{withRegister}", 5, qs => withRegister(X, qs[0..1], qs[2..3], qs[4]), j -> j ^^^ 16 * Bit(holds(j % 4, j / 4 % 4)));
            for c in -1..4 {
                Permutes($"{withConstant}", 3, qs => withConstant(X, IntAsBigInt(c), qs[0..1], qs[2]), j -> j ^^^ 4 * Bit(holds(c, j % 4)));
            }
        }
    }

    @Test("QuantumSimulator")
    operation BitLevelPieces() : Unit {
        let majority = v -> Bit(v[0] + v[1] + v[2] >= 2);
        let maj = v -> [v[0] ^^^ v[2], v[1] ^^^ v[2], majority(v)];
        Computes("majority", [1, 1, 1], [2, 2, 2], r => ApplyMajorityInPlace(r[2][0], r[0] + r[1]), maj);
        Computes("sum", [1, 1, 1], [2, 2, 2], r => Sum(r[0][0], r[1][0], r[2][0]), v -> [v[0], v[1], v[0] ^^^ v[1] ^^^ v[2]]);
        let carry = v -> [v[0], v[1], v[1] ^^^ v[2], v[3] ^^^ majority(v)];
        Computes("carry", [1, 1, 1, 1], [2, 2, 2, 2], r => Carry(r[0][0], r[1][0], r[2][0], r[3][0]), carry);
        Computes("top bit", [3, 1], [8, 1], r => CopyMostSignificantBit(LittleEndian(r[0]), r[1][0]), v -> [v[0], v[0] / 4]);
        let sign = (row, column) -> Complex(row != column ? 0.0 | row == 5 ? -1.0 | 1.0, 0.0);
        HasMatrix("reflection", 3, qs => ReflectAboutInteger(5, LittleEndian(qs)), sign);
    }

    @Test("QuantumSimulator")
    operation AdaptersKeepTheNumber() : Unit {
        let (onLittle, onBig) = (IncrementByInteger(1, _), x => IncrementByInteger(1, BigEndianAsLittleEndian(x)));
        let next = v -> [(v[0] + 1) % 8];
        for adapted in [ReversedOpBE(onBig), ReversedOpBEA(onBig), ReversedOpBEC(onBig), ReversedOpBECA(onBig)] {
            Computes("big-endian", [3], [8], r => adapted(LittleEndian(r[0])), next);
        }
        for adapted in [ReversedOpLE(onLittle), ReversedOpLEA(onLittle), ReversedOpLEC(onLittle), ReversedOpLECA(onLittle)] {
            Computes("little-endian", [3], [8], r => adapted(BigEndian(Reversed(r[0]))), next);
        }
        let inPhases = [
            ApplyPhaseLEOperationOnLE(ApplyLEOperationOnPhaseLE(onLittle, _), _),
            ApplyPhaseLEOperationOnLEA(ApplyLEOperationOnPhaseLEA(onLittle, _), _),
            ApplyPhaseLEOperationOnLEC(ApplyLEOperationOnPhaseLEC(onLittle, _), _)
        ];
        for adapted in inPhases {
            Computes("in phases", [3], [8], r => adapted(LittleEndian(r[0])), next);
        }
    }

    @Test("QuantumSimulator")
    operation AssertionsReadASuperposition() : Unit {
        use qs = Qubit[3];
        let x = LittleEndian(qs);
        within {
            ApplyToEachA(H, qs[0..1]);
        } apply {
            AssertProbInt(2, 0.25, x, 1e-10);
            AssertProbInt(5, 0.0, x, 1e-10);
            AssertMostSignificantBit(Zero, x);
            ApplyPhaseLEOperationOnLE(AssertPhaseLessThan(4, _), x);
        }
    }

    @Test("QuantumSimulator")
    operation FourierTransformsHaveTheirKernel() : Unit {
        let kernel = (y, x) -> ComplexPolarAsComplex(ComplexPolar(1.0 / Sqrt(8.0), PI() * IntAsDouble(x * y) / 4.0));
        HasMatrix("little-endian", 3, qs => ApplyQuantumFourierTransform(LittleEndian(qs)), kernel);
        HasMatrix("big-endian", 3, qs => QFT(BigEndian(Reversed(qs))), kernel);
        HasMatrix("approximate", 3, qs => ApproximateQFT(3, BigEndian(Reversed(qs))), kernel);
    }
}
