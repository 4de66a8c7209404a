//! The shell command that repeats a failed test.

use std::path::Path;

use obelus_diagnostics::render::printable;
use obelus_project::{display_name, is_stdin};

use crate::case::{Case, Kind};
use crate::plan::Plan;
use crate::{Problem, TestOptions};

pub(crate) fn command(
    Plan { target, sources, .. }: &Plan,
    case: &Case,
    problem: &Problem,
    options: &TestOptions,
) -> String {
    let cluster = options.run.cluster.as_ref();
    let mut words = Vec::from_iter(cluster.map(|it| format!("mpirun -n {}", it.ranks())));
    words.push("obelus test".into());
    words.extend(target.paths().iter().map(|path| path_word(path)));
    if target.paths().len() > 1 {
        words.push("--together".into());
    }
    let stubs = sources.files.iter().filter(|it| Some(it.package) == sources.stub_package());
    words.extend(stubs.map(|file| format!("--stub {}", path_word(&file.path))));
    if let Kind::Unit(_) = case.kind {
        words.extend(["--filter".into(), quoted(case.name.as_bytes())]);
        words.push(format!("--seed {}", options.run.seed));
        words.extend(options.exhaustive.then(|| "--exhaustive".into()));
    }
    words.extend(options.run.verify.then(|| "--verify".into()));
    words.extend(options.noise.iter().map(|noise| format!("--noise {}", path_word(&noise.0))));
    words.extend(options.edition.map(|it| format!("--edition {}", it.name())));
    words.extend(options.run.max_branches.map(|limit| format!("--max-branches {limit}")));
    if problem.is_timeout() {
        words.extend(options.run.timeout.map(|limit| format!("--timeout {}", limit.as_secs_f64())));
    }
    words.extend(cluster.map(|_| "--distributed".into()));
    words.join(" ")
}

fn path_word(path: &Path) -> String {
    let shown = display_name(path);
    match path.to_str() {
        None => quoted(Path::new(".").join(path).as_os_str().as_encoded_bytes()),
        Some(_) if shown.starts_with('-') && !is_stdin(path) => {
            quoted(format!("./{shown}").as_bytes())
        }
        Some(_) => quoted(shown.as_bytes()),
    }
}

/// One word for a shell, with nothing in it that a terminal would obey.
fn quoted(word: &[u8]) -> String {
    let text = str::from_utf8(word).ok().filter(|text| printable(text) == *text);
    match text.and_then(|text| shlex::try_quote(text).ok()) {
        Some(quoted) => quoted.into_owned(),
        None => format!("$'{}'", word.escape_ascii()),
    }
}
