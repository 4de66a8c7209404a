namespace Microsoft.Quantum.Convert {
    /// # Summary
    /// An operation that calls a function.
    operation Call<'Input, 'Output>(fn : ('Input -> 'Output), input : 'Input) : 'Output {
        fn(input)
    }

    /// # Summary
    /// Wraps a function, so that it can go where an operation is needed.
    function FunctionAsOperation<'Input, 'Output>(fn : ('Input -> 'Output)) : ('Input => 'Output) {
        Call(fn, _)
    }
}
