namespace Microsoft.Quantum.Diagnostics {
    export Std.Diagnostics.Fact;
}
