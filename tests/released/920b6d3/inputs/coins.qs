operation Main(count : Int) : Result[] {
    use qs = Qubit[count];
    Message("tossing");
    ApplyToEach(Ry(1.0, _), qs);
    ApplyCNOTChain(qs);
    if M(qs[0]) == One {
        T(qs[1]);
    }
    MResetEachZ(qs)
}
