//! What the benchmarks of editing share: a long program, and a table of times.

use std::time::{Duration, Instant};

const LINES: usize = 20_000;
const UNIT: &str = include_str!("workloads/unit.template");

/// The program of the `large` row, without the function that calls into every namespace.
pub fn program() -> String {
    let unit = |i: usize| {
        let numbers =
            [("$previous", i / 2), ("$i", i), ("$a", 11 + i * 7 % 89), ("$b", 1 + i % 13)];
        let text = UNIT.replace("$axis", ["x", "y", "z"][i % 3]).replace("$$", "$");
        numbers.iter().fold(text, |text, (name, number)| text.replace(name, &number.to_string()))
    };
    (0..LINES.div_ceil(UNIT.lines().count())).map(unit).collect()
}

pub fn timed<T>(work: impl FnOnce() -> T) -> (Duration, T) {
    let start = Instant::now();
    let result = work();
    (start.elapsed(), result)
}

/// Where statements start, inside bodies.
pub fn statement_starts(program: &str) -> Vec<usize> {
    let starts = ["        mutable ", "        within ", "        use "];
    starts.iter().flat_map(|start| program.match_indices(start)).map(|it| it.0).collect()
}

pub fn print_table<'a>(cold: Duration, rows: impl IntoIterator<Item = (&'a str, Vec<Duration>)>) {
    println!("{:34}{:>10}{:>10}{:>10}{:>15}", "", "median", "99%", "longest", "cold / median");
    for (name, mut times) in rows {
        times.sort();
        let [median, most, all] = [50, 99, 100].map(|it| times[(times.len() - 1) * it / 100]);
        let ratio = cold.div_duration_f64(median);
        println!("{name:34}{median:>10.2?}{most:>10.2?}{all:>10.2?}{ratio:>15.1}");
    }
}
