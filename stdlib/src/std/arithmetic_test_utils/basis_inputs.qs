namespace Std.ArithmeticTestUtils {
    open Std.Arrays;
    open Std.Diagnostics;

    /// # Summary
    /// Runs `op` on fresh little-endian registers, one of `widths[k]` qubits for each `values[k]`, and
    /// measures what they then hold. Fails unless each value has a width, and fits it unsigned.
    ///
    /// # Example
    /// ```qsharp
    /// let add = registers => Std.Arithmetic.IncByLE(registers[0], registers[1]);
    /// Message($"{TestArithmeticOp(add, [2, 3], [3L, 6L])}"); // [3, 1]
    /// ```
    operation TestArithmeticOp(op : (Qubit[][] => Unit), widths : Int[], values : BigInt[]) : BigInt[] {
        RequireSameLength(widths, values, "`widths` and `values`");
        for place in IndexRange(widths) {
            RequireNonNegative(widths[place], $"widths[{place}]");
            RequireBigIntFits(values[place], widths[place], $"values[{place}]");
        }
        use qubits = Qubit[Fold((sum, width) -> sum + width, 0, widths)];
        let registers = Most(Partitioned(widths, qubits));
        ApplyToEach(ApplyXorInPlaceL, Zipped(values, registers));
        op(registers);
        ForEach(MeasureBigInt, registers)
    }
}
