//! `--noise` and `//~ noise`.

use crate::support::Folder;

const FLIP: &str =
    "operation Main() : Result {\n    use q = Qubit();\n    X(q);\n    MResetZ(q)\n}\n";

fn transcript(folder: &Folder, lines: &[&str]) -> String {
    Vec::from_iter(lines.iter().map(|line| format!("$ {line}\n{}", folder.run(line)))).join("\n")
}

#[test]
fn a_model_that_is_refused_is_shown_at_its_place() {
    let models = [
        r#"{"h": {"depolarizing": 0.1},}"#,
        r#"[]"#,
        r#"{"hh": {}}"#,
        r#"{"depolarizing": 0.1}"#,
        r#"{"h": {}, "h": {}}"#,
        r#"{"h": 0.1}"#,
        r#"{"h": {"depolarising": 0.1}}"#,
        r#"{"h": {"bit_flip": 1.5}}"#,
        r#"{"h": {"loss": "0.1"}}"#,
        r#"{"h": {"readout": 0.1}}"#,
        r#"{"h": {"pauli": {"x": 0.1}}}"#,
        r#"{"cx": {"pauli": {"X": 0.1}}}"#,
        r#"{"mcx": {"pauli": {"XIII": 0.1, "XIIII": 0.1}}}"#,
        r#"{"h": {"pauli": {"X": 0.7, "Z": 0.4}}}"#,
        r#"{"h": {"pauli": {"I": 0.5, "Z": 0.1}}}"#,
        r#"{"h": {"kraus": []}}"#,
        r#"{"h": {"kraus": [[[1, 0], [0, 1]]]}}"#,
        r#"{"h": {"kraus": [[[[1, 0]], [[0, 0]]]]}}"#,
        r#"{"h": {"kraus": [[[[1, 0], [0, 0]], [[0, 0], [0.9, 0]]]]}}"#,
        r#"{"cx": {"kraus": [[[[1, 0], [0, 0]], [[0, 0], [1, 0]]]]}}"#,
    ];
    let refusals = models.map(|model| {
        let folder = Folder::new().file("main.qs", FLIP).file("model.json", model);
        let outcome = folder.run("run main.qs --noise model.json");
        assert_eq!((outcome.code, &*outcome.stdout), (2, ""), "{model}");
        outcome.stderr
    });
    insta::assert_snapshot!(refusals.concat());
}

