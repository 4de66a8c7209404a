// Names of the 2018 canon that later releases changed. Only a file that opens `Primitive` sees them.
namespace Microsoft.Quantum.Primitive {
    export Microsoft.Quantum.Convert.IntAsBoolArray as BoolArrFromPositiveInt;
    export Microsoft.Quantum.Convert.BoolArrayAsInt as PositiveIntFromBoolArr;
    export Microsoft.Quantum.Convert.ResultArrayAsInt as PositiveIntFromResultArr;
    export Microsoft.Quantum.Convert.ResultArrayAsInt as ResultAsInt;
    export Microsoft.Quantum.Convert.ResultArrayAsBoolArray as BoolArrFromResultArr;
    export Microsoft.Quantum.Convert.BoolArrayAsResultArray as ResultArrFromBoolArr;
    export Microsoft.Quantum.Convert.ResultAsBool as BoolFromResult;
    export Microsoft.Quantum.Convert.BoolAsResult as ResultFromBool;
    export Microsoft.Quantum.Arrays.Reversed as Reverse;
    export Microsoft.Quantum.Arrays.Filtered as Filter;
    export Microsoft.Quantum.Arrays.MappedByIndex as MapIndex;
    export Microsoft.Quantum.Arrays.All as ForAll;
    export Microsoft.Quantum.Arrays.Any as ForAny;
    export Microsoft.Quantum.Arrays.Padded as Pad;
    export Microsoft.Quantum.Math.BitSizeI as BitSize;
    export Microsoft.Quantum.Math.GreatestCommonDivisorI as GCD;
    export Microsoft.Quantum.Math.ExpModI as ExpMod;
    export Microsoft.Quantum.Math.InverseModI as InverseMod;
    export Microsoft.Quantum.Math.IsCoprimeI as IsCoprime;
    export Microsoft.Quantum.Math.ModulusI as Modulus;
    export Microsoft.Quantum.Diagnostics.EqualityFactI as AssertIntEqual;
    export Microsoft.Quantum.Diagnostics.EqualityFactB as AssertBoolEqual;
    export Microsoft.Quantum.Diagnostics.EqualityFactR as AssertResultEqual;
    export Microsoft.Quantum.Diagnostics.NearEqualityFactD as AssertAlmostEqual;
    export Microsoft.Quantum.Diagnostics.EqualityWithinToleranceFact as AssertAlmostEqualTol;
    export Microsoft.Quantum.Canon.ApplyWith as With;
    export Microsoft.Quantum.Canon.ApplyWithA as WithA;
    export Microsoft.Quantum.Canon.Bound as Bind;
    export Microsoft.Quantum.Canon.BoundA as BindA;
    export Microsoft.Quantum.Canon.BoundC as BindC;
    export Microsoft.Quantum.Canon.BoundCA as BindCA;
}
