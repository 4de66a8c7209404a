namespace Microsoft.Quantum.Diagnostics {
    /// # Summary
    /// Marks a callable without arguments as a test for `obelus test`. It passes unless it fails.
    @Attribute()
    newtype Test = (ExecutionTarget : String);

    /// # Summary
    /// Records a second name under which a test host may load a declaration. It changes nothing in
    /// obelus.
    @Attribute()
    newtype EnableTestingViaName = String;
}
