//! Lays out messages and dumps for standard output. Only a terminal gets more than their text.

use std::io;

use obelus_driver::{Amplitude, Printed};
use terminal_size::{Width, terminal_size_of};

use crate::console;

/// A dump that would fill more lines of the screen is cut to half as many.
const MOST_LINES: usize = 64;
/// However wide they are, so many basis states are shown.
const FEWEST_ROWS: usize = 4;
/// The length of the longest bar, if there is room.
const BAR_WIDTH: usize = 40;
/// What a row has besides its bits and its bar.
const FIGURES_WIDTH: usize = "|>: -0.0000+0.0000i  100.0%  ".len();

#[derive(Clone, Copy)]
pub struct Layout {
    is_terminal: bool,
    /// How to see what is cut. Without it nothing is.
    remedy: Option<&'static str>,
}

impl Layout {
    pub fn of_stdout(remedy: Option<&'static str>) -> Layout {
        Layout { is_terminal: console::is_terminal(&io::stdout()), remedy }
    }

    /// With its last line end.
    pub fn text(self, printed: Printed<'_>) -> String {
        match printed.state {
            Some((qubits @ 1.., amplitudes)) if self.is_terminal => {
                let columns = terminal_size_of(io::stdout()).map_or(80, |(Width(it), _)| it.into());
                self.with_bars(printed.text, qubits, amplitudes, columns)
            }
            _ => format!("{}\n", printed.text),
        }
    }

    /// `plain` has a heading, and then a line for each amplitude.
    fn with_bars(
        self,
        plain: &str,
        qubits: usize,
        amplitudes: &[Amplitude],
        columns: usize,
    ) -> String {
        let probabilities = Vec::from_iter(amplitudes.iter().map(|it| it.value.norm_sqr()));
        let most = MOST_LINES / (qubits + FIGURES_WIDTH).div_ceil(columns);
        let remedy = self.remedy.filter(|_| amplitudes.len() > most.max(FEWEST_ROWS));
        let count = if remedy.is_some() { FEWEST_ROWS.max(most / 2) } else { amplitudes.len() };
        let is_shown = likeliest(&probabilities, count);

        let mut lines = plain.lines();
        let mut text = format!("{}\n", lines.next().unwrap_or_default());
        let (mut rows, mut hidden) = (Vec::new(), 0.0);
        for ((line, &probability), is_shown) in lines.zip(&probabilities).zip(is_shown) {
            match line.split_once(' ').filter(|_| is_shown) {
                Some((basis, amplitude)) => rows.push((basis, amplitude, probability)),
                None => hidden += probability,
            }
        }
        let width = rows.iter().map(|row| row.1.chars().count()).max().unwrap_or(0);
        let largest = probabilities.iter().copied().fold(0.0, f64::max);
        let longest = BAR_WIDTH.min(columns - 1 - (qubits + FIGURES_WIDTH - 1) % columns);
        for (basis, amplitude, probability) in rows {
            let bar = "█".repeat((longest as f64 * probability / largest).round() as usize);
            let row = format!("{basis} {amplitude:>width$}  {:>6}  {bar}", percent(probability));
            text.extend([row.trim_end(), "\n"]);
        }
        if let Some(remedy) = remedy {
            let (left, share) = (amplitudes.len() - count, percent(hidden));
            let states = if left == 1 { "state" } else { "states" };
            text += &format!("… and {left} more basis {states}, with {share} in all; {remedy}\n");
        }
        text
    }
}

/// Marks `count` of them. Among those that differ only by rounding, the first win.
fn likeliest(probabilities: &[f64], count: usize) -> Vec<bool> {
    let mut is_chosen = vec![true; probabilities.len()];
    if count < probabilities.len() {
        let mut order = Vec::from_iter(0..probabilities.len());
        let rank = |&index: &usize| (u32::MAX - (probabilities[index] as f32).to_bits(), index);
        order.select_nth_unstable_by_key(count, rank);
        order[count..].iter().for_each(|&index| is_chosen[index] = false);
    }
    is_chosen
}

fn percent(probability: f64) -> String {
    if probability < 0.0005 { "<0.1%".into() } else { format!("{:.1}%", 100.0 * probability) }
}
