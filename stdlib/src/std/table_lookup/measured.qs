// The lookup that logical counts are of.
namespace Std.TableLookup {
    open Std.Arrays;
    open Std.Diagnostics;

    /// `Select` for an address within the table. The adjoint expects `target` to hold the entry.
    internal operation LookUp(data : Bool[][], address : Qubit[], target : Qubit[]) : Unit is Adj + Ctl {
        body ... {
            WalkAddresses([], 0, Length(data), WriteEntry(data, target, _), address, true);
        }
        adjoint ... {
            Controlled Adjoint LookUp([], (data, address, target));
        }
        controlled (controls, ...) {
            WalkAddresses(controls, 0, Length(data), WriteEntry(data, target, _), address, true);
        }
        controlled adjoint (controls, ...) {
            if IsEmpty(controls) and not IsEmpty(address) {
                MeasureEntry(data, address, target);
            } else {
                Controlled LookUp(controls, (data, address, target));
            }
        }
    }

    /// Clears `target` by measuring it in the X basis (Berry et al., 2019). That leaves each address
    /// with a sign, which is a polynomial in its bits. Each term is a product of low bits times one of
    /// high bits, so it takes only about 2√N `AND` gates to undo.
    internal operation MeasureEntry(data : Bool[][], address : Qubit[], target : Qubit[]) : Unit {
        let outcomes = ForEach(Std.Measurement.MResetX, target);
        // The outcomes choose only among Clifford gates, so a count takes them all.
        let terms = IsSimulating() ? SignTerms(data, outcomes, Length(address)) | [true, size = 1 <<< Length(address)];
        let low = Length(address) / 2;
        use (lowSpares, highSpares) = (Qubit[SparesForProducts(low)], Qubit[SparesForProducts(Length(address) - low)]);
        let (lows, highs) = (Products(address[...low - 1], lowSpares), Products(address[low...], highSpares));
        within {
            MultiplyOut(lows);
            MultiplyOut(highs);
        } apply {
            // The constant term is a global phase.
            for term in 1..Length(terms) - 1 {
                if terms[term] {
                    let factors = lows[term % Length(lows)] + highs[term / Length(lows)];
                    Controlled Z(factors[1...], factors[0]);
                }
            }
        }
    }

    /// For each set of address bits, whether its product is a term of the sign.
    internal function SignTerms(data : Bool[][], outcomes : Result[], width : Int) : Bool[] {
        let isNegated = entry -> Count((bit, outcome) -> bit and outcome == One, Zipped(entry, outcomes)) % 2 == 1;
        mutable terms = Padded(-(1 <<< width), false, Mapped(isNegated, data));
        for bit in 0..width - 1 {
            for term in IndexRange(terms) {
                if (term >>> bit &&& 1) == 1 {
                    terms w/= term <- terms[term] != terms[term - (1 <<< bit)];
                }
            }
        }
        terms
    }

    internal function SparesForProducts(bits : Int) : Int {
        (1 <<< bits) - bits - 1
    }

    /// For each set of `bits`, the qubit that is to hold their product. The empty set has none.
    internal function Products(bits : Qubit[], spares : Qubit[]) : Qubit[][] {
        mutable (products, used) = ([[]], 0);
        for bit in bits {
            let more = Length(products) - 1;
            products += [[bit]] + Mapped(spare -> [spare], spares[used..used + more - 1]);
            used += more;
        }
        products
    }

    internal operation MultiplyOut(products : Qubit[][]) : Unit is Adj {
        for bits in 3..Length(products) - 1 {
            let rest = bits &&& bits - 1;
            if rest != 0 {
                AND(products[rest][0], products[bits - rest][0], products[bits][0]);
            }
        }
    }
}
