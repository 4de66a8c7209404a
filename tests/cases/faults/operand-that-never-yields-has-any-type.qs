// An iterable, a callee or an operand that always leaves fits wherever it stands.
function Loop() : Int {
    for item in (return 1) {
        let _ = item + 1;
    }
    0
}

operation Call() : Int {
    Adjoint (return 2)(true);
    0
}

function Operate() : Int {
    let _ = [0][return 3] + -(fail "never") + (fail "never").Field;
    0
}

operation Main() : Int[] { [Loop(), Call(), Operate()] }
