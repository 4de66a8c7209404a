namespace Microsoft.Quantum.Diagnostics {
    open Std.Diagnostics;

    /// # Summary
    /// In a `within` block, limits how often the `apply` block calls `op`, with any more functors. If
    /// there were more than `nTimes` calls, it fails with `message` when the block ends.
    ///
    /// # Example
    /// ```qsharp
    /// use qubit = Qubit();
    /// within { AllowAtMostNCallsCA(2, H, "too many H gates"); } apply { H(qubit); H(qubit); }
    /// ```
    operation AllowAtMostNCallsCA<'TInput, 'TOutput>(nTimes : Int, op : ('TInput => 'TOutput), message : String) : Unit is Adj {
        body ... {
            RequireNonNegative(nTimes, "nTimes");
            StartCountingCalls(op, true);
        }
        adjoint ... {
            let calls = StopCountingCalls(op, true);
            Fact(calls <= nTimes, $"{message} (allowed {nTimes} calls, but found {calls})");
        }
    }

    /// # Summary
    /// In a `within` block, limits how many more qubits the `apply` block holds at once. If it held
    /// more than `nQubits`, this fails with `message` when the block ends.
    operation AllowAtMostNQubits(nQubits : Int, message : String) : Unit is Adj {
        body ... {
            RequireNonNegative(nQubits, "nQubits");
            StartCountingQubits();
        }
        adjoint ... {
            let peak = StopCountingQubits();
            Fact(peak <= nQubits, $"{message} (allowed {nQubits} qubits, but found {peak})");
        }
    }
}
