//! `obelus run --samples`.

use std::fs;

use crate::support::Folder;

const BIASED: &str = "struct Flags { Always : Bool, Never : Bool }
operation Main() : (Result[], Flags) {
    use qs = Qubit[9];
    Ry(1.0, qs[0]);
    CNOT(qs[0], qs[8]);
    H(qs[3]);
    (MResetEachZ(qs), new Flags { Always = true, Never = false })
}";

#[test]
fn both_formats_hold_the_shots_that_a_histogram_counts() {
    let folder = Folder::new().file("main.qs", BIASED);
    for name in ["out.01", "out.b8"] {
        let outcome = folder.run(&format!("run main.qs --shots 500 --seed 4 --samples {name}"));
        assert_eq!((outcome.code, &*outcome.stdout, &*outcome.stderr), (0, "", ""));
    }
    let (text, packed) = (folder.read("out.01"), fs::read(folder.path("out.b8")).unwrap());
    let unpack = |row: &[u8]| {
        (0..16).map(|at| char::from(b'0' + (row[at / 8] >> (at % 8) & 1))).collect::<String>()
    };
    let padded: Vec<_> = text.lines().map(|line| format!("{line}00000")).collect();
    assert_eq!(packed.chunks(2).map(unpack).collect::<Vec<_>>(), padded);

    let histogram = folder.run("run main.qs --shots 500 --seed 4 --format json").json();
    let rows = ["00000000010", "00010000010", "10000000110", "10010000110"];
    let counts = rows.map(|row| text.lines().filter(|&line| line == row).count() as u64);
    let outcomes = histogram["outcomes"].as_array().unwrap().iter();
    assert_eq!(outcomes.map(|it| it["count"].as_u64().unwrap()).collect::<Vec<_>>(), counts);
}

#[test]
fn a_row_says_nothing_of_the_next_or_of_its_place() {
    let folder = Folder::new().file("main.qs", BIASED);
    folder.run("run main.qs --shots 40000 --seed 1 --samples out.01").success();
    let ones: Vec<bool> = folder.read("out.01").lines().map(|row| row.starts_with('1')).collect();
    let chance = f64::from(ones.iter().map(|&it| u32::from(it)).sum::<u32>()) / 40000.0;
    let is_near = |share: f64| (share - chance).abs() < 0.02;
    for quarter in ones.chunks(10000) {
        assert!(is_near(quarter.iter().filter(|&&it| it).count() as f64 / 10000.0));
    }
    let after_one: Vec<_> = ones.windows(2).filter(|pair| pair[0]).collect();
    assert!(is_near(
        after_one.iter().filter(|pair| pair[1]).count() as f64 / after_one.len() as f64
    ));
}

#[test]
fn what_cannot_be_written_is_said() {
    let source = "operation Coin() : Result { use q = Qubit(); H(q); MResetZ(q) }
operation Ragged() : Result[] { Coin() == One ? [One] | [Zero, Zero] }
operation Lost() : Result { Std.Diagnostics.ConfigureQubitLoss(1.0); Coin() }
operation Failing() : Result { if Coin() == One { fail \"tails\"; } Zero }";
    let folder = Folder::new().file("main.qs", source).file("kept.01", "before\n");
    let outcomes = [
        "--entry Coin() --samples out.txt",
        "--entry Ragged() --samples kept.01",
        "--entry Lost() --samples kept.01",
        "--entry 42 --samples kept.01",
        "--entry Failing() --samples kept.01",
        "--entry Coin() --samples missing/out.01",
        "--entry '(Coin(), 42)' --samples out.01 --format json",
    ]
    .map(|flags| {
        format!("$ {flags}\n{}", folder.run(&format!("run main.qs --shots 50 --seed 1 {flags}")))
    });
    assert_eq!(folder.read("kept.01"), "before\n");
    insta::assert_snapshot!(outcomes.join("\n"));
}
