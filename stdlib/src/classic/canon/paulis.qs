namespace Microsoft.Quantum.Canon {
    open Std.Arrays;
    open Std.Diagnostics;

    /// # Summary
    /// Applies `pauli[i]` to `target[i]`. The excess of the longer array is ignored.
    operation ApplyPauli(pauli : Pauli[], target : Qubit[]) : Unit is Adj + Ctl {
        ApplyToEachCA(ApplyP, Zipped(pauli, target));
    }

    /// # Summary
    /// Applies `pauli` to each `qubits[i]` whose `bits[i]` equals `bitApply`. The excess of the longer
    /// array is ignored.
    ///
    /// # Example
    /// ```qsharp
    /// use qubits = Qubit[3];
    /// ApplyPauliFromBitString(PauliX, true, [true, false, true], qubits);
    /// Message($"{MResetEachZ(qubits)}"); // [One, Zero, One]
    /// ```
    operation ApplyPauliFromBitString(pauli : Pauli, bitApply : Bool, bits : Bool[], qubits : Qubit[]) : Unit is Adj + Ctl {
        for (bit, qubit) in Zipped(bits, qubits) {
            if bit == bitApply {
                ApplyP(pauli, qubit);
            }
        }
    }

    /// # Summary
    /// Returns `n` Paulis: `pauli` at `location`, and `PauliI` elsewhere.
    function EmbedPauli(pauli : Pauli, location : Int, n : Int) : Pauli[] {
        RequireIndex(location, n, "location");
        [PauliI, size = n] w/ location <- pauli
    }

    /// # Summary
    /// Returns the 3·`nQubits` Pauli strings that act on one qubit: X, Y and Z on the first, then on
    /// the second, and so on.
    function WeightOnePaulis(nQubits : Int) : Pauli[][] {
        RequireNonNegative(nQubits, "nQubits");
        let axes = [PauliX, PauliY, PauliZ];
        MappedOverRange(index -> EmbedPauli(axes[index % 3], index / 3, nQubits), 0..3 * nQubits - 1)
    }
}
