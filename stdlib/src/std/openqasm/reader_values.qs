// What the classical code of an OpenQASM file is lowered to. Bit 0 of a register comes first.
namespace Std.OpenQASM.Reader {
    open Std.Convert;

    internal function BitsAsInt(bits : Result[]) : Int {
        mutable number = 0;
        for place in 0..Length(bits) - 1 {
            if bits[place] == One {
                number |||= 1 <<< place;
            }
        }
        number
    }

    /// In two's complement.
    internal function IntAsBits(number : Int, count : Int) : Result[] {
        mutable bits = [];
        for place in 0..count - 1 {
            bits += [((number >>> (place < 63 ? place | 63)) &&& 1) == 1 ? One | Zero];
        }
        bits
    }

    /// The number is not negative.
    internal function BigIntAsBits(number : BigInt, count : Int) : Result[] {
        mutable (bits, rest) = ([], number);
        for first in 0..32..count - 1 {
            bits += IntAsBits(BigIntAsInt(rest &&& 0xFFFFFFFFL), count - first < 32 ? count - first | 32);
            rest >>>= 32;
        }
        bits
    }

    internal function CountOnes(bits : Result[]) : Int {
        mutable count = 0;
        for bit in bits {
            if bit == One {
                count += 1;
            }
        }
        count
    }

    internal function BitsNot(bits : Result[]) : Result[] {
        BitsXor(bits, [One, size = Length(bits)])
    }

    internal function BitsAnd(left : Result[], right : Result[]) : Result[] {
        Pairwise((a, b) -> a == One and b == One, left, right)
    }

    internal function BitsOr(left : Result[], right : Result[]) : Result[] {
        Pairwise((a, b) -> a == One or b == One, left, right)
    }

    internal function BitsXor(left : Result[], right : Result[]) : Result[] {
        Pairwise((a, b) -> a != b, left, right)
    }

    internal function Pairwise(combine : (Result, Result) -> Bool, left : Result[], right : Result[]) : Result[] {
        mutable bits = [];
        for place in 0..Length(left) - 1 {
            bits += [combine(left[place], right[place]) ? One | Zero];
        }
        bits
    }

    /// Towards the higher places, or the lower ones for a negative distance.
    internal function ShiftedBits(bits : Result[], distance : Int) : Result[] {
        mutable shifted = [];
        for place in 0..Length(bits) - 1 {
            let isKept = distance <= place and distance > place - Length(bits);
            shifted += [isKept ? bits[place - distance] | Zero];
        }
        shifted
    }

    internal function RotatedBits(bits : Result[], distance : Int) : Result[] {
        let count = Length(bits);
        mutable rotated = [];
        for place in 0..count - 1 {
            rotated += [bits[(place - distance % count + count) % count]];
        }
        rotated
    }

    /// Reads both as numbers of 64 bits without a sign.
    internal function UnsignedQuotient(dividend : Int, divisor : Int) : Int {
        let unsigned = number -> IntAsBigInt(number) &&& ((1L <<< 64) - 1L);
        let quotient = unsigned(dividend) / unsigned(divisor);
        BigIntAsInt(quotient < 1L <<< 63 ? quotient | quotient - (1L <<< 64))
    }

    internal function RequireSize<'T>(items : 'T[], count : Int) : 'T[] {
        if Length(items) != count {
            fail $"this must have a size of {count}, but has one of {Length(items)}";
        }
        items
    }

    /// The places that a slice selects among `count` items, where -1 is the last.
    internal function Selected(count : Int, start : Int, step : Int, end : Int) : Range {
        let (first, last) = (start < 0 ? start + count | start, end < 0 ? end + count | end);
        if step == 0 or (step > 0 ? last < first | last > first) {
            fail $"the slice {start}:{step}:{end} selects nothing";
        }
        let final = last - (last - first) % step;
        if first < 0 or first >= count or final < 0 or final >= count {
            fail $"the slice {start}:{step}:{end} is out of range for a size of {count}";
        }
        first..step..final
    }
}
