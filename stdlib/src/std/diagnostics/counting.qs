namespace Std.Diagnostics {
    /// # Summary
    /// Starts counting the calls of an operation. `Op`, `Adjoint Op` and `Controlled Op` are
    /// counted apart.
    ///
    /// # Example
    /// ```qsharp
    /// use qubit = Qubit();
    /// StartCountingOperation(H);
    /// H(qubit);
    /// H(qubit);
    /// Message($"{StopCountingOperation(H)}"); // 2
    /// ```
    operation StartCountingOperation<'In, 'Out>(callable : ('In => 'Out)) : Unit {
        StartCountingCalls(callable, false);
    }

    /// # Summary
    /// Ends the count that `StartCountingOperation` began, and returns it. Fails if there is none.
    operation StopCountingOperation<'In, 'Out>(callable : ('In => 'Out)) : Int {
        StopCountingCalls(callable, false)
    }

    /// # Summary
    /// Starts counting the calls of a function.
    operation StartCountingFunction<'In, 'Out>(callable : ('In -> 'Out)) : Unit {
        StartCountingCalls(callable, false);
    }

    /// # Summary
    /// Ends the count that `StartCountingFunction` began, and returns it. Fails if there is none.
    operation StopCountingFunction<'In, 'Out>(callable : ('In -> 'Out)) : Int {
        StopCountingCalls(callable, false)
    }

    /// # Summary
    /// Starts watching how many qubits are allocated. Counts may nest.
    operation StartCountingQubits() : Unit {
        body intrinsic;
    }

    /// # Summary
    /// Ends the latest count that `StartCountingQubits` began. Returns the most qubits that were
    /// held at once since then, less those held at its start. Fails if there is no such count.
    operation StopCountingQubits() : Int {
        body intrinsic;
    }

    /// Opens a counter of the calls of `callable`, direct or through a value. With `anyFunctors`
    /// its adjoint and controlled forms count too; otherwise the functors must match.
    internal operation StartCountingCalls<'Callable>(callable : 'Callable, anyFunctors : Bool) : Unit {
        body intrinsic;
    }

    /// Closes the latest counter that was opened with the same arguments, and fails if there is
    /// none.
    internal operation StopCountingCalls<'Callable>(callable : 'Callable, anyFunctors : Bool) : Int {
        body intrinsic;
    }
}
