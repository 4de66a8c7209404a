namespace Std.Arithmetic {
    open Std.Arrays;
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// Writes `xs + ys` modulo 2ⁿ into `zs`, which has n qubits and starts at zero. All are
    /// little-endian, `xs` and `ys` have one length, and `zs` is at least as long.
    ///
    /// # Example
    /// ```qsharp
    /// use (xs, ys, zs) = (Qubit[2], Qubit[2], Qubit[3]);
    /// ApplyXorInPlace(3, xs);
    /// ApplyXorInPlace(2, ys);
    /// AddLE(xs, ys, zs);
    /// Message($"{MeasureInteger(zs)}"); // 5
    /// ResetAll(xs + ys);
    /// ```
    operation AddLE(xs : Qubit[], ys : Qubit[], zs : Qubit[]) : Unit is Adj {
        RippleCarryCGAddLE(xs, ys, zs);
    }

    /// # Summary
    /// `AddLE` with Gidney's adder, for one `AND` gate in each place and no spare qubit. `zs[0]` may
    /// start with a carry, which is added too.
    operation RippleCarryCGAddLE(xs : Qubit[], ys : Qubit[], zs : Qubit[]) : Unit is Adj {
        RequireSummands(xs, ys, zs);
        for i in IndexRange(xs) {
            if i + 1 < Length(zs) {
                within {
                    CNOT(zs[i], xs[i]);
                    CNOT(zs[i], ys[i]);
                } apply {
                    AND(xs[i], ys[i], zs[i + 1]);
                }
                CNOT(zs[i], zs[i + 1]);
            }
            CNOT(xs[i], zs[i]);
            CNOT(ys[i], zs[i]);
        }
    }

    /// # Summary
    /// `AddLE` in logarithmic depth, with the carry-lookahead adder of Draper, Kutin, Rains and Svore.
    /// Needs about n spare qubits.
    operation LookAheadDKRSAddLE(xs : Qubit[], ys : Qubit[], zs : Qubit[]) : Unit is Adj {
        RequireSummands(xs, ys, zs);
        let carrying = MinI(Length(xs), Length(zs) - 1);
        for i in 0..carrying - 1 {
            AND(xs[i], ys[i], zs[i + 1]);
        }
        within {
            ApplyToEachA(CNOT, Zipped(xs, ys));
        } apply {
            PropagateCarries(zs[1..carrying], ys[0..carrying - 1]);
            ApplyToEachA(CNOT, Zipped(ys, zs));
        }
    }

    /// Turns the carries that each place makes into those that leave it. `passes` tells which places
    /// hand a carry on. Neighbours are joined in pairs, which halves the problem.
    internal operation PropagateCarries(carries : Qubit[], passes : Qubit[]) : Unit is Adj {
        let pairs = Length(carries) / 2;
        if pairs > 0 {
            // No carry enters the lowest pair, so logical counts give it no qubit of its own.
            let unread = IsFaultTolerant() ? [passes[0]] | [];
            use spares = Qubit[pairs - Length(unread)];
            let pairPasses = unread + spares;
            for k in 0..pairs - 1 {
                CCNOT(passes[2 * k + 1], carries[2 * k], carries[2 * k + 1]);
            }
            within {
                for k in 1..pairs - 1 {
                    AND(passes[2 * k], passes[2 * k + 1], pairPasses[k]);
                }
            } apply {
                PropagateCarries(carries[1..2...], pairPasses);
            }
            for even in 2..2..Length(carries) - 1 {
                CCNOT(passes[even], carries[even - 1], carries[even]);
            }
        }
    }

    internal function RequireSummands(xs : Qubit[], ys : Qubit[], zs : Qubit[]) : Unit {
        RequireNonEmpty(xs, "xs");
        RequireSameLength(xs, ys, "`xs` and `ys`");
        RequireAtLeast(Length(xs), zs, "zs");
    }
}
