namespace Std.ResourceEstimation {
    open Std.Diagnostics;

    /// # Summary
    /// Whether the program is being run to count its resources, rather than simulated.
    function IsResourceEstimating() : Bool {
        body intrinsic;
    }

    /// # Summary
    /// Opens a block whose cost depends only on `name` and `variant`. If the result is true, run
    /// the block and then call `EndEstimateCaching`. If it is false, skip both: the cost of an
    /// earlier run has been counted again. In a simulation it is always true.
    function BeginEstimateCaching(name : String, variant : Int) : Bool {
        body intrinsic;
    }

    /// # Summary
    /// Closes the block that `BeginEstimateCaching` opened.
    function EndEstimateCaching() : Unit {
        body intrinsic;
    }

    /// # Summary
    /// The `variant` for a cached block that always costs the same.
    function SingleVariant() : Int {
        0
    }

    /// # Summary
    /// Makes an estimate count everything up to the adjoint of this call `count` times, so it
    /// belongs in a `within` block. A simulation runs that code once.
    operation RepeatEstimates(count : Int) : Unit is Adj {
        body ... {
            BeginRepeatEstimates(count);
        }
        adjoint ... {
            EndRepeatEstimates();
        }
    }

    /// # Summary
    /// Makes an estimate count everything up to `EndRepeatEstimates` `count` times. The adjoint
    /// does nothing.
    operation BeginRepeatEstimates(count : Int) : Unit is Adj {
        body ... {
            RequireNonNegative(count, "count");
            OpenRepeatedEstimate(count);
        }
        adjoint ... {}
    }

    /// # Summary
    /// Closes the block that `BeginRepeatEstimates` opened. The adjoint does nothing.
    operation EndRepeatEstimates() : Unit is Adj {
        body ... {
            CloseRepeatedEstimate();
        }
        adjoint ... {}
    }

    /// Opens a block whose gates an estimate counts `count` times. Blocks may nest. Ignored in a
    /// simulation.
    internal operation OpenRepeatedEstimate(count : Int) : Unit {
        body intrinsic;
    }

    /// Closes the innermost repeated block. Ignored in a simulation.
    internal operation CloseRepeatedEstimate() : Unit {
        body intrinsic;
    }
}
