//! Ranks print and write what a single process does.

use crate::job::on_ranks;
use crate::programs::{SCRAMBLE, random_program};
use crate::support::{Folder, Outcome};

/// Returns the number of exchanges.
#[track_caller]
fn compare(folder: &Folder, ranks: usize, line: &str, more: &str) -> u64 {
    let Outcome { code, stdout, stderr } =
        on_ranks(folder, ranks, &format!("{line} {more} --traffic"));
    assert_eq!(code, 0, "{line}: {stderr}");
    assert_eq!(stdout, folder.run(line).success(), "{ranks} ranks: {line}");
    stderr.rsplit(' ').nth(1).unwrap().parse().unwrap_or(0)
}

#[test]
fn random_programs_print_what_a_single_process_prints() {
    let rounds = std::env::var("OBELUS_TEST_ROUNDS").map_or(1, |it| it.parse().unwrap());
    for seed in 0..6 * rounds {
        let folder = Folder::new().file("main.qs", random_program(seed));
        folder.write(
            "noise.json",
            r#"{"h": {"depolarizing": 0.1}, "s": {"amplitude_damping": 0.2}}"#,
        );
        let backend = ["auto", "dense"][seed as usize % 2];
        for mode in ["--shots 2 --each", "--shots 200", "--exact", "--shots 9 --noise noise.json"] {
            let line = format!("run main.qs --seed {seed} --backend {backend} {mode}");
            for ranks in [2, 4] {
                let exchanges = compare(&folder, ranks, &line, "--spread-from 8");
                assert_ne!(exchanges, 0, "{line}");
            }
        }
    }
}

#[test]
fn four_ranks_run_a_state_that_no_one_of_them_could_hold() {
    let folder = Folder::new().file("main.qs", SCRAMBLE);
    let line = "run main.qs --entry 'Sample(22, 6)' --seed 1 --shots 100";
    let alone = folder.run(&format!("{line} --max-memory 16M"));
    assert!(alone.stderr.starts_with("error[R0013]"), "{alone}");
    assert_ne!(compare(&folder, 4, line, "--max-memory 16M"), 0);
}

#[test]
fn single_precision_on_ranks_is_as_near_as_in_one_process() {
    let folder = Folder::new().file("main.qs", random_program(0));
    let line = "run main.qs --exact --format json";
    let probabilities = |outcome: Outcome| {
        let rows = outcome.json()["outcomes"].as_array().unwrap().clone();
        Vec::from_iter(rows.iter().map(|row| row["probability"].as_f64().unwrap()))
    };
    let single = on_ranks(
        &folder,
        4,
        &format!("{line} --precision f32 --backend dense --spread-from 8 --traffic"),
    );
    assert!(single.stderr.starts_with("each rank held"), "{single}");
    let (found, exact) = (probabilities(single), probabilities(folder.run(line)));
    assert_eq!(found.len(), exact.len());
    assert!(found.iter().zip(&exact).all(|(a, b)| (a - b).abs() < 1e-5), "{found:?} {exact:?}");
}

#[test]
fn a_small_state_is_not_spread_and_ranks_share_a_random_seed() {
    let folder = Folder::new().file("main.qs", SCRAMBLE);
    let line = "run main.qs --entry 'Sample(12, 6)' --shots 100 --format json";
    let outcome = on_ranks(&folder, 2, &format!("{line} --traffic"));
    assert_eq!(outcome.stderr, "no state was spread\n");
    assert_eq!(
        outcome.json(),
        folder.run(&format!("{line} --seed {}", outcome.json()["seed"])).json()
    );
}

#[test]
fn files_are_written_as_by_a_single_process() {
    let tests = "
        operation Main() : Result[] { Sample(10, 5) }
        @Test()
        operation Undoes() : Unit { use qs = Qubit[10]; within { Scramble(qs, 5); } apply {} }";
    let [alone, spread] =
        [(); 2].map(|()| Folder::new().file("main.qs", [SCRAMBLE, tests].concat()));
    for line in [
        "run main.qs --seed 3 --shots 500 --samples shots.01",
        "test main.qs --seed 3 --bless",
        "test main.qs --seed 3 --exhaustive --coverage lcov.info",
    ] {
        assert_eq!(on_ranks(&spread, 4, &format!("{line} --spread-from 8")), alone.run(line));
    }
    let read = |folder: &Folder, name| {
        folder.read(name).replace(folder.path("").canonicalize().unwrap().to_str().unwrap(), "")
    };
    for name in ["shots.01", "main.out", "lcov.info"] {
        assert_eq!(read(&spread, name), read(&alone, name), "{name}");
    }
}
