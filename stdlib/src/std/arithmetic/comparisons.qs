namespace Std.Arithmetic {
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// Applies `action` to `target` where the constant `c` equals the little-endian `xs`.
    operation ApplyIfEqualL<'T>(
        action : ('T => Unit is Adj + Ctl),
        c : BigInt,
        xs : Qubit[],
        target : 'T
    ) : Unit is Adj + Ctl {
        if IsFaultTolerant() {
            control (c == xs) { ApplyWithOneControl(action, target); }
        } else {
            control (c == xs) { action(target); }
        }
    }

    /// # Summary
    /// Applies `action` to `target` where `c > x`, for a constant `c` and a little-endian `x`.
    ///
    /// # Example
    /// ```qsharp
    /// use (x, target) = (Qubit[3], Qubit());
    /// ApplyXorInPlace(4, x);
    /// ApplyIfGreaterL(X, 5L, x, target);
    /// Message($"{MResetZ(target)}"); // One
    /// ResetAll(x);
    /// ```
    operation ApplyIfGreaterL<'T>(
        action : ('T => Unit is Adj + Ctl),
        c : BigInt,
        x : Qubit[],
        target : 'T
    ) : Unit is Adj + Ctl {
        control (c > x) { action(target); }
    }

    /// # Summary
    /// Applies `action` to `target` where `c >= x`, for a constant `c` and a little-endian `x`.
    operation ApplyIfGreaterOrEqualL<'T>(
        action : ('T => Unit is Adj + Ctl),
        c : BigInt,
        x : Qubit[],
        target : 'T
    ) : Unit is Adj + Ctl {
        control (c >= x) { action(target); }
    }

    /// # Summary
    /// Applies `action` to `target` where `c < x`, for a constant `c` and a little-endian `x`.
    operation ApplyIfLessL<'T>(
        action : ('T => Unit is Adj + Ctl),
        c : BigInt,
        x : Qubit[],
        target : 'T
    ) : Unit is Adj + Ctl {
        control (c < x) { action(target); }
    }

    /// # Summary
    /// Applies `action` to `target` where `c <= x`, for a constant `c` and a little-endian `x`.
    operation ApplyIfLessOrEqualL<'T>(
        action : ('T => Unit is Adj + Ctl),
        c : BigInt,
        x : Qubit[],
        target : 'T
    ) : Unit is Adj + Ctl {
        control (c <= x) { action(target); }
    }

    /// # Summary
    /// Applies `action` to `target` where the little-endian `x` and `y` are equal.
    operation ApplyIfEqualLE<'T>(
        action : ('T => Unit is Adj + Ctl),
        x : Qubit[],
        y : Qubit[],
        target : 'T
    ) : Unit is Adj + Ctl {
        if IsFaultTolerant() {
            control (x == y) { ApplyWithOneControl(action, target); }
        } else {
            control (x == y) { action(target); }
        }
    }

    /// # Summary
    /// Applies `action` to `target` where `x > y`. Both are little-endian.
    operation ApplyIfGreaterLE<'T>(
        action : ('T => Unit is Adj + Ctl),
        x : Qubit[],
        y : Qubit[],
        target : 'T
    ) : Unit is Adj + Ctl {
        control (x > y) { action(target); }
    }

    /// # Summary
    /// Applies `action` to `target` where `x >= y`. Both are little-endian.
    operation ApplyIfGreaterOrEqualLE<'T>(
        action : ('T => Unit is Adj + Ctl),
        x : Qubit[],
        y : Qubit[],
        target : 'T
    ) : Unit is Adj + Ctl {
        control (x >= y) { action(target); }
    }

    /// # Summary
    /// Applies `action` to `target` where `x < y`. Both are little-endian.
    operation ApplyIfLessLE<'T>(
        action : ('T => Unit is Adj + Ctl),
        x : Qubit[],
        y : Qubit[],
        target : 'T
    ) : Unit is Adj + Ctl {
        control (x < y) { action(target); }
    }

    /// # Summary
    /// Applies `action` to `target` where `x <= y`. Both are little-endian.
    operation ApplyIfLessOrEqualLE<'T>(
        action : ('T => Unit is Adj + Ctl),
        x : Qubit[],
        y : Qubit[],
        target : 'T
    ) : Unit is Adj + Ctl {
        control (x <= y) { action(target); }
    }

    /// # Summary
    /// Negates the basis state in which the little-endian `reg` holds `index`, and leaves the others
    /// alone.
    operation ReflectAboutInteger(index : Int, reg : Qubit[]) : Unit is Adj + Ctl {
        RequireFits(index, Length(reg), "index");
        if IsFaultTolerant() and Length(reg) > 0 {
            // The lowest qubit takes the sign, and so needs no `AND`.
            within {
                ApplyPauliFromInt(PauliX, false, index, reg);
            } apply {
                Controlled ApplyWithOneControl(reg[1...], (Z, reg[0]));
            }
        } else {
            control (reg == index) { Exp([], PI(), []); }
        }
    }
}
