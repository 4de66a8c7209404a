namespace Microsoft.Quantum.Canon {
    export Std.Canon.ApplyToEach, Std.Canon.ApplyToEachA, Std.Canon.ApplyToEachC;
    export Std.Canon.ApplyToEachCA, Std.Canon.ApplyControlledOnBitString;
    export Std.Canon.ApplyCNOTChain, Std.Canon.SwapReverseRegister, Std.Canon.ApplyP;
    export Std.Canon.CX, Std.Canon.CY, Std.Canon.CZ, Std.Canon.Fst, Std.Canon.Snd;
    export Std.Range.IsRangeEmpty;
}
