namespace Std.Canon {
    open Std.Convert;
    open Std.Diagnostics;

    /// # Summary
    /// Applies the gate that a `Pauli` value names.
    operation ApplyP(pauli : Pauli, target : Qubit) : Unit is Adj + Ctl {
        if pauli == PauliX {
            X(target);
        } elif pauli == PauliY {
            Y(target);
        } elif pauli == PauliZ {
            Z(target);
        }
    }

    /// # Summary
    /// Applies `pauli[k]` to `target[k]`, for each k. Fails if the arrays differ in length.
    operation ApplyPauli(pauli : Pauli[], target : Qubit[]) : Unit is Adj + Ctl {
        RequireSameLength(pauli, target, "`pauli` and `target`");
        for index in 0..Length(target) - 1 {
            ApplyP(pauli[index], target[index]);
        }
    }

    /// # Summary
    /// Applies `pauli` to each qubit whose entry in `bits` equals `bitApply`. Fails if the arrays
    /// differ in length.
    ///
    /// # Example
    /// ```qsharp
    /// use qubits = Qubit[3];
    /// ApplyPauliFromBitString(PauliX, false, [true, false, false], qubits);
    /// Message($"{MResetEachZ(qubits)}"); // [Zero, One, One]
    /// ```
    operation ApplyPauliFromBitString(pauli : Pauli, bitApply : Bool, bits : Bool[], qubits : Qubit[]) : Unit is Adj + Ctl {
        RequireSameLength(bits, qubits, "`bits` and `qubits`");
        for index in 0..Length(qubits) - 1 {
            if bits[index] == bitApply {
                ApplyP(pauli, qubits[index]);
            }
        }
    }

    /// # Summary
    /// Applies `pauli` to `qubits[k]` wherever bit k of `numberState` equals `bitApply`. Fails if
    /// the number is negative or has more bits than there are qubits.
    operation ApplyPauliFromInt(pauli : Pauli, bitApply : Bool, numberState : Int, qubits : Qubit[]) : Unit is Adj + Ctl {
        RequireFits(numberState, Length(qubits), "numberState");
        ApplyPauliFromBitString(pauli, bitApply, IntAsBoolArray(numberState, Length(qubits)), qubits);
    }

    /// # Summary
    /// Takes |y⟩ to |y ⊕ value⟩ in a little-endian register. Fails if `value` is negative or does
    /// not fit.
    ///
    /// # Example
    /// ```qsharp
    /// use register = Qubit[3];
    /// ApplyXorInPlace(6, register);
    /// ApplyXorInPlace(3, register);
    /// Message($"{MeasureInteger(register)}"); // 5
    /// ```
    operation ApplyXorInPlace(value : Int, target : Qubit[]) : Unit is Adj + Ctl {
        body ... {
            RequireFits(value, Length(target), "value");
            ApplyPauliFromBitString(PauliX, true, IntAsBoolArray(value, Length(target)), target);
        }
        adjoint self;
    }

    /// # Summary
    /// `ApplyXorInPlace` for a `BigInt`.
    operation ApplyXorInPlaceL(value : BigInt, target : Qubit[]) : Unit is Adj + Ctl {
        body ... {
            RequireBigIntFits(value, Length(target), "value");
            ApplyPauliFromBitString(PauliX, true, BigIntAsBoolArray(value, Length(target)), target);
        }
        adjoint self;
    }

    /// # Summary
    /// Applies a Clifford gate U for which U† `from` U is `to`. In a `within` block, it makes a
    /// rotation or a measurement about `from` act about `to`. Fails if just one is `PauliI`.
    ///
    /// # Example
    /// ```qsharp
    /// use qubit = Qubit();
    /// within { MapPauliAxis(PauliZ, PauliX, qubit); } apply { Z(qubit); }
    /// Message($"{MResetZ(qubit)}"); // One
    /// ```
    operation MapPauliAxis(from : Pauli, to : Pauli, q : Qubit) : Unit is Adj + Ctl {
        if from != to {
            if from == PauliI or to == PauliI {
                fail $"no gate maps `from` to `to`, which are {from} and {to}";
            }
            // By way of X, which S turns into Y, and H into Z.
            if to == PauliY {
                Adjoint S(q);
            }
            if to == PauliZ or from == PauliZ {
                H(q);
            }
            if from == PauliY {
                S(q);
            }
        }
    }
}
