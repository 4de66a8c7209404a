namespace Std.Logical {
    /// # Summary
    /// Whether exactly one of two values is true.
    function Xor(first : Bool, second : Bool) : Bool {
        first != second
    }
}
