// A runtime must see each Boolean as 0 or 1, whatever logic has made it.
// Exports to qasm3 and qir.
operation Main() : (Bool, Bool) {
    use q = Qubit();
    H(q);
    let result = MResetZ(q);
    (result == Zero, result == Zero and MResetZ(q) == Zero)
}
