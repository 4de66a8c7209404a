namespace Microsoft.Quantum.Canon {
    /// # Summary
    /// Returns the function that maps x to `outer(inner(x))`.
    ///
    /// # Example
    /// ```qsharp
    /// let isEven = Compose(r -> r == 0, n -> n % 2);
    /// Message($"{isEven(6)}"); // true
    /// ```
    function Compose<'T, 'U, 'V>(outer : ('U -> 'V), inner : ('T -> 'U)) : ('T -> 'V) {
        input -> outer(inner(input))
    }

    /// # Summary
    /// Discards a value.
    function Ignore<'T>(value : 'T) : Unit {}

    /// # Summary
    /// Does nothing, for use where an operation is required.
    operation NoOp<'T>(input : 'T) : Unit is Adj + Ctl {}

    /// # Summary
    /// Whether a measurement gave `One`.
    function IsResultOne(input : Result) : Bool {
        input == One
    }

    /// # Summary
    /// Whether a measurement gave `Zero`.
    function IsResultZero(input : Result) : Bool {
        input == Zero
    }
}
