namespace Microsoft.Quantum.Extensions.Convert {
    /// # Summary
    /// The old name of `Microsoft.Quantum.Convert.BigIntAsBoolArray`.
    @Deprecated("Microsoft.Quantum.Convert.BigIntAsBoolArray")
    function BigIntToBools(a : BigInt) : Bool[] {
        Microsoft.Quantum.Convert.BigIntAsBoolArray(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Convert.BoolArrayAsBigInt`.
    @Deprecated("Microsoft.Quantum.Convert.BoolArrayAsBigInt")
    function BoolsToBigInt(a : Bool[]) : BigInt {
        Microsoft.Quantum.Convert.BoolArrayAsBigInt(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Convert.PauliArrayAsInt`.
    @Deprecated("Microsoft.Quantum.Convert.PauliArrayAsInt")
    function PauliArrayToInt(paulis : Pauli[]) : Int {
        Microsoft.Quantum.Convert.PauliArrayAsInt(paulis)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Convert.IntAsBigInt`.
    @Deprecated("Microsoft.Quantum.Convert.IntAsBigInt")
    function ToBigInt(a : Int) : BigInt {
        Microsoft.Quantum.Convert.IntAsBigInt(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Convert.IntAsDouble`.
    @Deprecated("Microsoft.Quantum.Convert.IntAsDouble")
    function ToDouble(a : Int) : Double {
        Microsoft.Quantum.Convert.IntAsDouble(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Convert.BoolAsString`.
    @Deprecated("Microsoft.Quantum.Convert.BoolAsString")
    function ToStringB(a : Bool) : String {
        Microsoft.Quantum.Convert.BoolAsString(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Convert.DoubleAsString`.
    @Deprecated("Microsoft.Quantum.Convert.DoubleAsString")
    function ToStringD(a : Double) : String {
        Microsoft.Quantum.Convert.DoubleAsString(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Convert.DoubleAsStringWithFormat`.
    @Deprecated("Microsoft.Quantum.Convert.DoubleAsStringWithFormat")
    function ToStringDFormat(a : Double, fmt : String) : String {
        Microsoft.Quantum.Convert.DoubleAsStringWithFormat(a, fmt)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Convert.IntAsString`.
    @Deprecated("Microsoft.Quantum.Convert.IntAsString")
    function ToStringI(a : Int) : String {
        Microsoft.Quantum.Convert.IntAsString(a)
    }

    /// # Summary
    /// The old name of `Microsoft.Quantum.Convert.IntAsStringWithFormat`.
    @Deprecated("Microsoft.Quantum.Convert.IntAsStringWithFormat")
    function ToStringIFormat(a : Int, fmt : String) : String {
        Microsoft.Quantum.Convert.FormattedInt(a, fmt)
    }
}
