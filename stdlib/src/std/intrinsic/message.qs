namespace Std.Intrinsic {
    /// # Summary
    /// Prints one line of text.
    function Message(msg : String) : Unit {
        body intrinsic;
    }
}
