//! The summary of `test --coverage`.

use obelus_diagnostics::render::{printable, table};
use obelus_diagnostics::spelling::counted;
use obelus_testing::{Coverage, FileCoverage, Line, Ratio};

/// The stretches of missed lines, or the names of files, that one line of the summary lists.
const MOST_LISTED: usize = 4;

/// A row for each file, and their total.
pub fn summary(coverage: &Coverage) -> String {
    let row = |name: &str, files: &[FileCoverage], missed: String| {
        let cell = |ratio: fn(&FileCoverage) -> Ratio| figures(files.iter().map(ratio).sum());
        let [lines, functions, branches] =
            [FileCoverage::line_ratio, FileCoverage::function_ratio, FileCoverage::branch_ratio]
                .map(cell);
        [printable(name).into_owned(), lines, functions, branches, missed]
    };
    let mut rows =
        vec![["coverage", "lines", "functions", "branches", "missed lines"].map(String::from)];
    let files = coverage.files.chunks(1);
    rows.extend(files.map(|file| row(&file[0].name, file, missed(&file[0].lines))));
    if coverage.files.len() != 1 {
        rows.push(row("total", &coverage.files, String::new()));
    }
    table(&rows, |column| column == 0 || column == 4)
}

/// What the figures lack.
pub fn warnings(coverage: &Coverage) -> Vec<String> {
    let Coverage { uncompiled, cut_short, .. } = coverage;
    let left_out = (!uncompiled.is_empty()).then(|| {
        let count = counted(uncompiled.len(), "file");
        format!("coverage leaves out {count} that cannot be compiled: {}", listed(uncompiled))
    });
    let slow = |title| {
        format!(
            "coverage has only the start of `{title}`; raise `--timeout`, since counting is slow"
        )
    };
    left_out.into_iter().chain(cut_short.iter().map(slow)).collect()
}

/// The percentage is rounded down, so that only all is 100.
fn figures(Ratio { hit, found }: Ratio) -> String {
    match (1000 * hit).checked_div(found) {
        Some(permille) => format!("{hit}/{found} {:3}.{}%", permille / 10, permille % 10),
        None => "-".into(),
    }
}

fn missed(lines: &[Line]) -> String {
    let stretches = lines.chunk_by(|a, b| (a.hits == 0) == (b.hits == 0));
    let text = |stretch: &[Line]| match stretch {
        [first, .., last] => format!("{}-{}", first.number, last.number),
        _ => stretch[0].number.to_string(),
    };
    listed(&Vec::from_iter(stretches.filter(|stretch| stretch[0].hits == 0).map(text)))
}

fn listed(items: &[String]) -> String {
    let shown = items[..items.len().min(MOST_LISTED)].join(", ");
    if items.len() > MOST_LISTED { shown + ", …" } else { shown }
}
