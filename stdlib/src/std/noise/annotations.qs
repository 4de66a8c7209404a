namespace Std.Noise {
    /// # Summary
    /// Says that the parity of `results` is the same in every run without errors. It does nothing in
    /// a run, and becomes a `DETECTOR` in `obelus build --emit stim`.
    function Detector(results : Result[]) : Unit {
        body intrinsic;
    }

    /// # Summary
    /// Adds the parity of `results` to the logical observable `index`, counted from 0. It does nothing
    /// in a run, and becomes an `OBSERVABLE_INCLUDE` in `obelus build --emit stim`.
    function Observable(index : Int, results : Result[]) : Unit {
        body intrinsic;
    }
}
