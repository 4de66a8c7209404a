//! Figures in columns.

/// A line for each row. `is_to_the_left` tells of each column, and the others are set to the right.
pub fn table(rows: &[impl AsRef<[String]>], is_to_the_left: impl Fn(usize) -> bool) -> String {
    let width = |column: usize| rows.iter().map(|row| row.as_ref()[column].chars().count()).max();
    let columns = rows.first().map_or(0, |row| row.as_ref().len());
    let widths = Vec::from_iter((0..columns).filter_map(width));
    let cell = |(column, text): (usize, &String)| match is_to_the_left(column) {
        true => format!("{text:<0$}", widths[column]),
        false => format!("{text:>0$}", widths[column]),
    };
    let line = |row: &[String]| Vec::from_iter(row.iter().enumerate().map(cell)).join("  ");
    rows.iter().map(|row| format!("{}\n", line(row.as_ref()).trim_end())).collect()
}
