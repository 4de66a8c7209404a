// The classic `DumpRegister` says that qubits are entangled, where the modern one fails.
//~ edition classic
namespace Demo {
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Intrinsic;

    @EntryPoint()
    operation Main() : Bool {
        use (a, b) = (Qubit(), Qubit());
        H(a);
        CNOT(a, b);
        DumpRegister((), [a]);
        return M(a) == M(b);
    }
}
