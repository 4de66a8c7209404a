namespace Std.TableLookup {
    open Std.Arrays;
    open Std.Diagnostics;

    /// # Summary
    /// Flips `target[i]` where `data[j][i]` is true and the little-endian `address` holds j. Only as
    /// many address qubits are read as `data` needs, and an address beyond its end changes nothing.
    /// Costs about one AND gate for each entry. Logical counts take the address to be within the table,
    /// and the adjoint to clear `target`, which it then does by measurement with about 2√N AND gates.
    ///
    /// # Example
    /// ```qsharp
    /// use (address, word) = (Qubit[1], Qubit[2]);
    /// X(address[0]);
    /// Select([[true, true], [false, true]], address, word);
    /// Message($"{MResetEachZ(word)}"); // [Zero, One]
    /// ResetAll(address);
    /// ```
    operation Select(data : Bool[][], address : Qubit[], target : Qubit[]) : Unit is Adj + Ctl {
        RequireNonEmpty(data, "data");
        RequireAddressable(Length(data), "data", address, "address");
        for word in data {
            RequireSameLength(word, target, "each entry of `data` and `target`");
        }
        let used = address[...AddressWidth(Length(data)) - 1];
        if IsFaultTolerant() {
            ApplyWithOneControl(LookUp, (data, used, target));
        } else {
            ApplyAtEachAddress(Length(data), WriteEntry(data, target, _), used);
        }
    }

    internal operation WriteEntry(data : Bool[][], target : Qubit[], entry : Int) : Unit is Adj + Ctl {
        ApplyPauliFromBitString(PauliX, true, data[entry], target);
    }

    /// Applies `action(j)` where the little-endian `address` holds j, for each j below `count`.
    internal operation ApplyAtEachAddress(count : Int, action : (Int => Unit is Adj + Ctl), address : Qubit[]) : Unit is Adj + Ctl {
        body ... {
            WalkAddresses([], 0, count, action, address, false);
        }
        controlled (controls, ...) {
            WalkAddresses(controls, 0, count, action, address, false);
        }
    }

    /// Unary iteration over the addresses from `first` on: `controls` are all |1⟩ where the bits above
    /// `address` match those of `first`. If the address is known to be below `count`, fewer are tested.
    internal operation WalkAddresses(
        controls : Qubit[],
        first : Int,
        count : Int,
        action : (Int => Unit is Adj + Ctl),
        address : Qubit[],
        isInRange : Bool
    ) : Unit is Adj {
        if first < count {
            if IsEmpty(address) {
                Controlled action(controls, first);
            } else {
                let (lower, top) = MostAndTail(address);
                let middle = Length(lower) < AddressWidth(count) ? first + (1 <<< Length(lower)) | count;
                if isInRange and middle >= count {
                    WalkAddresses(controls, first, count, action, lower, true);
                } elif IsEmpty(controls) {
                    within {
                        X(top);
                    } apply {
                        WalkAddresses([top], first, count, action, lower, isInRange);
                    }
                    WalkAddresses([top], middle, count, action, lower, isInRange);
                } else {
                    use inHalf = Qubit();
                    within {
                        if IsFaultTolerant() and Length(controls) == 1 {
                            AND(controls[0], top, inHalf);
                        } else {
                            Controlled X(controls + [top], inHalf);
                        }
                    } apply {
                        within {
                            Controlled X(controls, inHalf);
                        } apply {
                            WalkAddresses([inHalf], first, count, action, lower, isInRange);
                        }
                        WalkAddresses([inHalf], middle, count, action, lower, isInRange);
                    }
                }
            }
        }
    }
}
