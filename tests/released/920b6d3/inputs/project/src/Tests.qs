import Std.Math.*;

@Test()
function Passes() : Unit {
    let unused = 1;
}

@Test()
operation Fails() : Unit {
    use coin = Qubit();
    H(coin);
    Message("tossed");
    Std.Diagnostics.Fact(MResetZ(coin) == Zero, "it came up One");
}

//~ skip: not yet
@Test()
function Waits() : Unit {}
