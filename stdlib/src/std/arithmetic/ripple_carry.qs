namespace Std.Arithmetic {
    open Std.Arrays;
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// Turns `z` into the majority of the three qubits, after adding it to `x` and to `y` modulo 2.
    operation MAJ(x : Qubit, y : Qubit, z : Qubit) : Unit is Adj + Ctl {
        CNOT(z, x);
        CNOT(z, y);
        CCNOT(x, y, z);
    }

    /// # Summary
    /// Adds `xs` to `ys` modulo 2ⁿ, where n = `Length(ys)`, with the adder of Takahashi, Tani and
    /// Kunihiro. Both are little-endian. Costs about 2n Toffoli gates, and no spare qubit unless `xs`
    /// is shorter by two or more.
    operation RippleCarryTTKIncByLE(xs : Qubit[], ys : Qubit[]) : Unit is Adj + Ctl {
        RequireAddends(xs, ys);
        use padding = Qubit[MaxI(0, Length(ys) - Length(xs) - 1)];
        let addend = xs + padding;
        if IsFaultTolerant() {
            AddWithoutSpares(addend, ys);
        } else {
            let top = Length(addend) - 1;
            let overflows = Length(ys) > Length(addend);
            if overflows and top > 0 {
                CNOT(addend[top], Tail(ys));
            }
            within {
                SeedCarries(addend, ys);
            } apply {
                RaiseCarries(addend, ys);
                if overflows {
                    CCNOT(addend[top], ys[top], Tail(ys));
                }
                for place in top..-1..1 {
                    CNOT(addend[place], ys[place]);
                    ToggleCarry(place, addend, ys);
                }
                CNOT(addend[0], ys[0]);
            }
        }
    }

    /// # Summary
    /// Adds `xs` to `ys` modulo 2ⁿ, where n = `Length(ys)`, with Gidney's adder. Both are
    /// little-endian, and `xs` may be the shorter. Costs n - 1 `AND` gates and their adjoints, and
    /// about n spare qubits.
    operation RippleCarryCGIncByLE(xs : Qubit[], ys : Qubit[]) : Unit is Adj + Ctl {
        body ... {
            RequireAddends(xs, ys);
            if IsFaultTolerant() {
                AddWithConjunctions(xs, ys);
            } else {
                use (padding, carries) = (Qubit[Length(ys) - Length(xs)], Qubit[Length(ys)]);
                let addend = xs + padding;
                let top = Length(ys) - 1;
                for i in 0..top - 1 {
                    CNOT(carries[i], addend[i]);
                    CNOT(carries[i], ys[i]);
                    AND(addend[i], ys[i], carries[i + 1]);
                    CNOT(carries[i], carries[i + 1]);
                }
                CNOT(carries[top], ys[top]);
                CNOT(addend[top], ys[top]);
                for i in top - 1..-1..0 {
                    CNOT(carries[i], carries[i + 1]);
                    Adjoint AND(addend[i], ys[i], carries[i + 1]);
                    CNOT(carries[i], addend[i]);
                    CNOT(addend[i], ys[i]);
                }
            }
        }
        controlled (controls, ...) {
            if IsFaultTolerant() {
                RequireAddends(xs, ys);
                Controlled ApplyWithOneControl(controls, (AddWithConjunctions, (xs, ys)));
            } else {
                AddMasked(controls, RippleCarryCGIncByLE, xs, ys);
            }
        }
    }

    /// Adds `xs` where the controls are on, and zero elsewhere, with an adder that has no controls.
    internal operation AddMasked(
        controls : Qubit[],
        adder : ((Qubit[], Qubit[]) => Unit is Adj),
        xs : Qubit[],
        ys : Qubit[]
    ) : Unit is Adj {
        if IsEmpty(controls) {
            adder(xs, ys);
        } else {
            use masked = Qubit[Length(xs)];
            within {
                Controlled ApplyToEachCA(controls, (CNOT, Zipped(xs, masked)));
            } apply {
                adder(masked, ys);
            }
        }
    }

    /// Flips `target` where `xs + ys` overflows. It needs no spare qubit.
    internal operation CopyCarry(xs : Qubit[], ys : Qubit[], target : Qubit) : Unit is Adj + Ctl {
        if Length(xs) > 1 {
            CNOT(Tail(xs), target);
        }
        within {
            SeedCarries(xs, ys);
            RaiseCarries(xs, ys);
        } apply {
            CCNOT(Tail(xs), Tail(ys), target);
        }
    }

    /// With x, y and c the digits and the carry of one place, the next carry is x ⊕ (x ⊕ y)(x ⊕ c).
    /// This lays out its linear parts: x ⊕ y in place of y, and the lone x on the digit above. The
    /// lowest place has no carry, so it hands on just xy and is left as it is.
    internal operation SeedCarries(addend : Qubit[], total : Qubit[]) : Unit is Adj {
        let top = Length(addend) - 1;
        XorDigits(addend[1..top], total[1..top]);
        // Downwards, so that each digit is read before it changes.
        XorDigits(addend[top - 1..-1..1], addend[top..-1..2]);
    }

    /// After `SeedCarries`, turns each digit x of `addend` into x ⊕ c, from the lowest up.
    internal operation RaiseCarries(addend : Qubit[], total : Qubit[]) : Unit is Adj + Ctl {
        for place in 1..Length(addend) - 1 {
            ToggleCarry(place, addend, total);
        }
    }

    /// Adds to `addend[place]` the product (x ⊕ y)(x ⊕ c) of the place below.
    internal operation ToggleCarry(place : Int, addend : Qubit[], total : Qubit[]) : Unit is Adj + Ctl {
        let below = place - 1;
        CCNOT(addend[below], total[below], addend[place]);
    }

    internal operation XorDigits(sources : Qubit[], sinks : Qubit[]) : Unit is Adj {
        for digit in IndexRange(sources) {
            CNOT(sources[digit], sinks[digit]);
        }
    }
}
