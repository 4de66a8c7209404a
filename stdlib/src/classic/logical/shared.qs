namespace Microsoft.Quantum.Logical {
    export Std.Logical.Xor;
}
