namespace Std.Diagnostics {
    open Std.Math;

    internal function RequireAtLeast<'T>(count : Int, array : 'T[], name : String) : Unit {
        if Length(array) < count {
            fail $"`{name}` must have a length of at least {count}, but has {Length(array)}";
        }
    }

    internal function RequireExactly<'T>(count : Int, array : 'T[], name : String) : Unit {
        if Length(array) != count {
            fail $"`{name}` must have a length of {count}, but has {Length(array)}";
        }
    }

    /// Fails unless `register` has a basis state for each of `count` things.
    internal function RequireAddressable(count : Int, name : String, register : Qubit[], registerName : String) : Unit {
        let needed = AddressWidth(count);
        if needed > Length(register) {
            fail $"`{name}` counts {count}, which takes {needed} qubits, but `{registerName}` has {Length(register)}";
        }
    }

    /// The fewest bits that tell `count` things apart.
    internal function AddressWidth(count : Int) : Int {
        count <= 1 ? 0 | BitSizeI(count - 1)
    }
}
