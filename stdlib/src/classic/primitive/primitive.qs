namespace Microsoft.Quantum.Primitive {
    export Microsoft.Quantum.Intrinsic.*;
}
