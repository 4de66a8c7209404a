// A lost qubit is not read as a 0.
operation Main() : Int {
    use qs = Qubit[2];
    Std.Diagnostics.ConfigureQubitLoss(1.0);
    MeasureInteger(qs) //~ fails: Loss
}
