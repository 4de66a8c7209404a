namespace Std.Range {
    /// # Summary
    /// The first bound of a range, as it was written.
    function RangeStart(r : Range) : Int {
        body intrinsic;
    }

    /// # Summary
    /// The step of a range, which is 1 where none was written.
    function RangeStep(r : Range) : Int {
        body intrinsic;
    }

    /// # Summary
    /// The last bound of a range as it was written, which need not be one of its elements.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{RangeEnd(1..2..6)}"); // 6
    /// ```
    function RangeEnd(r : Range) : Int {
        body intrinsic;
    }

    /// # Summary
    /// Whether a loop over the range would run no times.
    function IsRangeEmpty(rng : Range) : Bool {
        let (start, step, end) = (RangeStart(rng), RangeStep(rng), RangeEnd(rng));
        step == 0 or (step > 0 ? start > end | start < end)
    }

    /// # Summary
    /// The range of the same elements in the opposite order.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{RangeReverse(1..2..6)}"); // 5..-2..1
    /// ```
    function RangeReverse(r : Range) : Range {
        let (start, step, end) = (RangeStart(r), RangeStep(r), RangeEnd(r));
        let last = IsRangeEmpty(r) ? start - step | end - (end - start) % step;
        last..-step..start
    }
}
