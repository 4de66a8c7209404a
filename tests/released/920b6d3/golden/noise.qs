import Std.Diagnostics.*;

operation Main() : Unit {
    use qs = Qubit[4];
    ConfigurePauliNoise(0.1, 0.05, 0.15);
    for round in 1..16 {
        if round == 9 {
            ConfigureQubitLoss(0.05);
        }
        H(qs[0]);
        ApplyCNOTChain(qs);
        Rzz(0.4, qs[1], qs[2]);
        Exp([PauliX, PauliY], 0.2, qs[0..1]);
        CCNOT(qs[0], qs[1], qs[3]);
        SWAP(qs[2], qs[3]);
        ApplyIdleNoise(qs[2]);
        Message($"{Measure([PauliZ, PauliZ], qs[0..1])} {MResetZChecked(qs[3])} {MResetEachZ(qs)}");
    }
}
