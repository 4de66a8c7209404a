namespace Microsoft.Quantum.Random {
    open Std.Math;

    /// # Summary
    /// A distribution over integers: each call of `Sample` draws one.
    newtype DiscreteDistribution = (Sample : (Unit => Int));

    /// # Summary
    /// A distribution over `BigInt` values: each call of `Sample` draws one.
    newtype BigDiscreteDistribution = (Sample : (Unit => BigInt));

    /// # Summary
    /// A distribution over real numbers: each call of `Sample` draws one.
    newtype ContinuousDistribution = (Sample : (Unit => Double));

    /// # Summary
    /// A distribution over complex numbers: each call of `Sample` draws one.
    newtype ComplexDistribution = (Sample : (Unit => Complex));

    /// # Summary
    /// The distribution of `DrawCategorical(probs)`.
    function CategoricalDistribution(probs : Double[]) : DiscreteDistribution {
        DiscreteDistribution(() => DrawCategorical(probs))
    }

    /// # Summary
    /// The uniform distribution over `min..max`, both included. Fails if `max` is below `min`.
    ///
    /// # Example
    /// ```qsharp
    /// let die = DiscreteUniformDistribution(1, 6);
    /// let roll = die::Sample();
    /// Message($"{1 <= roll and roll <= 6}"); // true
    /// ```
    function DiscreteUniformDistribution(min : Int, max : Int) : DiscreteDistribution {
        if max < min {
            fail $"`max` must be at least `min`, but they are {max} and {min}";
        }
        DiscreteDistribution(() => DrawRandomInt(min, max))
    }

    /// # Summary
    /// The uniform distribution between `min` and `max`. Fails if `max` is below `min`.
    function ContinuousUniformDistribution(min : Double, max : Double) : ContinuousDistribution {
        if not (min <= max) {
            fail $"`max` must be at least `min`, but they are {max} and {min}";
        }
        ContinuousDistribution(() => DrawRandomDouble(min, max))
    }

    /// # Summary
    /// The normal distribution with mean 0 and variance 1.
    function StandardNormalDistribution() : ContinuousDistribution {
        ContinuousDistribution(DrawStandardNormal)
    }

    /// # Summary
    /// A normal distribution. Fails if `variance`, the square of its width, is negative.
    function NormalDistribution(mean : Double, variance : Double) : ContinuousDistribution {
        if not (variance >= 0.0) {
            fail $"`variance` must not be negative, but is {variance}";
        }
        TransformedContinuousDistribution(x -> mean + Sqrt(variance) * x, StandardNormalDistribution())
    }

    /// # Summary
    /// The distribution of `transform(x)`, where x is drawn from `distribution`.
    function TransformedContinuousDistribution(transform : (Double -> Double), distribution : ContinuousDistribution) : ContinuousDistribution {
        ContinuousDistribution(() => transform(distribution::Sample()))
    }

    /// The Box–Muller transform. The first draw keeps clear of zero, which has no logarithm.
    internal operation DrawStandardNormal() : Double {
        Sqrt(-2.0 * Log(DrawRandomDouble(1e-300, 1.0))) * Cos(DrawRandomDouble(0.0, 2.0 * PI()))
    }
}
