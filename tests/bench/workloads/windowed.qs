// Multiplication by a classical constant, a window of bits at a time, on a basis state.
// Each window of the factor looks up its multiple of the constant, which is added in its place.
import Std.Math.MinI;

/// `target` starts at zero. The adjoint returns it there.
operation And(a : Qubit, b : Qubit, target : Qubit) : Unit is Adj {
    CCNOT(a, b, target);
}

operation XorConstant(value : BigInt, qs : Qubit[]) : Unit is Adj + Ctl {
    for i in 0..Length(qs) - 1 {
        if ((value >>> i) &&& 1L) == 1L {
            X(qs[i]);
        }
    }
}

/// Unary iteration: halves the table on each address bit, with a flag for the half in hand.
operation LookupIf(flag : Qubit, table : BigInt[], address : Qubit[], target : Qubit[]) : Unit is Adj {
    let bits = Length(address);
    if bits == 0 {
        Controlled XorConstant([flag], (table[0], target));
    } else {
        let (rest, top) = (address[...bits - 2], address[bits - 1]);
        let half = Length(table) / 2;
        use inHalf = Qubit();
        within {
            And(flag, top, inHalf);
        } apply {
            LookupIf(inHalf, table[half...], rest, target);
            within {
                CNOT(flag, inHalf);
            } apply {
                LookupIf(inHalf, table[...half - 1], rest, target);
            }
        }
    }
}

/// XORs `table[address]` into `target` if every control is set.
operation Lookup(table : BigInt[], address : Qubit[], target : Qubit[]) : Unit is Adj + Ctl {
    body ... {
        Controlled Lookup([], (table, address, target));
    }
    controlled (controls, ...) {
        use flag = Qubit();
        within {
            Controlled X(controls, flag);
        } apply {
            LookupIf(flag, table, address, target);
        }
    }
}

/// Sets `carryOut` to the majority of the others, and XORs `carryIn` into `x` and `y`.
operation Carry(carryIn : Qubit, x : Qubit, y : Qubit, carryOut : Qubit) : Unit is Adj {
    CNOT(carryIn, x);
    CNOT(carryIn, y);
    And(x, y, carryOut);
    CNOT(carryIn, carryOut);
}

operation UncarryAndSum(carryIn : Qubit, x : Qubit, y : Qubit, carryOut : Qubit) : Unit is Adj {
    CNOT(carryIn, carryOut);
    Adjoint And(x, y, carryOut);
    CNOT(carryIn, x);
    CNOT(x, y);
}

/// Adds `xs` to `ys`, which is as long, and drops the last carry. Both are little-endian.
operation Add(xs : Qubit[], ys : Qubit[]) : Unit is Adj {
    let last = Length(xs) - 1;
    use carries = Qubit[last + 1];
    for i in 0..last - 1 {
        Carry(carries[i], xs[i], ys[i], carries[i + 1]);
    }
    CNOT(carries[last], ys[last]);
    CNOT(xs[last], ys[last]);
    for i in last - 1..-1..0 {
        UncarryAndSum(carries[i], xs[i], ys[i], carries[i + 1]);
    }
}

/// Only the lookup needs the controls: without them, zero is added.
operation AddEntry(table : BigInt[], address : Qubit[], ys : Qubit[]) : Unit is Adj + Ctl {
    body ... {
        Controlled AddEntry([], (table, address, ys));
    }
    controlled (controls, ...) {
        use entry = Qubit[Length(ys)];
        within {
            Controlled Lookup(controls, (table, address, entry));
        } apply {
            Add(entry, ys);
        }
    }
}

function Multiples(constant : BigInt, count : Int) : BigInt[] {
    mutable table = [];
    for k in 0..count - 1 {
        table += [constant * Std.Convert.IntAsBigInt(k)];
    }
    table
}

/// `product` starts at zero, and is as long as `xs` and `constant` together.
/// So no partial sum carries past the slice that it is added to.
operation Multiply(constant : BigInt, window : Int, xs : Qubit[], product : Qubit[]) : Unit is Adj + Ctl {
    let constantBits = Length(product) - Length(xs);
    for start in 0..window..Length(xs) - 1 {
        let end = MinI(start + window, Length(xs)) - 1;
        let table = Multiples(constant, 1 <<< (end - start + 1));
        AddEntry(table, xs[start..end], product[start..end + constantBits]);
    }
}

/// Multiplies the low `width` bits of 3^`width` by those of 7^`width`.
/// It does so under a control, as a step of an exponentiation would.
operation Run(width : Int) : Result[] {
    use (control, xs, product) = (Qubit(), Qubit[width], Qubit[2 * width]);
    let constant = 7L ^ width % (1L <<< width);
    within {
        X(control);
        XorConstant(3L ^ width, xs);
    } apply {
        Controlled Multiply([control], (constant, 4, xs, product));
    }
    MResetEachZ(product)
}
