// Grover search for a knapsack that weighs at most 7 and is worth at least 13.
// One of the 32 choices fits, and one `control` marks it.

import Std.Math.PI;

operation Main() : Result[] {
    let (weights, values) = ([2, 3, 4, 5, 1], [3, 6, 8, 9, 1]);
    use take = Qubit[5];
    ApplyToEach(H, take);
    for _ in 1..4 {
        control (
            weights[0] * take[0] + weights[1] * take[1] + weights[2] * take[2]
                + weights[3] * take[3] + weights[4] * take[4] <= 7
                and values[0] * take[0] + values[1] * take[1] + values[2] * take[2]
                + values[3] * take[3] + values[4] * take[4] >= 13
        ) {
            Negate();
        }
        within {
            ApplyToEachA(H, take);
        } apply {
            control (take == 0) { Negate(); }
        }
    }
    MResetEachZ(take)
}

/// A global phase of -1, which `control` turns into a relative one.
operation Negate() : Unit is Adj + Ctl {
    Exp([], PI(), []);
}
