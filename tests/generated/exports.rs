//! Small programs as circuits. Those that only other tools can read are left in `target/tmp`.

use std::fs;
use std::path::{Path, PathBuf};

use obelus_driver::ExportFormat::{Qasm2, Qasm3};
use obelus_driver::{Profile, RunOptions};

use crate::noise::noisy;
use crate::program::{Program, seeds};
use crate::reference::odds::{Odds, assert_near, by_text};
use crate::runs::{STYLES, alone, compiled, executable};
use crate::scalar::shown;
use crate::unitaries::Style;

/// With this line, `tests/export/consumers.py` takes no refusal for an answer.
const MUST_EXPORT: &str = "// Exports to qasm3 and qasm2 and qir.\n";

/// `tests/export/consumers.py` then gives the same programs to Qiskit and to qirrunner.
#[test]
fn openqasm_that_is_read_back_has_the_distribution_of_the_reference() {
    let (_turn, folder, options) = (alone(), empty_folder("generated"), RunOptions::default());
    for (seed, &style) in seeds(40).zip(STYLES.iter().cycle()) {
        // The base profile has no branches.
        let is_base = seed % 4 == 0;
        let between = |program: &mut Program| match is_base {
            true => program.measure(0),
            false => program.feed_forward(style),
        };
        let program = Program::small(seed, style, between).finished();
        let (source, odds) = (program.source(), program.distribution());
        let exact = executable("main.qs", &source).exact(&options).unwrap();
        assert_near(&by_text(exact.outcomes), &odds, 1e-9, &source);
        fs::write(folder.join(format!("{seed}.qs")), format!("{MUST_EXPORT}{source}")).unwrap();

        let (compiled, entry) = compiled("main.qs", &source);
        let recordable = compiled.recordable(&entry, &[]).unwrap();
        let profile = if is_base { Profile::Base } else { Profile::Adaptive };
        for (format, profile) in [(Qasm3, None), (Qasm3, Some(profile)), (Qasm2, None)] {
            let text = recordable.export_for(format, profile, &options);
            let text = text.unwrap_or_else(|error| panic!("{format:?}: {error}{source}"));
            assert_near(&read_back(&text), &odds, 1e-9, &format!("{source}\n{text}"));
        }
    }
}

/// `tests/export/sampling.py` has Stim sample each circuit, and compares that with the odds.
#[test]
fn noisy_clifford_programs_have_a_circuit_for_stim() {
    let (_turn, folder, mut written) = (alone(), empty_folder("generated-stim"), 0);
    for seed in seeds(40) {
        let (program, model) = noisy(seed, Style::Clifford);
        let (compiled, entry) = compiled("main.qs", &program.source());
        let mut options = RunOptions::default();
        options.noise = Some(obelus_driver::noise_model(model).unwrap());
        match compiled.recordable(&entry, &[]).unwrap().stim(&options) {
            Ok(circuit) => {
                let case = serde_json::json!({"circuit": circuit, "odds": program.distribution()});
                fs::write(folder.join(format!("{seed}.json")), case.to_string()).unwrap();
                written += 1;
            }
            // A result may decide only Pauli gates.
            Err(error) => assert!(error.to_string().contains("E0608"), "{error}"),
        }
    }
    assert!(written >= 15, "only {written} programs were written");
}

/// The odds of the list of bits that the comment of an export names.
fn read_back(text: &str) -> Odds {
    let list = text.lines().find_map(|line| line.strip_prefix("// returns ")).unwrap();
    let declared = Vec::from_iter(
        text.lines()
            .filter_map(register)
            .flat_map(|(name, size)| (0..size).map(move |index| format!("{name}[{index}]"))),
    );
    let place = |bit| declared.iter().position(|it| it == bit).unwrap();
    let places = Vec::from_iter(list[1..list.len() - 1].split(", ").map(place));
    let mut odds = Odds::new();
    for (key, chance) in
        executable("main.qasm", text).exact(&RunOptions::default()).unwrap().outcomes
    {
        let bits = Vec::from_iter(key.to_string().chars().rev().filter_map(|it| it.to_digit(2)));
        let results = Vec::from_iter(places.iter().map(|&place| bits[place] == 1));
        *odds.entry(shown(&results)).or_default() += chance;
    }
    odds
}

/// The name and the size in `creg c[3];` or `bit[3] c;`.
fn register(line: &str) -> Option<(&str, usize)> {
    match Vec::from_iter(line.split([' ', '[', ']', ';']).filter(|it| !it.is_empty()))[..] {
        ["creg", name, size] | [.., "bit", size, name] => Some((name, size.parse().ok()?)),
        _ => None,
    }
}

fn empty_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::remove_dir_all(&folder).ok();
    fs::create_dir_all(&folder).unwrap();
    folder
}
