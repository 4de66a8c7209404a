namespace Microsoft.Quantum.Canon {
    open Microsoft.Quantum.Arithmetic;

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.ApplyReversedOpBEA`.
    @Deprecated("Microsoft.Quantum.Arithmetic.ApplyReversedOpBEA")
    operation ApplyReversedOpBigEndianA(op : (BigEndian => Unit is Adj), register : LittleEndian) : Unit is Adj {
        Microsoft.Quantum.Arithmetic.ApplyReversedOpBEA(op, register);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.ApplyReversedOpBEC`.
    @Deprecated("Microsoft.Quantum.Arithmetic.ApplyReversedOpBEC")
    operation ApplyReversedOpBigEndianC(op : (BigEndian => Unit is Ctl), register : LittleEndian) : Unit is Ctl {
        Microsoft.Quantum.Arithmetic.ApplyReversedOpBEC(op, register);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.ApplyReversedOpBECA`.
    @Deprecated("Microsoft.Quantum.Arithmetic.ApplyReversedOpBECA")
    operation ApplyReversedOpBigEndianCA(
        op : (BigEndian => Unit is Adj + Ctl),
        register : LittleEndian
    ) : Unit is Adj + Ctl {
        Microsoft.Quantum.Arithmetic.ApplyReversedOpBECA(op, register);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.ApplyReversedOpLEA`.
    @Deprecated("Microsoft.Quantum.Arithmetic.ApplyReversedOpLEA")
    operation ApplyReversedOpLittleEndianA(op : (LittleEndian => Unit is Adj), register : BigEndian) : Unit is Adj {
        Microsoft.Quantum.Arithmetic.ApplyReversedOpLEA(op, register);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.ApplyReversedOpLEC`.
    @Deprecated("Microsoft.Quantum.Arithmetic.ApplyReversedOpLEC")
    operation ApplyReversedOpLittleEndianC(op : (LittleEndian => Unit is Ctl), register : BigEndian) : Unit is Ctl {
        Microsoft.Quantum.Arithmetic.ApplyReversedOpLEC(op, register);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.ApplyReversedOpLECA`.
    @Deprecated("Microsoft.Quantum.Arithmetic.ApplyReversedOpLECA")
    operation ApplyReversedOpLittleEndianCA(
        op : (LittleEndian => Unit is Adj + Ctl),
        register : BigEndian
    ) : Unit is Adj + Ctl {
        Microsoft.Quantum.Arithmetic.ApplyReversedOpLECA(op, register);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.CompareUsingRippleCarry`.
    @Deprecated("Microsoft.Quantum.Arithmetic.CompareUsingRippleCarry")
    operation ApplyRippleCarryComparatorLE(x : LittleEndian, y : LittleEndian, output : Qubit) : Unit is Adj + Ctl {
        Microsoft.Quantum.Arithmetic.CompareUsingRippleCarry(x, y, output);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.AssertMostSignificantBit`.
    @Deprecated("Microsoft.Quantum.Arithmetic.AssertMostSignificantBit")
    operation AssertHighestBit(value : Result, number : LittleEndian) : Unit is Adj + Ctl {
        Microsoft.Quantum.Arithmetic.AssertMostSignificantBit(value, number);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.AssertPhaseLessThan`.
    @Deprecated("Microsoft.Quantum.Arithmetic.AssertPhaseLessThan")
    operation AssertLessThanPhaseLE(value : Int, number : PhaseLittleEndian) : Unit is Adj + Ctl {
        Microsoft.Quantum.Arithmetic.AssertPhaseLessThan(value, number);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Diagnostics.AssertPhase`.
    @Deprecated("Microsoft.Quantum.Diagnostics.AssertPhase")
    operation AssertPhase(expected : Double, qubit : Qubit, tolerance : Double) : Unit {
        Microsoft.Quantum.Diagnostics.AssertPhase(expected, qubit, tolerance);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.BigEndianAsLittleEndian`.
    @Deprecated("Microsoft.Quantum.Arithmetic.BigEndianAsLittleEndian")
    function BigEndianToLittleEndian(input : BigEndian) : LittleEndian {
        Microsoft.Quantum.Arithmetic.BigEndianAsLittleEndian(input)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Canon.ApplyCNOTChain`.
    @Deprecated("Microsoft.Quantum.Canon.ApplyCNOTChain")
    operation CNOTChain(qubits : Qubit[]) : Unit is Adj + Ctl {
        Microsoft.Quantum.Canon.ApplyCNOTChain(qubits);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Canon.ApplyCNOTChainWithTarget`.
    @Deprecated("Microsoft.Quantum.Canon.ApplyCNOTChainWithTarget")
    operation CNOTChainTarget(qubits : Qubit[], targetQubit : Qubit) : Unit is Adj + Ctl {
        Microsoft.Quantum.Canon.ApplyCNOTChainWithTarget(qubits, targetQubit);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Canon.ApplyCCNOTChain`.
    @Deprecated("Microsoft.Quantum.Canon.ApplyCCNOTChain")
    operation CascadeCCNOT(register : Qubit[], targets : Qubit[]) : Unit is Adj + Ctl {
        Microsoft.Quantum.Canon.ApplyCCNOTChain(register, targets);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Canon.ApplyCNOTChain`.
    @Deprecated("Microsoft.Quantum.Canon.ApplyCNOTChain")
    operation CascadeCNOT(register : Qubit[]) : Unit is Adj + Ctl {
        Microsoft.Quantum.Canon.ApplyCNOTChain(register);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Canon.DecomposedIntoTimeStepsCA`.
    @Deprecated("Microsoft.Quantum.Canon.DecomposedIntoTimeStepsCA")
    function DecomposeIntoTimeStepsCA<'T>(
        (nSteps : Int, op : ((Int, Double, 'T) => Unit is Adj + Ctl)),
        trotterOrder : Int
    ) : ((Double, 'T) => Unit is Adj + Ctl) {
        Microsoft.Quantum.Canon.DecomposedIntoTimeStepsCA((nSteps, op), trotterOrder)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.ApplyMajorityInPlace`.
    @Deprecated("Microsoft.Quantum.Arithmetic.ApplyMajorityInPlace")
    operation InPlaceMajority(output : Qubit, input : Qubit[]) : Unit is Adj + Ctl {
        Microsoft.Quantum.Arithmetic.ApplyMajorityInPlace(output, input);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.ApplyXorInPlace`.
    @Deprecated("Microsoft.Quantum.Arithmetic.ApplyXorInPlace")
    operation InPlaceXorLE(value : Int, target : LittleEndian) : Unit is Adj + Ctl {
        Microsoft.Quantum.Arithmetic.ApplyXorInPlace(value, target);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.IncrementByInteger`.
    @Deprecated("Microsoft.Quantum.Arithmetic.IncrementByInteger")
    operation IntegerIncrementLE(increment : Int, target : LittleEndian) : Unit is Adj + Ctl {
        Microsoft.Quantum.Arithmetic.IncrementByInteger(increment, target);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.IncrementPhaseByInteger`.
    @Deprecated("Microsoft.Quantum.Arithmetic.IncrementPhaseByInteger")
    operation IntegerIncrementPhaseLE(increment : Int, target : PhaseLittleEndian) : Unit is Adj + Ctl {
        Microsoft.Quantum.Arithmetic.IncrementPhaseByInteger(increment, target);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.LittleEndianAsBigEndian`.
    @Deprecated("Microsoft.Quantum.Arithmetic.LittleEndianAsBigEndian")
    function LittleEndianToBigEndian(input : LittleEndian) : BigEndian {
        Microsoft.Quantum.Arithmetic.LittleEndianAsBigEndian(input)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arrays.Mapped`.
    @Deprecated("Microsoft.Quantum.Arrays.Mapped")
    function Map<'T, 'U>(mapper : ('T -> 'U), array : 'T[]) : 'U[] {
        Microsoft.Quantum.Arrays.Mapped(mapper, array)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.MultiplyAndAddByModularInteger`.
    @Deprecated("Microsoft.Quantum.Arithmetic.MultiplyAndAddByModularInteger")
    operation ModularAddProductLE(
        constMultiplier : Int,
        modulus : Int,
        multiplier : LittleEndian,
        summand : LittleEndian
    ) : Unit is Adj + Ctl {
        Microsoft.Quantum.Arithmetic.MultiplyAndAddByModularInteger(constMultiplier, modulus, multiplier, summand);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.MultiplyAndAddPhaseByModularInteger`.
    @Deprecated("Microsoft.Quantum.Arithmetic.MultiplyAndAddPhaseByModularInteger")
    operation ModularAddProductPhaseLE(
        constMultiplier : Int,
        modulus : Int,
        multiplier : LittleEndian,
        phaseSummand : PhaseLittleEndian
    ) : Unit is Adj + Ctl {
        Microsoft.Quantum.Arithmetic.MultiplyAndAddPhaseByModularInteger(constMultiplier, modulus, multiplier, phaseSummand);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.IncrementByModularInteger`.
    @Deprecated("Microsoft.Quantum.Arithmetic.IncrementByModularInteger")
    operation ModularIncrementLE(increment : Int, modulus : Int, target : LittleEndian) : Unit is Adj + Ctl {
        Microsoft.Quantum.Arithmetic.IncrementByModularInteger(increment, modulus, target);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.IncrementPhaseByModularInteger`.
    @Deprecated("Microsoft.Quantum.Arithmetic.IncrementPhaseByModularInteger")
    operation ModularIncrementPhaseLE(increment : Int, modulus : Int, target : PhaseLittleEndian) : Unit is Adj + Ctl {
        Microsoft.Quantum.Arithmetic.IncrementPhaseByModularInteger(increment, modulus, target);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Arithmetic.MultiplyByModularInteger`.
    @Deprecated("Microsoft.Quantum.Arithmetic.MultiplyByModularInteger")
    operation ModularMultiplyByConstantLE(
        constMultiplier : Int,
        modulus : Int,
        multiplier : LittleEndian
    ) : Unit is Adj + Ctl {
        Microsoft.Quantum.Arithmetic.MultiplyByModularInteger(constMultiplier, modulus, multiplier);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Canon.ApplyWithC`.
    @Deprecated("Microsoft.Quantum.Canon.ApplyWithC")
    operation WithC<'T>(
        outerOperation : ('T => Unit is Adj),
        innerOperation : ('T => Unit is Ctl),
        target : 'T
    ) : Unit is Ctl {
        Microsoft.Quantum.Canon.ApplyWithC(outerOperation, innerOperation, target);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Canon.ApplyWithCA`.
    @Deprecated("Microsoft.Quantum.Canon.ApplyWithCA")
    operation WithCA<'T>(
        outerOperation : ('T => Unit is Adj),
        innerOperation : ('T => Unit is Adj + Ctl),
        target : 'T
    ) : Unit is Adj + Ctl {
        Microsoft.Quantum.Canon.ApplyWithCA(outerOperation, innerOperation, target);
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Logical.Xor`.
    @Deprecated("Microsoft.Quantum.Logical.Xor")
    function XOR(bit1 : Bool, bit2 : Bool) : Bool {
        Microsoft.Quantum.Logical.Xor(bit1, bit2)
    }

    /// # Summary
    /// `ApplyXorInPlace` for a big-endian register.
    @Deprecated("Microsoft.Quantum.Arithmetic.ApplyXorInPlace")
    operation InPlaceXorBE(value : Int, target : BigEndian) : Unit is Adj + Ctl {
        Microsoft.Quantum.Arithmetic.ApplyXorInPlace(value, BigEndianAsLittleEndian(target));
    }
}
