namespace Microsoft.Quantum.Arrays {
    /// # Summary
    /// Every run of `size` neighbouring elements. There is none if the array is shorter than that,
    /// or if `size` is not positive.
    function Windows<'T>(size : Int, array : 'T[]) : 'T[][] {
        size > 0 ? Std.Arrays.Windows(size, array) | []
    }

    /// # Summary
    /// Calls `op(k, window)` for each run of `windowLen` neighbouring elements, from the first to
    /// the last, where k is the index at which the run starts.
    operation ApplyToEachWindow<'T>(windowLen : Int, op : ((Int, 'T[]) => Unit), register : 'T[]) : Unit {
        ApplyToEach(op, Enumerated(Windows(windowLen, register)));
    }

    /// # Summary
    /// `ApplyToEachWindow` with an adjoint.
    operation ApplyToEachWindowA<'T>(windowLen : Int, op : ((Int, 'T[]) => Unit is Adj), register : 'T[]) : Unit is Adj {
        ApplyToEachA(op, Enumerated(Windows(windowLen, register)));
    }

    /// # Summary
    /// `ApplyToEachWindow` with a controlled form.
    operation ApplyToEachWindowC<'T>(windowLen : Int, op : ((Int, 'T[]) => Unit is Ctl), register : 'T[]) : Unit is Ctl {
        ApplyToEachC(op, Enumerated(Windows(windowLen, register)));
    }

    /// # Summary
    /// `ApplyToEachWindow` with an adjoint and a controlled form.
    operation ApplyToEachWindowCA<'T>(windowLen : Int, op : ((Int, 'T[]) => Unit is Adj + Ctl), register : 'T[]) : Unit is Adj + Ctl {
        ApplyToEachCA(op, Enumerated(Windows(windowLen, register)));
    }
}
