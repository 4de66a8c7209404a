//! Help, completions and mistakes on the command line.

use crate::support::run_in_repository;

#[test]
fn the_version_is_the_package_s() {
    let expected = format!("obelus {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(run_in_repository("--version").success(), expected);
}
