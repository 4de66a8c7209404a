namespace Microsoft.Quantum.Logical {
    /// # Summary
    /// `not value`, as a function.
    function Not(value : Bool) : Bool {
        not value
    }

    /// # Summary
    /// `a and b`, as a function: both arguments are always evaluated.
    function And(a : Bool, b : Bool) : Bool {
        a and b
    }

    /// # Summary
    /// `a or b`, as a function: both arguments are always evaluated.
    function Or(a : Bool, b : Bool) : Bool {
        a or b
    }

    /// # Summary
    /// `condition ? ifTrue | ifFalse`, as a function: all arguments are always evaluated.
    function Conditioned<'T>(condition : Bool, ifTrue : 'T, ifFalse : 'T) : 'T {
        condition ? ifTrue | ifFalse
    }
}
