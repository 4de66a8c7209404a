// In 2018 the registers, the array functions and the resetting measurements were all in `Canon`.
namespace Early {
    open Microsoft.Quantum.Primitive;
    open Microsoft.Quantum.Canon;

    operation Main() : (Int, Result) {
        mutable found = (0, Zero);
        using (qs = Qubit[3]) {
            ApplyPauliFromBitString(PauliX, true, Reverse(BoolArrFromPositiveInt(3, 3)), qs);
            set found = (MeasureInteger(LittleEndian(qs)), MResetZ(qs[0]));
        }
        return found;
    }
}
