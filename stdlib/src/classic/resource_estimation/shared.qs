namespace Microsoft.Quantum.ResourceEstimation {
    export Std.ResourceEstimation.AccountForEstimates, Std.ResourceEstimation.AuxQubitCount;
    export Std.ResourceEstimation.BeginEstimateCaching, Std.ResourceEstimation.CczCount;
    export Std.ResourceEstimation.EndEstimateCaching, Std.ResourceEstimation.MeasurementCount;
    export Std.ResourceEstimation.PSSPCLayout, Std.ResourceEstimation.RotationCount;
    export Std.ResourceEstimation.RotationDepth, Std.ResourceEstimation.SingleVariant;
    export Std.ResourceEstimation.TCount;
}
