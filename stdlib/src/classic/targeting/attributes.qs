namespace Microsoft.Quantum.Targeting {
    /// # Summary
    /// Records what a callable needs from the hardware, and why. A simulator can run anything, so
    /// it changes nothing in obelus.
    @Attribute()
    newtype RequiresCapability = (ResultOpacity : String, ClassicalCompute : String, Reason : String);

    /// # Summary
    /// Records the name of the hardware instruction that a callable stands for. It changes nothing
    /// in obelus.
    @Attribute()
    newtype TargetInstruction = String;
}
