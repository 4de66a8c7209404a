namespace Std.Random {
    /// # Summary
    /// Draws an integer uniformly from `min` to `max`, both included. Fails if `max` is below
    /// `min`.
    operation DrawRandomInt(min : Int, max : Int) : Int {
        body intrinsic;
    }

    /// # Summary
    /// Draws a real number uniformly between `min` and `max`. Fails if `max` is below `min` or
    /// either is not finite.
    operation DrawRandomDouble(min : Double, max : Double) : Double {
        body intrinsic;
    }

    /// # Summary
    /// Draws `true` with the given probability. Fails unless `successProbability` is in [0, 1].
    operation DrawRandomBool(successProbability : Double) : Bool {
        body intrinsic;
    }
}
