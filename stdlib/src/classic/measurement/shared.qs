namespace Microsoft.Quantum.Measurement {
    export Std.Measurement.MResetX, Std.Measurement.MResetY, Std.Measurement.MResetZ;
    export Std.Measurement.MeasureAllZ, Std.Measurement.MeasureEachZ;
}
