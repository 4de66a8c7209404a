// Keeps a logical zero in a rotated surface code, and marks what a decoder needs to know.
// threshold.py decodes it.
import Std.Arrays.IndexRange;
import Std.Diagnostics.ApplyIdleNoise;
import Std.Noise.Detector, Std.Noise.Observable;

/// `Schedule` has the data qubit that it meets in each of four steps, or -1 beyond the edge.
struct Stabilizer { IsX : Bool, Schedule : Int[] }

/// The data qubits are a square grid, and a stabilizer lies between four of them or along an edge.
function Stabilizers(distance : Int) : Stabilizer[] {
    let at = (x, y) -> x >= 0 and x < distance and y >= 0 and y < distance ? y * distance + x | -1;
    mutable all = [];
    for y in -1..distance - 1 {
        for x in -1..distance - 1 {
            let isX = (x + y) % 2 == 0;
            let along = isX ? x | y;
            if along >= 0 and along < distance - 1 {
                // An error halfway spreads to the last two, which lie across the logical operator.
                let middle = isX ? [at(x + 1, y), at(x, y + 1)] | [at(x, y + 1), at(x + 1, y)];
                let schedule = [at(x, y)] + middle + [at(x + 1, y + 1)];
                all += [new Stabilizer { IsX = isX, Schedule = schedule }];
            }
        }
    }
    all
}

operation MeasureRound(stabilizers : Stabilizer[], data : Qubit[], probes : Qubit[]) : Result[] {
    ApplyToEach(ApplyIdleNoise, data);
    within {
        for i in IndexRange(probes) {
            if stabilizers[i].IsX { H(probes[i]); }
        }
    } apply {
        for step in 0..3 {
            for i in IndexRange(probes) {
                let met = stabilizers[i].Schedule[step];
                if met >= 0 {
                    if stabilizers[i].IsX { CNOT(probes[i], data[met]); } else { CNOT(data[met], probes[i]); }
                }
            }
        }
    }
    MResetEachZ(probes)
}

/// Returns every result in the order of measuring, which is how Stim numbers them.
operation Main(distance : Int) : Result[] {
    let stabilizers = Stabilizers(distance);
    use (data, probes) = (Qubit[distance * distance], Qubit[Length(stabilizers)]);
    mutable (record, before) = ([], [Zero, size = Length(probes)]);
    for round in 1..distance {
        let now = MeasureRound(stabilizers, data, probes);
        for i in IndexRange(now) {
            // An X stabilizer is random the first time.
            if round > 1 or not stabilizers[i].IsX { Detector([before[i], now[i]]); }
        }
        record += now;
        before = now;
    }
    let final = MResetEachZ(data);
    for i in IndexRange(before) {
        if not stabilizers[i].IsX {
            let support = Std.Arrays.Filtered(met -> met >= 0, stabilizers[i].Schedule);
            Detector([before[i]] + Std.Arrays.Subarray(support, final));
        }
    }
    Observable(0, final[...distance - 1]);
    record + final
}
