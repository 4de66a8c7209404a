namespace Microsoft.Quantum.Convert {
    export Std.Convert.BoolArrayAsInt, Std.Convert.BoolArrayAsResultArray, Std.Convert.BoolAsResult;
    export Std.Convert.IntAsBigInt, Std.Convert.IntAsDouble, Std.Convert.ResultArrayAsBoolArray;
    export Std.Convert.ResultArrayAsInt, Std.Convert.ResultAsBool;
}