#[test]
fn a_flag_that_cannot_be_honoured_is_refused() {
    let folder = Folder::new().file("main.qs", FLIP).file("model.json", "{}");
    folder.write("damping.json", r#"{"x": {"amplitude_damping": 0.1}}"#);
    insta::assert_snapshot!(transcript(
        &folder,
        &[
            "run main.qs --noise depolarising=0.1",
            "run main.qs --noise depolarizing",
            "run main.qs --noise bit_flip=2",
            "run main.qs --noise bit_flip=0.1,phase_flip=0.1",
            "run main.qs --noise bit_flip=0.1,",
            "run main.qs --noise readout=0.1",
            "run main.qs --noise missing.json",
            "run main.qs --noise damping.json --backend stabilizer --seed 1",
            "build main.qs --noise model.json --emit qasm3",
            "build main.qs --noise model.json --emit stim -o model.json",
        ]
    ));
    assert_eq!(folder.read("model.json"), "{}");
}

#[test]
fn a_test_takes_the_noise_of_its_file_or_else_that_of_the_flag() {
    let test =
        "@Test()\noperation StaysFlipped() : Bool { use q = Qubit(); X(q); MResetZ(q) == One }";
    let folder = Folder::new()
        .file("own/model.json", r#"{"x": {"amplitude_damping": 0.25}}"#)
        .file("own/damped.qs", format!("//~ noise model.json\n{FLIP}"))
        .file("own/damped.exact.json", r#"{"Zero": 0.25, "One": 0.75}"#)
        .file("own/short.qs", format!("//~ noise bit_flip=0.1\n{FLIP}"))
        .file("own/short.exact.json", r#"{"Zero": 0.18, "One": 0.82}"#)
        .file("plain.qs", test)
        .file("wrong.qs", format!("//~ noise bit_flip=7\n{test}"));
    insta::assert_snapshot!(transcript(
        &folder,
        &[
            "test own plain.qs --seed 1 --exhaustive",
            "test own plain.qs --seed 1 --exhaustive --noise bit_flip=0.01",
            "test wrong.qs --seed 1",
        ]
    ));
}

#[test]
fn a_comment_about_noise_is_ignored_unless_it_looks_like_a_setting() {
    let code = |comment: &str| {
        let folder = Folder::new().file("main.qs", format!("//~ {comment}\n{FLIP}"));
        folder.file("main.exact.json", r#"{"One": 1.0}"#).run("test main.qs").code
    };
    for ignored in ["noise is left out here.", "noise = 0.1;", "noisy gates come later"] {
        assert_eq!(code(ignored), 0, "{ignored}");
    }
    let slips = ["noise = bit_flip=1", "noise=bit_flip=1", "noise bit_flip=1; loss=0"];
    for slip in slips.into_iter().chain(["noise --noise bit_flip=1", "noise bit_flip 1"]) {
        assert_ne!(code(slip), 0, "{slip}");
    }
}

#[test]
fn a_model_strikes_the_gates_of_the_export_unless_it_names_the_whole() {
    let source = "operation Main() : Result[] {
        use qs = Qubit[2];
        Rzz(0.3, qs[0], qs[1]);
        MResetEachZ(qs)
    }";
    let odds_of_no_flip = |model: &str| {
        let folder = Folder::new().file("main.qs", source).file("model.json", model);
        let exact = folder.run("run main.qs --exact --noise model.json --format json").json();
        assert_eq!(exact["outcomes"][0]["value"], "[Zero, Zero]");
        exact["outcomes"][0]["probability"].as_f64().unwrap()
    };
    // Two gates strike the target, where two flips cancel.
    let cx = r#""cx": {"pauli": {"IX": 0.1}}"#;
    assert!((odds_of_no_flip(&format!("{{{cx}}}")) - 0.82).abs() < 1e-12);
    let whole = format!(r#"{{{cx}, "rzz": {{"pauli": {{"XX": 0.3}}}}}}"#);
    assert!((odds_of_no_flip(&whole) - 0.7).abs() < 1e-12);
}

#[test]
fn an_exact_run_says_why_it_could_not_use_a_density_matrix() {
    let source = "operation Spread(n : Int, looks : Bool) : Result {
    use qs = Qubit[n];
    for _ in 1..9 { ApplyToEach(Rx(0.3, _), qs); }
    if looks { let _ = Std.Diagnostics.CheckAllZero(qs); }
    MResetZ(qs[0])
}";
    let folder = Folder::new().file("main.qs", source);
    let run = "run main.qs --exact --noise bit_flip=0.1 --max-branches 3000 --entry";
    let lines = ["'Spread(3, false)'", "'Spread(3, true)'", "'Spread(30, false)' --max-memory 8M"];
    let lines = lines.map(|entry| format!("{run} {entry}"));
    insta::assert_snapshot!(transcript(&folder, &lines.each_ref().map(String::as_str)));
}

/// The file would not fit in the memory that the run may use.
#[test]
fn samples_stream() {
    let source = "operation Main() : Result[] {
        use q = Qubit();
        Ry(0.5, q);
        [M(q), size = 400]
    }
    operation Clifford() : Result[] { use q = Qubit(); H(q); [M(q), size = 400] }";
    let folder = Folder::new().file("main.qs", source);
    for entry in ["Main()", "Clifford()"] {
        let flags = "--noise bit_flip=0.01 --shots 1500000 --samples out.b8 --max-memory 8M";
        folder.run(&format!("run main.qs --entry {entry} {flags} --threads 2")).success();
        assert_eq!(folder.path("out.b8").metadata().unwrap().len(), 1_500_000 * 50);
    }
}
