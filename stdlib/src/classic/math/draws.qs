namespace Microsoft.Quantum.Math {
    open Microsoft.Quantum.Random;
    open Std.Convert;
    open Std.Diagnostics;

    /// # Summary
    /// Draws an integer uniformly from 0 to `maxInt` - 1. Fails unless `maxInt` is positive.
    @Deprecated("Microsoft.Quantum.Random.DrawRandomInt")
    operation RandomInt(maxInt : Int) : Int {
        RequirePositive(maxInt, "maxInt");
        DrawRandomInt(0, maxInt - 1)
    }

    /// # Summary
    /// Draws an integer uniformly from 0 to 2^maxBits - 1. Fails unless `maxBits` is in 0..63.
    @Deprecated("Microsoft.Quantum.Random.DrawRandomInt")
    operation RandomIntPow2(maxBits : Int) : Int {
        if maxBits < 0 or maxBits > 63 {
            fail $"`maxBits` must be in 0..63, but is {maxBits}";
        }
        DrawRandomInt(0, ~~~(-1 <<< maxBits))
    }

    /// # Summary
    /// Draws a number in [0, 1) that has `bitsRandom` random binary digits, or the 53 that a
    /// `Double` holds. Fails unless `bitsRandom` is positive.
    @Deprecated("Microsoft.Quantum.Random.DrawRandomDouble")
    operation RandomReal(bitsRandom : Int) : Double {
        RequirePositive(bitsRandom, "bitsRandom");
        let count = 1 <<< MinI(bitsRandom, 53);
        IntAsDouble(DrawRandomInt(0, count - 1)) / IntAsDouble(count)
    }

    /// # Summary
    /// The old name of `DrawRandomPauli`.
    @Deprecated("Microsoft.Quantum.Random.DrawRandomPauli")
    operation RandomSingleQubitPauli() : Pauli {
        DrawRandomPauli()
    }
}
