namespace Std.Arithmetic {
    open Std.Arrays;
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
    /// Kunihiro. Both are little-endian. Costs about 2n Toffoli gates, and no spare qubit unless `xs` is
    /// shorter by two or more.
    operation RippleCarryTTKIncByLE(xs : Qubit[], ys : Qubit[]) : Unit is Adj + Ctl {
        body ... {
            Controlled RippleCarryTTKIncByLE([], (xs, ys));
        }
        controlled (controls, ...) {
            RequireAddends(xs, ys);
            use padding = Qubit[MaxI(0, Length(ys) - Length(xs) - 1)];
            let addend = xs + padding;
            let top = Length(addend) - 1;
            within {
                MixAddends(addend, ys);
            } apply {
                FoldInCarries(addend, ys);
                if Length(ys) > Length(addend) {
                    Controlled CopyTopCarry(controls, (addend, ys, Tail(ys)));
                }
                for i in top..-1..1 {
                    Controlled CNOT(controls, (addend[i], ys[i]));
                    CCNOT(addend[i - 1], ys[i - 1], addend[i]);
                }
                Controlled CNOT(controls, (addend[0], ys[0]));
            }
        }
    }
}
