//! `obelus build --emit stim`. `tests/export/decoding.py` gives the output to Stim itself.

use crate::support::Folder;

const PROGRAMS: &str = "import Std.Diagnostics.*;
import Std.Noise.*;

operation Repetition() : Result[] {
    use (data, probe) = (Qubit[2], Qubit());
    mutable record = [Zero];
    for _ in 1..2 {
        ApplyToEach(ApplyIdleNoise, data);
        ApplyToEach(CNOT(_, probe), data);
        record += [MResetZ(probe)];
        Detector(record[Length(record) - 2...]);
    }
    let final = MResetEachZ(data);
    Observable(2, [final[0]]);
    record[1...] + final
}

operation Teleport() : Result {
    use (message, here, there) = (Qubit(), Qubit(), Qubit());
    SX(message);
    H(here);
    CNOT(here, there);
    CNOT(message, here);
    let (a, b) = (MResetX(message), MResetZ(here));
    if a == One { Z(there); }
    if b != a { X(there); } else { Y(there); }
    MResetY(there)
}

operation OwnNoise() : Result {
    use q = Qubit();
    ConfigurePauliNoise(0.1, 0.0, 0.2);
    H(q);
    ConfigurePauliNoise(NoNoise());
    MResetX(q)
}

operation Reuse() : Result {
    use a = Qubit();
    { use left = Qubit(); H(left); }
    let r = MResetX(a);
    use b = Qubit();
    if r == One { X(b); }
    M(b)
}

operation Condition() : Unit {
    use qs = Qubit[3];
    ConfigurePauliNoise(BitFlipNoise(0.1));
    use target = Qubit();
    control (qs[0] != qs[1]) { X(target); }
}
operation NotClifford() : Unit { use qs = Qubit[3]; CCNOT(qs[0], qs[1], qs[2]); }
operation Decided() : Unit { use q = Qubit(); if M(q) == One { H(q); } }
operation NoParity() : Unit { use qs = Qubit[2]; if MeasureEachZ(qs) == [One, One] { X(qs[0]); } }
operation Sometimes() : Unit { use q = Qubit(); if M(q) == One { Detector([]); } }
operation Negative() : Unit { Observable(-1, []); }
";

fn exports(lines: &[&str]) -> String {
    let model = r#"{
        "cx": {"pauli": {"XI": 0.01, "IZ": 0.02}}, "idle": {"depolarizing": 0.003},
        "measure": {"readout": 0.04}, "reset": {"bit_flip": 0.05}
    }"#;
    let folder = Folder::new().file("main.qs", PROGRAMS).file("model.json", model);
    folder.write("damping.json", r#"{"cx": {"amplitude_damping": 0.1}}"#);
    let export = |flags| folder.run(&format!("build main.qs --emit stim --entry {flags}"));
    Vec::from_iter(lines.iter().map(|flags| format!("$ {flags}\n{}", export(flags)))).join("\n")
}

#[test]
fn a_circuit_has_its_noise_its_detectors_and_its_corrections() {
    insta::assert_snapshot!(exports(&[
        "Repetition() --noise model.json",
        "Repetition() --noise depolarizing=0.001",
        "Teleport()",
        "OwnNoise()",
        "Reuse()",
    ]));
}

#[test]
fn what_stim_lacks_is_refused_at_its_place() {
    insta::assert_snapshot!(exports(&[
        "NotClifford()",
        "Decided()",
        "NoParity()",
        "Sometimes()",
        "Negative()",
        "Condition()",
        "Teleport() --noise bit_flip=0.1",
        "Teleport() --noise loss=0.1",
        "Teleport() --noise damping.json",
    ]));
}
