namespace Microsoft.Quantum.Math {
    /// # Summary
    /// The exponential function: e to the power `a`.
    function ExpD(a : Double) : Double {
        body intrinsic;
    }
}
