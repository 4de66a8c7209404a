namespace Microsoft.Quantum.Arithmetic {
    open Microsoft.Quantum.Canon;
    open Std.Arrays;
    open Std.Diagnostics;

    /// # Summary
    /// A register that holds an unsigned integer, least significant bit first.
    newtype LittleEndian = Qubit[];

    /// # Summary
    /// A register that holds an unsigned integer, most significant bit first.
    newtype BigEndian = Qubit[];

    /// # Summary
    /// A `LittleEndian` register after `QFTLE`, which holds its integer in phases.
    newtype PhaseLittleEndian = Qubit[];

    /// # Summary
    /// The same qubits in the opposite order, and so the same number.
    function BigEndianAsLittleEndian(input : BigEndian) : LittleEndian {
        LittleEndian(Reversed(input!))
    }

    /// # Summary
    /// The same qubits in the opposite order, and so the same number.
    function LittleEndianAsBigEndian(input : LittleEndian) : BigEndian {
        BigEndian(Reversed(input!))
    }

    /// # Summary
    /// Flips the qubits of `target` at which `value` has a 1.
    ///
    /// # Example
    /// ```qsharp
    /// use qubits = Qubit[3];
    /// ApplyXorInPlace(6, LittleEndian(qubits));
    /// Message($"{MResetEachZ(qubits)}"); // [Zero, One, One]
    /// ```
    operation ApplyXorInPlace(value : Int, target : LittleEndian) : Unit is Adj + Ctl {
        Std.Canon.ApplyXorInPlace(WrappedAtLimit(value, target!), target!);
    }

    /// # Summary
    /// Measures the number in `target`, which has at most 63 qubits, and resets it to zero.
    operation MeasureInteger(target : LittleEndian) : Int {
        Std.Measurement.MeasureInteger(target!)
    }

    /// # Summary
    /// Negates the basis state in which `reg` holds `index`, and leaves the others alone.
    operation ReflectAboutInteger(index : Int, reg : LittleEndian) : Unit is Adj + Ctl {
        Std.Arithmetic.ReflectAboutInteger(WrappedAtLimit(index, reg!), reg!);
    }

    /// # Summary
    /// Adds the top qubit of `from` to `target`, modulo 2.
    operation CopyMostSignificantBit(from : LittleEndian, target : Qubit) : Unit is Adj {
        RequireNonEmpty(from!, "from");
        CNOT(Tail(from!), target);
    }
}
