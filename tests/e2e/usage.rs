//! Help, completions and mistakes on the command line.

use crate::support::run_in_repository;

#[test]
fn the_version_is_the_package_s() {
    let expected = format!("obelus {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(run_in_repository("--version").success(), expected);
}

#[test]
fn help_and_usage_errors_follow_the_colour_flag() {
    for line in ["--color always --help", "run --help --color=always", "run --color always --wrong"]
    {
        let outcome = run_in_repository(line);
        assert!((outcome.stdout + &outcome.stderr).contains("\u{1b}["), "{line}");
    }
}

#[test]
#[cfg(not(feature = "mpi"))]
fn a_build_without_mpi_says_how_to_get_it() {
    insta::assert_snapshot!(run_in_repository("run --distributed"));
}
