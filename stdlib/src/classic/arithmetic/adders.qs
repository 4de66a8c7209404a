namespace Microsoft.Quantum.Arithmetic {
    open Std.Arithmetic;
    open Std.Arrays;
    open Std.Convert;
    open Std.Diagnostics;
    open Std.Math;

    export Std.Arithmetic.MAJ;

    /// # Summary
    /// `MAJ` on the two qubits of `input` and on `output`, which becomes the majority of the three.
    operation ApplyMajorityInPlace(output : Qubit, input : Qubit[]) : Unit is Adj + Ctl {
        RequireExactly(2, input, "input");
        MAJ(input[0], input[1], output);
    }

    /// # Summary
    /// Flips `carryOut` where two or more of the other qubits are set, and adds `summand1` to
    /// `summand2` modulo 2.
    operation Carry(carryIn : Qubit, summand1 : Qubit, summand2 : Qubit, carryOut : Qubit) : Unit is Adj + Ctl {
        CCNOT(summand1, summand2, carryOut);
        CNOT(summand1, summand2);
        CCNOT(carryIn, summand2, carryOut);
    }

    /// # Summary
    /// Adds `carryIn` and `summand1` to `summand2`, modulo 2.
    operation Sum(carryIn : Qubit, summand1 : Qubit, summand2 : Qubit) : Unit is Adj + Ctl {
        CNOT(summand1, summand2);
        CNOT(carryIn, summand2);
    }

    /// # Summary
    /// Adds `increment`, which may be negative, to `target` modulo 2ⁿ, where n is its length.
    ///
    /// # Example
    /// ```qsharp
    /// use qubits = Qubit[3];
    /// IncrementByInteger(-2, LittleEndian(qubits));
    /// Message($"{MeasureInteger(LittleEndian(qubits))}"); // 6
    /// ```
    operation IncrementByInteger(increment : Int, target : LittleEndian) : Unit is Adj + Ctl {
        if not IsEmpty(target!) {
            IncByL(ModulusL(IntAsBigInt(increment), 1L <<< Length(target!)), target!);
        }
    }

    /// # Summary
    /// Adds `xs` to `ys` modulo 2ⁿ, where n is the length of `ys`. `xs` may be the shorter.
    operation AddI(xs : LittleEndian, ys : LittleEndian) : Unit is Adj + Ctl {
        IncByLE(xs!, ys!);
    }

    /// # Summary
    /// Adds `xs` to `ys`, of the same length n, and flips `carry` if that overflows. It is the textbook
    /// adder of `Carry` and `Sum`, with n spare qubits.
    operation RippleCarryAdderD(xs : LittleEndian, ys : LittleEndian, carry : Qubit) : Unit is Adj + Ctl {
        RequireEqualAddends(xs, ys);
        let (a, b) = (xs!, ys!);
        use spare = Qubit[Length(a)];
        let (carries, top) = (spare + [carry], Length(a) - 1);
        for i in 0..top {
            Carry(carries[i], a[i], b[i], carries[i + 1]);
        }
        CNOT(carries[top], b[top]);
        for i in top - 1..-1..0 {
            Adjoint Carry(carries[i], a[i], b[i], carries[i + 1]);
            Sum(carries[i], a[i], b[i]);
        }
    }

    /// # Summary
    /// Adds `xs` to `ys`, of the same length, and flips `carry` if that overflows. It is the adder of
    /// Cuccaro, Draper, Kutin and Moulton, with one spare qubit.
    operation RippleCarryAdderCDKM(xs : LittleEndian, ys : LittleEndian, carry : Qubit) : Unit is Adj + Ctl {
        RequireEqualAddends(xs, ys);
        let (a, b) = (xs!, ys!);
        use spare = Qubit();
        // Each place of `xs` holds the carry out of it for a time.
        let carries = [spare] + a;
        for i in IndexRange(a) {
            MAJ(carries[i], b[i], a[i]);
        }
        CNOT(Tail(a), carry);
        for i in Length(a) - 1..-1..0 {
            CCNOT(carries[i], b[i], a[i]);
            CNOT(a[i], carries[i]);
            CNOT(carries[i], b[i]);
        }
    }

    /// # Summary
    /// Adds `xs` to `ys`, of the same length, and flips `carry` if that overflows. It is the adder of
    /// Takahashi, Tani and Kunihiro, with no spare qubit.
    operation RippleCarryAdderTTK(xs : LittleEndian, ys : LittleEndian, carry : Qubit) : Unit is Adj + Ctl {
        RequireEqualAddends(xs, ys);
        RippleCarryTTKIncByLE(xs!, ys! + [carry]);
    }

    /// # Summary
    /// Adds `xs` to `ys` modulo 2ⁿ, where n is the length of each, with no spare qubit.
    operation RippleCarryAdderNoCarryTTK(xs : LittleEndian, ys : LittleEndian) : Unit is Adj + Ctl {
        RequireEqualAddends(xs, ys);
        RippleCarryTTKIncByLE(xs!, ys!);
    }

    /// # Summary
    /// Flips `result` where `xs > ys`. They have the same length, and no spare qubit is needed.
    operation GreaterThan(xs : LittleEndian, ys : LittleEndian, result : Qubit) : Unit is Adj + Ctl {
        RequireEqualAddends(xs, ys);
        // x plus the complement of y overflows just where x > y.
        within {
            ApplyToEachA(X, ys!);
        } apply {
            CopyCarry(xs!, ys!, result);
        }
    }

    /// # Summary
    /// Flips `output` where `x > y`: the same as `GreaterThan`.
    operation CompareUsingRippleCarry(x : LittleEndian, y : LittleEndian, output : Qubit) : Unit is Adj + Ctl {
        GreaterThan(x, y, output);
    }

    internal function RequireEqualAddends(xs : LittleEndian, ys : LittleEndian) : Unit {
        RequireNonEmpty(xs!, "xs");
        RequireSameLength(xs!, ys!, "`xs` and `ys`");
    }
}
