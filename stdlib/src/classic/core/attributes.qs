namespace Microsoft.Quantum.Core {
    /// # Summary
    /// Marks a type as one that can be used as an attribute.
    @Attribute()
    newtype Attribute = Unit;

    /// # Summary
    /// Marks the callable at which a program starts.
    @Attribute()
    newtype EntryPoint = Unit;

    /// # Summary
    /// Asks for a callable to be inlined. It does not change what a program does.
    @Attribute()
    newtype Inline = Unit;

    /// # Summary
    /// Makes each use of a declaration warn, and suggest `NewName` unless that is empty.
    @Attribute()
    newtype Deprecated = (NewName : String);
}
