namespace Classic {
    open Microsoft.Quantum.Arithmetic;
    open Microsoft.Quantum.Canon;
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Intrinsic;

    @EntryPoint()
    operation Start() : Int[] {
        mutable numbers = new Int[0];
        for (round in 1..6) {
            using (qs = Qubit[3]) {
                X(qs[round % 3]);
                QFTLE(LittleEndian(qs));
                if (round == 1) {
                    DumpMachine();
                    DumpRegister((), qs);
                }
                set numbers += [MeasureInteger(LittleEndian(qs))];
            }
        }
        return numbers;
    }
}
