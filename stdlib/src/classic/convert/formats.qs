// The numeric formats of .NET. Text is handled as arrays of single characters.
namespace Microsoft.Quantum.Convert {
    open Std.Arrays;
    open Std.Convert;
    open Std.Math;

    /// Fills each `{0}` or `{0:format}` of `fmt`. With no braces, all of `fmt` is the format.
    internal function Substituted(fmt : String, write : (String[] -> String)) : String {
        mutable (done, rest) = ("", Characters(fmt));
        if Position("{", rest) == Length(rest) {
            return write(rest);
        }
        while Position("{", rest) < Length(rest) {
            let (left, right) = (Position("{", rest), Position("}", rest));
            let hole = rest[left + 1..right - 1];
            if right == Length(rest) or not (hole == ["0"] or Length(hole) >= 2 and hole[0..1] == ["0", ":"]) {
                fail "each brace in `fmt` must belong to {0} or {0:format}, but it is " + fmt;
            }
            done += Joined(rest[0..left - 1]) + write(hole[2..Length(hole) - 1]);
            rest = rest[right + 1..Length(rest) - 1];
        }
        done + Joined(rest)
    }

    internal function IntInFormat(a : Int, format : String[]) : String {
        let (letter, width) = LetterAndCount(format);
        let sign = a < 0 ? "-" | "";
        if letter == "" or letter == "D" or letter == "d" or (letter == "G" and width < 0) {
            return sign + ZeroPadded(width, Characters($"{AbsL(IntAsBigInt(a))}"));
        }
        if letter == "X" or letter == "x" {
            let symbols = Characters(letter == "X" ? "0123456789ABCDEF" | "0123456789abcdef");
            let top = a < 0 ? 60 | 4 * ((MaxI(BitSizeI(a), 1) - 1) / 4);
            return ZeroPadded(width, MappedOverRange(shift -> symbols[(a >>> shift) &&& 15], top..-4..0));
        }
        DoubleInFormat(IntAsDouble(a), format)
    }

    internal function DoubleInFormat(a : Double, format : String[]) : String {
        let (letter, count) = LetterAndCount(format);
        let decimals = count < 0 ? 2 | count;
        let isAmong = letters -> Any(known -> known == letter, Characters(letters));
        if letter == "" or (isAmong("GgRr") and count < 0) or IsNaN(a) or IsInfinite(a) {
            DoubleAsString(a)
        } elif isAmong("FfNn") {
            Positional(a, 1, decimals, decimals, isAmong("Nn"))
        } elif isAmong("Pp") {
            Positional(100.0 * a, 1, decimals, decimals, true) + " %"
        } elif isAmong("Ee") {
            Scientific(a, count < 0 ? 6 | count, letter)
        } elif All(symbol -> Position(symbol, ["0", "#", ",", "."]) < 4, format) {
            let point = Position(".", format);
            let (whole, fraction) = (format[0..point - 1], format[point + 1..Length(format) - 1]);
            let zeros = Count(symbol -> symbol == "0", _);
            Positional(a, zeros(whole), zeros(fraction), Length(fraction), Position(",", whole) < point)
        } else {
            fail $"`fmt` asks for the format {Joined(format)}, which is not supported"
        }
    }

    /// Splits a format such as `F3`. The count is -1 if absent, and the letter "?" if it is no such
    /// format.
    internal function LetterAndCount(format : String[]) : (String, Int) {
        let digits = Mapped(Position(_, Characters("0123456789")), Rest(format));
        if IsEmpty(format) {
            ("", -1)
        } elif Length(digits) > 2 or Any(digit -> digit > 9, digits) {
            ("?", -1)
        } else {
            (format[0], IsEmpty(digits) ? -1 | Fold((count, digit) -> 10 * count + digit, 0, digits))
        }
    }

    internal function Positional(a : Double, wholeDigits : Int, fewestDecimals : Int, mostDecimals : Int, isGrouped : Bool) : String {
        let text = Characters(DoubleAsStringWithPrecision(AbsD(a), mostDecimals));
        let point = Position(".", text);
        let significant = text[0] == "0" ? [] | text[0..point - 1];
        let whole = Characters(ZeroPadded(wholeDigits, significant));
        mutable fraction = text[point + 1..Length(text) - 1];
        while Length(fraction) > fewestDecimals and Tail(fraction) == "0" {
            fraction = Most(fraction);
        }
        let startsGroup = index -> isGrouped and index > 0 and (Length(whole) - index) % 3 == 0;
        let grouped = MappedByIndex((index, digit) -> startsGroup(index) ? "," + digit | digit, whole);
        (a < 0.0 ? "-" | "") + Joined(grouped) + (IsEmpty(fraction) ? "" | "." + Joined(fraction))
    }

    internal function Scientific(a : Double, decimals : Int, letter : String) : String {
        mutable exponent = a == 0.0 ? 0 | Floor(Log10(AbsD(a)));
        // In two steps, since the power for the smallest numbers is out of range.
        let mantissa = power -> a / 10.0 ^ IntAsDouble(power / 2) / 10.0 ^ IntAsDouble(power - power / 2);
        if Characters(DoubleAsStringWithPrecision(AbsD(mantissa(exponent)), decimals))[1] != "." {
            exponent += 1;
        }
        let suffix = letter + (exponent < 0 ? "-" | "+") + ZeroPadded(3, Characters($"{AbsI(exponent)}"));
        Positional(mantissa(exponent), 1, decimals, decimals, false) + suffix
    }

    internal function ZeroPadded(width : Int, digits : String[]) : String {
        Joined(Padded(MaxI(width, Length(digits)), "0", digits))
    }

    /// The index of the first `symbol`, or the length if there is none.
    internal function Position(symbol : String, text : String[]) : Int {
        let index = IndexOf(candidate -> candidate == symbol, text);
        index < 0 ? Length(text) | index
    }

    internal function Joined(text : String[]) : String {
        Fold((done, symbol) -> done + symbol, "", text)
    }
}
