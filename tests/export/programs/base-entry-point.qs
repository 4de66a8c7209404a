// The entry point asks for the base profile, so a measured qubit is not used again.
// Exports to qasm3 and qir.
operation Bit(angle : Double) : Result {
    use q = Qubit();
    Ry(angle, q);
    MResetZ(q)
}
@EntryPoint(Base)
operation Main() : Result[] { [Bit(Std.Math.PI()), Bit(Std.Math.PI() / 2.0), Bit(0.0)] }
