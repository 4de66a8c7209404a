namespace Microsoft.Quantum.Random {
    export Std.Random.DrawRandomBool, Std.Random.DrawRandomDouble, Std.Random.DrawRandomInt;
}
