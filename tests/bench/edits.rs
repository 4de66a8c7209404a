//! Times the recheck after an edit inside one body against a cold check of the same file, and
//! watches the memory over many such edits. Run it with `cargo bench --bench edits`.

use std::time::{Duration, Instant};

use obelus::workspace::Workspace;
use obelus::{CompileOptions, Sources};
use rand::prelude::*;

/// The one that the command has.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const LINES: usize = 20_000;
const EDITS: usize = 10_000;
const UNIT: &str = include_str!("workloads/unit.template");

/// Each with the code of the error that it brings.
const STATEMENTS: [(&str, &str, Option<&str>); 5] = [
    ("sound", "let _added = [1, 2, 3][0] + 4;", None),
    ("type error", "let _added = 1 + true;", Some("E0301")),
    ("wrong call", "let _added = Checksum(1, 2);", Some("E0302")),
    ("unknown name", "let _added = Maped;", Some("E0201")),
    ("syntax error", "let _added = 1 + ;", Some("E0101")),
];

/// The program of the `large` row, without the function that calls into every namespace.
fn program() -> String {
    let unit = |i: usize| {
        let numbers =
            [("$previous", i / 2), ("$i", i), ("$a", 11 + i * 7 % 89), ("$b", 1 + i % 13)];
        let text = UNIT.replace("$axis", ["x", "y", "z"][i % 3]).replace("$$", "$");
        numbers.iter().fold(text, |text, (name, number)| text.replace(name, &number.to_string()))
    };
    (0..LINES.div_ceil(UNIT.lines().count())).map(unit).collect()
}

fn timed<T>(work: impl FnOnce() -> T) -> (Duration, T) {
    let start = Instant::now();
    let result = work();
    (start.elapsed(), result)
}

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

    let starts = ["        mutable ", "        within ", "        use "];
    let places: Vec<usize> =
        starts.iter().flat_map(|start| original.match_indices(start)).map(|it| it.0).collect();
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
    println!("{:14}{:>10}{:>10}{:>10}{:>15}", "edit", "median", "99%", "longest", "cold / median");
    for ((name, ..), mut times) in STATEMENTS.into_iter().zip(times) {
        times.sort();
        let [median, most, all] = [50, 99, 100].map(|it| times[(times.len() - 1) * it / 100]);
        let ratio = cold.div_duration_f64(median);
        println!("{name:14}{median:>10.2?}{most:>10.2?}{all:>10.2?}{ratio:>15.1}");
    }
}
