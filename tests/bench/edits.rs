//! Times the recheck after an edit inside one body against a cold check of the same file, and
//! watches the memory over many such edits. Run it with `cargo bench --bench edits`.

mod large;

use std::time::Duration;

use obelus::workspace::Workspace;
use obelus::{CompileOptions, Sources};
use rand::prelude::*;

use self::large::{print_table, program, statement_starts, timed};

/// The one that the command has.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const EDITS: usize = 10_000;

/// Each with the code of the error that it brings.
const STATEMENTS: [(&str, &str, Option<&str>); 5] = [
    ("sound", "let _added = [1, 2, 3][0] + 4;", None),
    ("type error", "let _added = 1 + true;", Some("E0301")),
    ("wrong call", "let _added = Checksum(1, 2);", Some("E0302")),
    ("unknown name", "let _added = Maped;", Some("E0201")),
    ("syntax error", "let _added = 1 + ;", Some("E0101")),
];

fn resident() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let size = status.lines().find_map(|line| line.strip_prefix("VmRSS:"));
    size.unwrap_or("unknown").trim().to_owned()
}

fn main() {
    let original = program();
    let check = || Sources::from_text("large.qs", &original).check(&CompileOptions::default());
    let colds = (0..10).map(|_| timed(check)).inspect(|it| assert!(it.1.diagnostics.is_empty()));
    let cold = colds.map(|it| it.0).min().unwrap_or_default();
    println!("cold check of {} lines: {cold:.1?}, the best of 10", original.lines().count());

    let places = statement_starts(&original);
    let (mut workspace, mut random) = (Workspace::new(), StdRng::seed_from_u64(1));
    let mut recheck = |text: &str| {
        timed(|| {
            workspace.set_text("large.qs", text).expect("the text is not too long");
            workspace.analysis().diagnostics().iter().map(|it| it.code).collect::<Vec<_>>()
        })
    };
    recheck(&original);

    let mut times: [Vec<Duration>; STATEMENTS.len()] = Default::default();
    for pair in 1..=EDITS / 2 {
        let (kind, mut edited) = (pair % STATEMENTS.len(), original.clone());
        edited.insert_str(places[random.random_range(0..places.len())], STATEMENTS[kind].1);
        let ((time, codes), (time_back, codes_back)) = (recheck(&edited), recheck(&original));
        assert_eq!((&codes[..], &codes_back[..]), (STATEMENTS[kind].2.as_slice(), &[][..]));
        times[kind].push(time);
        times[0].push(time_back);
        if pair == 50 || pair % 1000 == 0 {
            println!("memory after {:5} edits: {}", 2 * pair, resident());
        }
    }
    print_table(cold, STATEMENTS.map(|it| it.0).into_iter().zip(times));
}
