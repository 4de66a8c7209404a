// The modular exponentiation of Shor's algorithm, with no hint for the estimate.
import Std.Arithmetic.*;
import Std.Math.*;

/// Any odd modulus of this size costs about the same.
operation Main() : Unit {
    use (exponent, power) = (Qubit[4096], Qubit[2048]);
    ApplyToEach(H, exponent);
    X(power[0]);
    MultiplyByPower((1L <<< 2048) - 1L, 7L, exponent, power);
}

/// Multiplies `xs` by `base` to the power `exponent`. All numbers are little-endian, and are taken
/// modulo the odd `modulus`.
operation MultiplyByPower(modulus : BigInt, base : BigInt, exponent : Qubit[], xs : Qubit[]) : Unit {
    use (factor, product) = (Qubit[Length(xs)], Qubit[Length(xs)]);
    mutable (square, inverse) = (base, InverseModL(base, modulus));
    for bit in exponent {
        // The constants go into a register, so that each multiplication is the same circuit.
        let (forwards, backwards) = (square, inverse);
        within { Load(bit, forwards, factor); } apply { Multiply(modulus, factor, xs, product); }
        within { Load(bit, backwards, factor); } apply { Adjoint Multiply(modulus, factor, product, xs); }
        for i in 0..Length(xs) - 1 {
            SWAP(xs[i], product[i]);
        }
        (square, inverse) = (square * square % modulus, inverse * inverse % modulus);
    }
}

/// Writes `value` where `bit` is set, and else 1.
operation Load(bit : Qubit, value : BigInt, register : Qubit[]) : Unit is Adj {
    X(register[0]);
    Controlled ApplyXorInPlaceL([bit], (value ^^^ 1L, register));
}

/// Writes `xs` times `ys` into `product`, by Horner's rule.
operation Multiply(modulus : BigInt, xs : Qubit[], ys : Qubit[], product : Qubit[]) : Unit is Adj {
    for digit in ys[...-1...] {
        Twice(modulus, product);
        use masked = Qubit[Length(xs)];
        within { Mask(digit, xs, masked); } apply { Add(modulus, masked, product); }
    }
}

operation Mask(digit : Qubit, xs : Qubit[], masked : Qubit[]) : Unit is Adj {
    for i in 0..Length(xs) - 1 {
        AND(digit, xs[i], masked[i]);
    }
}

operation Add(modulus : BigInt, xs : Qubit[], ys : Qubit[]) : Unit is Adj {
    use top = Qubit();
    RippleCarryCGIncByLE(xs, ys + [top]);
    Reduce(modulus, ys, top);
    // A sum that has wrapped is less than `xs`.
    ApplyIfLessOrEqualLE(X, xs, ys, top);
}

operation Twice(modulus : BigInt, xs : Qubit[]) : Unit is Adj {
    use top = Qubit();
    for x in xs {
        SWAP(x, top);
    }
    Reduce(modulus, xs, top);
    // A double that has wrapped is odd.
    CNOT(xs[0], top);
    X(top);
}

/// Subtracts `modulus` from `xs + [top]` if it can, and else sets `top`.
operation Reduce(modulus : BigInt, xs : Qubit[], top : Qubit) : Unit is Adj {
    Adjoint IncByLUsingIncByLE(RippleCarryCGIncByLE, modulus, xs + [top]);
    Controlled IncByLUsingIncByLE([top], (RippleCarryCGIncByLE, modulus, xs));
}

@Test()
operation SevenCubedModulo15() : Unit {
    use (exponent, power) = (Qubit[3], Qubit[4]);
    ApplyXorInPlace(3, exponent);
    X(power[0]);
    MultiplyByPower(15L, 7L, exponent, power);
    Std.Diagnostics.Fact(MeasureInteger(power) == 13, "343 is 13 modulo 15");
    ResetAll(exponent);
}
