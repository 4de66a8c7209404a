namespace Microsoft.Quantum.Arrays {
    /// # Summary
    /// Makes triples of the elements that have the same index, as far as the shortest array goes.
    function Zipped3<'T1, 'T2, 'T3>(first : 'T1[], second : 'T2[], third : 'T3[]) : ('T1, 'T2, 'T3)[] {
        Mapped((a, (b, c)) -> (a, b, c), Zipped(first, Zipped(second, third)))
    }

    /// # Summary
    /// Makes quadruples of the elements that have the same index, as far as the shortest array
    /// goes.
    function Zipped4<'T1, 'T2, 'T3, 'T4>(first : 'T1[], second : 'T2[], third : 'T3[], fourth : 'T4[]) : ('T1, 'T2, 'T3, 'T4)[] {
        Mapped((a, (b, c, d)) -> (a, b, c, d), Zipped(first, Zipped3(second, third, fourth)))
    }

    /// # Summary
    /// Turns each pair into an array of two elements.
    function TupleArrayAsNestedArray<'T>(tupleList : ('T, 'T)[]) : 'T[][] {
        Mapped((first, second) -> [first, second], tupleList)
    }

    /// # Summary
    /// The old name of `Zipped`.
    @Deprecated("Microsoft.Quantum.Arrays.Zipped")
    function Zip<'T, 'U>(left : 'T[], right : 'U[]) : ('T, 'U)[] {
        Zipped(left, right)
    }

    /// # Summary
    /// The old name of `Zipped3`.
    @Deprecated("Microsoft.Quantum.Arrays.Zipped3")
    function Zip3<'T1, 'T2, 'T3>(first : 'T1[], second : 'T2[], third : 'T3[]) : ('T1, 'T2, 'T3)[] {
        Zipped3(first, second, third)
    }

    /// # Summary
    /// The old name of `Zipped4`.
    @Deprecated("Microsoft.Quantum.Arrays.Zipped4")
    function Zip4<'T1, 'T2, 'T3, 'T4>(first : 'T1[], second : 'T2[], third : 'T3[], fourth : 'T4[]) : ('T1, 'T2, 'T3, 'T4)[] {
        Zipped4(first, second, third, fourth)
    }
}
