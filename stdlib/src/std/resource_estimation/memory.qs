namespace Std.ResourceEstimation {
    open Std.Diagnostics;

    /// # Summary
    /// Declares a machine that computes on at most `computeCapacity` qubits, and moves the others
    /// to storage by `strategy`. It cannot change a result. obelus checks the arguments, and its
    /// counts still treat all qubits alike.
    operation EnableMemoryComputeArchitecture(computeCapacity : Int, strategy : Int) : Unit {
        RequirePositive(computeCapacity, "computeCapacity");
        if strategy != LeastRecentlyUsed() and strategy != LeastFrequentlyUsed() {
            fail $"`strategy` must be LeastRecentlyUsed() or LeastFrequentlyUsed(), but is {strategy}";
        }
    }

    /// # Summary
    /// Declares that the program itself moves qubits, with `Std.Memory.Load` and `Store`. It cannot
    /// change a result, and the counts of obelus still treat all qubits alike.
    operation EnableManualMemoryComputeArchitecture() : Unit {}

    /// # Summary
    /// The `strategy` that stores the qubit which has been idle for longest.
    function LeastRecentlyUsed() : Int {
        0
    }

    /// # Summary
    /// The `strategy` that stores the qubit which has had the fewest gates.
    function LeastFrequentlyUsed() : Int {
        1
    }
}
