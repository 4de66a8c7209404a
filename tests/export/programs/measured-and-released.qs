//~ edition classic
// A qubit is released as it was measured, so the next iteration must reset it.
// Exports to qasm3 and qir.
namespace Retry {
    open Microsoft.Quantum.Intrinsic;

    @EntryPoint()
    operation Main() : Int {
        mutable tries = 0;
        repeat {
            use q = Qubit();
            Ry(1.0, q);
            let result = M(q);
            set tries += 1;
        } until result == Zero;
        return tries;
    }
}
