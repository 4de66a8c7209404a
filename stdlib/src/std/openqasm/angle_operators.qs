namespace Std.OpenQASM.Angle {
    open Std.Convert;
    open Std.Diagnostics;

    /// # Summary
    /// The sum of two angles modulo 2π. Fails if their sizes differ.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{AddAngles(Angle(12, 4), Angle(7, 4)).Value}"); // 3
    /// ```
    function AddAngles(left : Angle, right : Angle) : Angle {
        WrappedAngle(left.Value + right.Value, SharedSize(left, right))
    }

    /// # Summary
    /// `left` less `right`, modulo 2π. Fails if their sizes differ.
    function SubtractAngles(left : Angle, right : Angle) : Angle {
        WrappedAngle(left.Value - right.Value, SharedSize(left, right))
    }

    /// # Summary
    /// The angle that adds to this one to make zero.
    function NegAngle(angle : Angle) : Angle {
        WrappedAngle(-angle.Value, angle.Size)
    }

    /// # Summary
    /// A multiple of an angle, modulo 2π. Fails if `factor` is negative.
    function MultiplyAngleByInt(angle : Angle, factor : Int) : Angle {
        RequireNonNegative(factor, "factor");
        WrappedAngle(angle.Value * factor, angle.Size)
    }

    /// # Summary
    /// A multiple of an angle, modulo 2π. Fails if `factor` is negative.
    function MultiplyAngleByBigInt(angle : Angle, factor : BigInt) : Angle {
        if factor < 0L {
            fail $"`factor` must not be negative, but is {factor}";
        }
        // 2⁶³ times any angle is a number of whole turns.
        MultiplyAngleByInt(angle, BigIntAsInt(factor % (1L <<< 63)))
    }

    /// # Summary
    /// An angle over `divisor`, rounded down to a whole step. Fails unless `divisor` is positive.
    function DivideAngleByInt(angle : Angle, divisor : Int) : Angle {
        RequirePositive(divisor, "divisor");
        Angle(Steps(angle) / divisor, angle.Size)
    }

    /// # Summary
    /// How many whole times `divisor` fits into `angle`. Fails if it is zero, or their sizes differ.
    function DivideAngleByAngle(angle : Angle, divisor : Angle) : Int {
        let _ = SharedSize(angle, divisor);
        Fact(AngleAsBool(divisor), "`divisor` must not be the angle zero");
        Steps(angle) / Steps(divisor)
    }

    /// # Summary
    /// Doubles an angle `places` times, modulo 2π. Fails if `places` is negative.
    function AngleShl(angle : Angle, places : Int) : Angle {
        RequireNonNegative(places, "places");
        WrappedAngle(places < 63 ? angle.Value <<< places | 0, angle.Size)
    }

    /// # Summary
    /// Halves an angle `places` times, rounding down. Fails if `places` is negative.
    function AngleShr(angle : Angle, places : Int) : Angle {
        RequireNonNegative(places, "places");
        WrappedAngle(places < 63 ? Steps(angle) >>> places | 0, angle.Size)
    }

    /// # Summary
    /// Flips every bit of an angle.
    function AngleNotB(angle : Angle) : Angle {
        WrappedAngle(~~~angle.Value, angle.Size)
    }

    /// # Summary
    /// The angle with the bits that both have. Fails if their sizes differ.
    function AngleAndB(left : Angle, right : Angle) : Angle {
        WrappedAngle(left.Value &&& right.Value, SharedSize(left, right))
    }

    /// # Summary
    /// The angle with the bits that either has. Fails if their sizes differ.
    function AngleOrB(left : Angle, right : Angle) : Angle {
        WrappedAngle(left.Value ||| right.Value, SharedSize(left, right))
    }

    /// # Summary
    /// The angle with the bits that just one of the two has. Fails if their sizes differ.
    function AngleXorB(left : Angle, right : Angle) : Angle {
        WrappedAngle(left.Value ^^^ right.Value, SharedSize(left, right))
    }

    /// # Summary
    /// Whether two angles are equal. Fails if their sizes differ.
    function AngleEq(left : Angle, right : Angle) : Bool {
        StepsAhead(left, right) == 0
    }

    /// # Summary
    /// Whether two angles are unequal. Fails if their sizes differ.
    function AngleNeq(left : Angle, right : Angle) : Bool {
        StepsAhead(left, right) != 0
    }

    /// # Summary
    /// Whether `left` > `right`, with both in [0, 2π). Fails if their sizes differ.
    function AngleGt(left : Angle, right : Angle) : Bool {
        StepsAhead(left, right) > 0
    }

    /// # Summary
    /// Whether `left` ≥ `right`, with both in [0, 2π). Fails if their sizes differ.
    function AngleGte(left : Angle, right : Angle) : Bool {
        StepsAhead(left, right) >= 0
    }

    /// # Summary
    /// Whether `left` < `right`, with both in [0, 2π). Fails if their sizes differ.
    function AngleLt(left : Angle, right : Angle) : Bool {
        StepsAhead(left, right) < 0
    }

    /// # Summary
    /// Whether `left` ≤ `right`, with both in [0, 2π). Fails if their sizes differ.
    function AngleLte(left : Angle, right : Angle) : Bool {
        StepsAhead(left, right) <= 0
    }

    internal function StepsAhead(left : Angle, right : Angle) : Int {
        let _ = SharedSize(left, right);
        Steps(left) - Steps(right)
    }

    internal function SharedSize(left : Angle, right : Angle) : Int {
        if left.Size != right.Size {
            fail $"the angles must have one size, but have {left.Size} and {right.Size} bits";
        }
        left.Size
    }
}
