// The adders that logical counts are of. They put controls on as few gates as they can, and clear
// their carries by measurement.
namespace Std.Arithmetic {
    open Std.Arrays;
    open Std.Math;

    /// The adder of Takahashi, Tani and Kunihiro, for an `addend` that is at most one qubit shorter.
    /// The carries are raised and lowered whatever the controls say.
    internal operation AddWithoutSpares(addend : Qubit[], ys : Qubit[]) : Unit is Adj + Ctl {
        body ... {
            Controlled AddWithoutSpares([], (addend, ys));
        }
        controlled (controls, ...) {
            let top = Length(addend) - 1;
            let overflows = Length(ys) > Length(addend);
            if overflows and top > 0 {
                Controlled CNOT(controls, (addend[top], Tail(ys)));
            }
            within {
                SeedCarries(addend, ys);
            } apply {
                RaiseCarries(addend, ys);
                if overflows {
                    Controlled CCNOT(controls, (addend[top], ys[top], Tail(ys)));
                }
                for place in top..-1..1 {
                    Controlled CNOT(controls, (addend[place], ys[place]));
                    ToggleCarry(place, addend, ys);
                }
                Controlled CNOT(controls, (addend[0], ys[0]));
            }
        }
    }

    /// Gidney's adder: one CCZ gate for each carry, and under a control one more for each digit.
    internal operation AddWithConjunctions(xs : Qubit[], ys : Qubit[]) : Unit is Adj + Ctl {
        body ... {
            Controlled AddWithConjunctions([], (xs, ys));
        }
        controlled (controls, ...) {
            let top = Length(ys) - 1;
            // Without a control, the last carry goes straight into the top digit.
            let held = IsEmpty(controls) ? MaxI(0, top - 1) | top;
            use carries = Qubit[held];
            for place in 0..held - 1 {
                XorCarry(AND, place, xs, ys, carries, carries[place]);
            }
            if held < top {
                XorCarry(CCNOT, held, xs, ys, carries, ys[top]);
                if top < Length(xs) {
                    CNOT(xs[top], ys[top]);
                }
            }
            for place in held..-1..0 {
                if place < held {
                    Adjoint XorCarry(AND, place, xs, ys, carries, carries[place]);
                }
                Controlled XorDigit(controls, (place, xs, ys, carries));
            }
        }
    }

    /// Flips `target` by the carry out of `place`, with `product` as its one Toffoli gate.
    /// `carries[i]` holds the carry out of place i.
    internal operation XorCarry(
        product : ((Qubit, Qubit, Qubit) => Unit is Adj),
        place : Int,
        xs : Qubit[],
        ys : Qubit[],
        carries : Qubit[],
        target : Qubit
    ) : Unit is Adj {
        if place == 0 {
            product(xs[0], ys[0], target);
        } elif place >= Length(xs) {
            product(carries[place - 1], ys[place], target);
        } else {
            // The majority is the carry, unless both digits differ from it.
            within {
                CNOT(carries[place - 1], xs[place]);
                CNOT(carries[place - 1], ys[place]);
            } apply {
                product(xs[place], ys[place], target);
            }
            CNOT(carries[place - 1], target);
        }
    }

    /// Adds the digit of `xs` and the carry at `place` to that of `ys`, modulo 2.
    internal operation XorDigit(place : Int, xs : Qubit[], ys : Qubit[], carries : Qubit[]) : Unit is Adj + Ctl {
        if place == 0 {
            CNOT(xs[0], ys[0]);
        } elif place >= Length(xs) {
            CNOT(carries[place - 1], ys[place]);
        } else {
            within {
                CNOT(carries[place - 1], xs[place]);
            } apply {
                CNOT(xs[place], ys[place]);
            }
        }
    }

    /// `IncByLEUsingAddLE` under controls. Both adders run anyway, and without the exchange the
    /// second takes back the first.
    internal operation AddAndExchange(
        controls : Qubit[],
        forwardAdder : ((Qubit[], Qubit[], Qubit[]) => Unit is Adj),
        backwardAdder : ((Qubit[], Qubit[], Qubit[]) => Unit is Adj),
        xs : Qubit[],
        ys : Qubit[]
    ) : Unit is Adj {
        use spare = Qubit[Length(ys)];
        forwardAdder(xs, ys, spare);
        ApplyWithFlag(controls, Controlled ApplyToEachCA(_, (SWAP, Zipped(ys, spare))));
        // The complement of y is x plus the complement of x + y.
        ApplyWithFlag(controls, Controlled ApplyToEachCA(_, (X, ys + spare)));
        Adjoint backwardAdder(xs, ys, spare);
        ApplyWithFlag(controls, Controlled ApplyToEachCA(_, (X, ys)));
    }
}
