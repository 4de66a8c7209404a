namespace Std.Arithmetic {
    open Std.Arrays;
    open Std.Convert;
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// Adds `xs` to `ys` modulo 2ⁿ, where n = `Length(ys)`. Both are little-endian, and `xs` may be
    /// the shorter.
    ///
    /// # Example
    /// ```qsharp
    /// use (xs, ys) = (Qubit[2], Qubit[3]);
    /// ApplyXorInPlace(3, xs);
    /// ApplyXorInPlace(6, ys);
    /// IncByLE(xs, ys);
    /// Message($"{MeasureInteger(ys)}"); // 1
    /// ResetAll(xs);
    /// ```
    operation IncByLE(xs : Qubit[], ys : Qubit[]) : Unit is Adj + Ctl {
        RippleCarryTTKIncByLE(xs, ys);
    }

    /// # Summary
    /// Adds the constant `c` to the little-endian `ys` modulo 2ⁿ, where n = `Length(ys)` and
    /// 0 ≤ `c` < 2ⁿ.
    ///
    /// # Example
    /// ```qsharp
    /// use ys = Qubit[3];
    /// IncByI(5, ys);
    /// IncByI(6, ys);
    /// Message($"{MeasureInteger(ys)}"); // 3
    /// ```
    operation IncByI(c : Int, ys : Qubit[]) : Unit is Adj + Ctl {
        IncByL(IntAsBigInt(c), ys);
    }

    /// # Summary
    /// Adds the constant `c` to the little-endian `ys` modulo 2ⁿ, where n = `Length(ys)` and
    /// 0 ≤ `c` < 2ⁿ.
    operation IncByL(c : BigInt, ys : Qubit[]) : Unit is Adj + Ctl {
        IncByLUsingIncByLE(IncByLE, c, ys);
    }

    /// # Summary
    /// `IncByI` by way of `adder`, which adds one register to another of the same length.
    operation IncByIUsingIncByLE(adder : ((Qubit[], Qubit[]) => Unit is Adj + Ctl), c : Int, ys : Qubit[]) : Unit is Adj + Ctl {
        IncByLUsingIncByLE(adder, IntAsBigInt(c), ys);
    }

    /// # Summary
    /// `IncByL` by way of `adder`, which adds one register to another of the same length. The constant
    /// is loaded into spare qubits, and controls reach only that load.
    operation IncByLUsingIncByLE(adder : ((Qubit[], Qubit[]) => Unit is Adj + Ctl), c : BigInt, ys : Qubit[]) : Unit is Adj + Ctl {
        body ... {
            Controlled IncByLUsingIncByLE([], (adder, c, ys));
        }
        controlled (controls, ...) {
            RequireNonEmpty(ys, "ys");
            if c < 0L or c >= 1L <<< Length(ys) {
                fail $"`c` must be at least 0 and below 2^{Length(ys)} to fit `ys`, but is {c}";
            }
            if IsFaultTolerant() and c == 1L <<< (Length(ys) - 1) {
                Controlled X(controls, Tail(ys));
            } elif IsFaultTolerant() and Length(controls) > 1 {
                ApplyWithFlag(controls, Controlled IncByLUsingIncByLE(_, (adder, c, ys)));
            } elif c != 0L {
                let untouched = TrailingZeroCountL(c);
                use xs = Qubit[Length(ys) - untouched];
                within {
                    Controlled ApplyXorInPlaceL(controls, (c >>> untouched, xs));
                } apply {
                    adder(xs, ys[untouched...]);
                }
            }
        }
    }

    /// # Summary
    /// Adds `xs` to `ys`, of the same length, using adders that write a sum into a third, fresh
    /// register. `forwardAdder` makes the sum, and the adjoint of `backwardAdder` erases the old `ys`.
    operation IncByLEUsingAddLE(
        forwardAdder : ((Qubit[], Qubit[], Qubit[]) => Unit is Adj),
        backwardAdder : ((Qubit[], Qubit[], Qubit[]) => Unit is Adj),
        xs : Qubit[],
        ys : Qubit[]
    ) : Unit is Adj + Ctl {
        body ... {
            RequireSameLength(xs, ys, "`xs` and `ys`");
            use spare = Qubit[Length(ys)];
            forwardAdder(xs, ys, spare);
            ApplyToEachA(SWAP, Zipped(ys, spare));
            // The complement of y is x plus the complement of x + y.
            ApplyToEachA(X, ys + spare);
            Adjoint backwardAdder(xs, ys, spare);
            ApplyToEachA(X, ys);
        }
        controlled (controls, ...) {
            if IsFaultTolerant() {
                RequireSameLength(xs, ys, "`xs` and `ys`");
                AddAndExchange(controls, forwardAdder, backwardAdder, xs, ys);
            } else {
                AddMasked(controls, IncByLEUsingAddLE(forwardAdder, backwardAdder, _, _), xs, ys);
            }
        }
    }

    /// # Summary
    /// Adds `xs` to `ys` modulo 2ⁿ, where n = `Length(ys)`, with rotations between two Fourier
    /// transforms (Draper). Both are little-endian, and `xs` may be the shorter. Needs no spare qubit.
    operation FourierTDIncByLE(xs : Qubit[], ys : Qubit[]) : Unit is Adj + Ctl {
        RequireAddends(xs, ys);
        within {
            ApplyQFT(ys);
        } apply {
            for i in IndexRange(xs) {
                for j in i..Length(ys) - 1 {
                    Controlled R1Frac([xs[i]], (1, j - i, ys[j]));
                }
            }
        }
    }

    internal function RequireAddends(xs : Qubit[], ys : Qubit[]) : Unit {
        RequireNonEmpty(xs, "xs");
        RequireAtLeast(Length(xs), ys, "ys");
    }
}
