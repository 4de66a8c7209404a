//! Whatever goes wrong is said once, and ends the whole job.

use crate::job::{Job, on_ranks, signal, transcript};
use crate::markdown::blocks;
use crate::programs::SCRAMBLE;
use crate::support::{Folder, repository};

#[test]
fn a_job_that_cannot_run_gives_one_error() {
    let folder = Folder::new().file("main.qs", SCRAMBLE);
    insta::assert_snapshot!(transcript(
        &folder,
        &[
            "-n 3 obelus run main.qs --distributed",
            "-n 2 obelus run main.qs --distributed --shots many",
            "-n 2 obelus test --distributed --jobs 2",
            "-n 2 obelus run - --distributed",
            "-n 2 obelus run main.qs --distributed --noise /dev/stdin",
            "-n 2 obelus test --distributed --stub /dev/fd/0",
            "-n 2 obelus run main.qs --distributed",
            "-n 1 obelus run main.qs --distributed : -n 1 obelus run main.qs --distributed --exact",
            "-n 4 obelus run main.qs --distributed --entry 'Sample(19, 9)' --seed 1 --backend dense --max-memory 1M",
        ]
    ));
}

#[test]
fn a_rank_that_lacks_a_file_says_so() {
    let folder = Folder::new().file("main.qs", "function Main() : Int { 1 }").file("far/x", "");
    let rank = "obelus run main.qs --distributed --seed 1";
    insta::assert_snapshot!(
        Job::start(&folder, &format!("-n 1 {rank} : -n 1 -wdir far {rank}")).finish()
    );
}

#[test]
fn a_rank_with_another_golden_file_says_so() {
    let folder = Folder::new().file("near/main.out", "1\n").file("far/main.out", "2\n");
    ["near/main.qs", "far/main.qs"]
        .iter()
        .for_each(|it| folder.write(it, "function Main() : Int { 1 }"));
    let rank = "obelus test --distributed";
    insta::assert_snapshot!(
        Job::start(&folder, &format!("-n 1 -wdir near {rank} : -n 1 -wdir far {rank}")).finish()
    );
}

#[test]
fn the_examples_that_explain_ranks_that_differ_hold() {
    let folder = Folder::new();
    let page = blocks(&repository().join("crates/tools/explanations/R0025.md"));
    page.iter().for_each(|block| block.file().iter().for_each(|it| folder.write(it, &block.text)));
    let lines = Vec::from_iter(page.iter().filter_map(|it| it.text.trim().strip_prefix("mpirun ")));
    insta::assert_snapshot!(transcript(&folder, &lines));
}

#[test]
fn a_failure_of_the_program_is_that_of_a_single_process() {
    let main = "operation Main() : Unit { use qs = Qubit[10]; Scramble(qs, 5); }";
    let folder = Folder::new().file("main.qs", [SCRAMBLE, main].concat());
    for line in
        ["run main.qs --seed 1", "run main.qs --seed 1 --format json", "run main.qs --exact"]
    {
        let outcome = on_ranks(&folder, 4, &format!("{line} --spread-from 8"));
        assert_eq!((outcome.code, &outcome), (3, &folder.run(line)));
    }
}

#[test]
fn tests_go_on_after_one_has_run_out_of_time() {
    let tests = "
        @Test()
        operation Exchanging() : Unit { while true { let _ = Sample(12, 5); } }
        @Test()
        function Counting() : Unit { while true {} }
        @Test()
        operation Brief() : Unit { let _ = Sample(9, 2); }";
    let folder = Folder::new().file("main.qs", [SCRAMBLE, tests].concat());
    let outcome = on_ranks(&folder, 2, "test main.qs --timeout 2 --seed 1 --spread-from 8");
    // The place at which time runs out is a matter of chance.
    let is_steady =
        |line: &&str| ["FAIL", "ok", "error", "repro", "1 "].iter().any(|it| line.starts_with(it));
    let lines = Vec::from_iter(outcome.stdout.lines().filter(is_steady));
    assert_eq!(outcome.code, 1);
    insta::assert_snapshot!(lines.join("\n"));
}

#[test]
fn a_dead_rank_ends_the_job() {
    let main = r#"
        operation Main() : Unit { while true { let _ = Sample(14, 5); Message("running"); } }"#;
    let folder = Folder::new().file("main.qs", [SCRAMBLE, main].concat());
    let mut job = Job::start(&folder, "-n 4 obelus run main.qs --distributed --spread-from 8");
    job.wait_until(|job| job.stdout().contains("running"));
    let processes = job.processes();
    assert!(signal("-KILL", &processes[2]));
    // A process that has died, and that nothing has waited for, has no command line.
    let is_alive = |id| std::fs::read(format!("/proc/{id}/cmdline")).is_ok_and(|it| !it.is_empty());
    job.wait_until(|_| !processes.iter().any(is_alive));
    assert_ne!(job.finish().code, 0);
}
