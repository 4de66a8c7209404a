namespace Microsoft.Quantum.Arithmetic {
    open Std.Arrays;
    open Std.Convert;
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// Adds `increment` to `target` modulo `modulus`. The number in `target` must be below `modulus`.
    operation IncrementByModularInteger(increment : Int, modulus : Int, target : LittleEndian) : Unit is Adj + Ctl {
        RequireResidue(modulus, target, "target");
        AddModulo(ModulusI(increment, modulus), modulus, target);
    }

    /// # Summary
    /// Adds `constMultiplier` times `multiplicand` to `summand` modulo `modulus`. The number in
    /// `summand` must be below `modulus`.
    operation MultiplyAndAddByModularInteger(
        constMultiplier : Int,
        modulus : Int,
        multiplicand : LittleEndian,
        summand : LittleEndian
    ) : Unit is Adj + Ctl {
        RequireResidue(modulus, summand, "summand");
        AddProductModulo(constMultiplier, modulus, multiplicand!, summand);
    }

    /// # Summary
    /// Multiplies `multiplicand` by `constMultiplier` modulo `modulus`. The two constants must be
    /// coprime, and the number in `multiplicand` below `modulus`.
    ///
    /// # Example
    /// ```qsharp
    /// use qubits = Qubit[4];
    /// let x = LittleEndian(qubits);
    /// ApplyXorInPlace(4, x);
    /// MultiplyByModularInteger(7, 15, x);
    /// Message($"{MeasureInteger(x)}"); // 13
    /// ```
    operation MultiplyByModularInteger(
        constMultiplier : Int,
        modulus : Int,
        multiplicand : LittleEndian
    ) : Unit is Adj + Ctl {
        RequireResidue(modulus, multiplicand, "multiplicand");
        if not IsCoprimeI(constMultiplier, modulus) {
            fail $"`constMultiplier` must be coprime to `modulus`, but {constMultiplier} and {modulus} share a factor";
        }
        let x = multiplicand!;
        use spare = Qubit[Length(x)];
        AddProductModulo(constMultiplier, modulus, x, LittleEndian(spare));
        ApplyToEachCA(SWAP, Zipped(x, spare));
        Adjoint AddProductModulo(InverseModI(ModulusI(constMultiplier, modulus), modulus), modulus, x, LittleEndian(spare));
    }

    internal operation AddProductModulo(
        factor : Int,
        modulus : Int,
        bits : Qubit[],
        target : LittleEndian
    ) : Unit is Adj + Ctl {
        for place in IndexRange(bits) {
            let term = BigIntAsInt(ModulusL(IntAsBigInt(factor) <<< place, IntAsBigInt(modulus)));
            Controlled AddModulo([bits[place]], (term, modulus, target));
        }
    }

    /// A sum has wrapped just where it is less than `term`, which is what clears the flag.
    internal operation AddModulo(term : Int, modulus : Int, target : LittleEndian) : Unit is Adj + Ctl {
        if term != 0 {
            use wraps = Qubit();
            control (target >= modulus - term) { X(wraps); }
            IncrementByInteger(term, target);
            Controlled IncrementByInteger([wraps], (-modulus, target));
            control (target < term) { X(wraps); }
        }
    }

    internal operation RequireResidue(modulus : Int, number : LittleEndian, name : String) : Unit is Adj + Ctl {
        RequirePositive(modulus, "modulus");
        RequireAddressable(modulus, "modulus", number!, name);
        AssertBelow(modulus, number, $"the number in `{name}` must be below `modulus`, which is {modulus}");
    }
}
