namespace Std.Control {
    open Std.Convert;
    open Std.Math;

    /// # Summary
    /// A fixed-point number held in qubits, for the condition of a `control` statement.
    /// `Qubits` holds an integer, least significant bit first, in two's complement if `Signed`.
    /// The number is that integer divided by 2^`FractionDigits`.
    ///
    /// # Example
    /// ```qsharp
    /// use (qubits, target) = (Qubit[3], Qubit());
    /// let x = QNum(qubits, true, 1);
    /// PrepareQNum(-1.5, x);
    /// control (x * x > 2) { X(target); }
    /// Message($"{MeasureQNum(x)} {MResetZ(target)}"); // -1.5 One
    /// ```
    newtype QNum = (Qubits : Qubit[], Signed : Bool, FractionDigits : Int);

    /// # Summary
    /// Takes `number` from zero to `value`, with one X gate for each bit that is set.
    /// Fails unless `number` can hold `value` exactly: nothing is rounded or wrapped.
    ///
    /// # Example
    /// ```qsharp
    /// use qubits = Qubit[4];
    /// PrepareQNum(1.25, QNum(qubits, false, 2));
    /// Message($"{MResetEachZ(qubits)}"); // [One, Zero, One, Zero]
    /// ```
    operation PrepareQNum(value : Double, number : QNum) : Unit is Adj + Ctl {
        let bits = QNumBits(value, Length(number::Qubits), number::Signed, number::FractionDigits);
        for index in 0..Length(bits) - 1 {
            if bits[index] {
                X(number::Qubits[index]);
            }
        }
    }

    /// # Summary
    /// Measures `number`, resets its qubits, and returns its value.
    /// A value of more than 53 significant bits is rounded, since it is a `Double`.
    ///
    /// # Example
    /// ```qsharp
    /// use qubits = Qubit[3];
    /// X(qubits[2]);
    /// Message($"{MeasureQNum(QNum(qubits, true, 1))}"); // -2.0
    /// ```
    operation MeasureQNum(number : QNum) : Double {
        let top = Length(number::Qubits) - 1;
        mutable value = 0.0;
        // From the top down, so that a run of sign bits cancels before anything is rounded.
        for index in top..-1..0 {
            let weight = 2.0 ^ IntAsDouble(index - number::FractionDigits);
            if MResetZ(number::Qubits[index]) == One {
                set value += number::Signed and index == top ? -weight | weight;
            }
        }
        value
    }

    internal function QNumBits(value : Double, width : Int, signed : Bool, fractionDigits : Int) : Bool[] {
        // Each step takes the leading bit off a magnitude, which a `Double` does exactly.
        mutable rest = AbsD(value);
        mutable bits = [false, size = width];
        for index in width - 1..-1..0 {
            let weight = 2.0 ^ IntAsDouble(index - fractionDigits);
            if rest > 0.0 and rest >= weight {
                set rest -= weight;
                set bits w/= index <- true;
            }
        }
        let negative = value < 0.0;
        if negative {
            // Two's complement inverts every bit above the lowest one that is set.
            mutable flips = false;
            for index in 0..width - 1 {
                let bit = bits[index];
                set bits w/= index <- bit != flips;
                set flips = flips or bit;
            }
        }
        if not (rest == 0.0) or negative != (signed and width > 0 and bits[width - 1]) {
            let kind = signed ? "a signed" | "an unsigned";
            fail $"{kind} number of {width} qubits with {fractionDigits} fraction digits cannot hold {value}";
        }
        bits
    }
}
