//! The frontiers on logarithmic axes, with no script, font or other file to fetch.

use obelus_diagnostics::render::xml_text;

use super::{Report, frontier};
use crate::Result;
use crate::parameters::Maxima;
use crate::quantity::{UNITS, duration, grouped, rounded};
use crate::search::Design;

const WIDTH: f64 = 760.0;
/// The edges of the plot.
const LEFT: f64 = 100.0;
const RIGHT: f64 = 720.0;
const TOP: f64 = 20.0;
const BOTTOM: f64 = 400.0;
const LEGEND: f64 = BOTTOM + 76.0;
const LINE: f64 = 20.0;
/// The characters in a line of the legend.
const LINE_LENGTH: usize = 80;
const MOST_TICKS: usize = 8;
/// From the palette of Okabe and Ito, which colour-blind readers can tell apart.
const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "black"];
const DASHES: [&str; 3] = ["none", "7 4", "2 3"];

impl Report {
    /// One frontier for each set. A single point is ringed, on the frontier without its maxima.
    pub fn svg(&self) -> Result<String> {
        let mut series = Vec::new();
        for estimate in &self.estimates {
            series.push(match estimate.is_frontier() {
                true => (estimate.designs.clone(), None),
                false => {
                    let all = frontier(&estimate.space, &estimate.parameters, Maxima::default())?;
                    (all, estimate.designs.first())
                }
            });
        }
        let all = || series.iter().flat_map(|(designs, chosen)| designs.iter().chain(*chosen));
        let mut chart = Chart {
            x: Axis::around(all().map(Design::runtime), LEFT, RIGHT),
            y: Axis::around(all().map(Design::qubits), BOTTOM, TOP),
            legend: LEGEND,
            text: String::new(),
        };
        chart.axes();
        for (index, (designs, chosen)) in series.iter().enumerate() {
            chart.series(index, designs, *chosen, &self.title(index));
        }
        if series.iter().any(|(_, chosen)| chosen.is_some()) {
            chart.text += &ring(LEFT + 14.0, chart.legend - 5.0);
            chart.caption("the chosen design");
        }
        let height = chart.legend;
        Ok(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{WIDTH}\" \
             height=\"{height}\" viewBox=\"0 0 {WIDTH} {height}\">\n\
             <title>Physical qubits against runtime</title>\n\
             <rect width=\"{WIDTH}\" height=\"{height}\" fill=\"white\"/>\n\
             <g fill=\"none\" stroke=\"black\" font-size=\"14\" font-family=\"'STIX Two Text', \
             'Times New Roman', 'DejaVu Serif', serif\">\n{}</g>\n</svg>\n",
            chart.text
        ))
    }
}

struct Axis {
    /// The common logarithms of its ends.
    low: f64,
    high: f64,
    /// Where they lie on the page.
    from: f64,
    to: f64,
}

impl Axis {
    fn around(values: impl Iterator<Item = u128>, from: f64, to: f64) -> Self {
        let logs = values.map(|value| pxfm::f_log10(value as f64));
        let (low, high) = logs.fold((f64::MAX, 0.0), |(low, high), it| (it.min(low), it.max(high)));
        // Wide enough that some numbers of three digits lie within.
        let margin = (0.06 * (high - low)).max((0.02 - (high - low)) / 2.0);
        Self { low: low - margin, high: high + margin, from, to }
    }

    fn place(&self, value: u128) -> f64 {
        let share = (pxfm::f_log10(value as f64) - self.low) / (self.high - self.low);
        (10.0 * (self.from + share * (self.to - self.from))).round() / 10.0
    }

    /// The finest round multiples of `units` that are few enough, at least `gap` apart on the page.
    fn ticks(&self, units: &[u128], gap: f64) -> Vec<u128> {
        let even = [1, 2, 5, 10, 20, 50, 100].map(|step| Vec::from_iter((100..1000).step_by(step)));
        let uneven = [vec![100, 150, 200, 300, 500, 700], vec![100, 200, 500], vec![100, 300]];
        let mut choices =
            even.iter().chain(&uneven).map(|hundredths| self.multiples(units, hundredths));
        let mut ticks = choices.find(|ticks| ticks.len() <= MOST_TICKS).unwrap_or_else(|| {
            let decades = self.multiples(units, &[100]);
            let step = decades.len().div_ceil(MOST_TICKS).max(1);
            decades.into_iter().step_by(step).collect()
        });
        // From the top, so that `1 year` wins over `300 days`.
        ticks.reverse();
        ticks.dedup_by(|lower, upper| (self.place(*upper) - self.place(*lower)).abs() < gap);
        ticks
    }

    /// So many hundredths of each unit and of its powers of ten, up to the next unit.
    fn multiples(&self, units: &[u128], hundredths: &[u128]) -> Vec<u128> {
        let mut ticks = Vec::new();
        for (index, &unit) in units.iter().enumerate() {
            let end = units.get(index + 1).copied().unwrap_or(u128::MAX);
            for decade in std::iter::successors(Some(unit), |it| it.checked_mul(10)) {
                let all = hundredths.iter().filter_map(|it| decade.checked_mul(*it));
                let whole = all.filter(|it| it % 100 == 0).map(|it| it / 100);
                ticks.extend(whole.take_while(|&tick| tick < end));
            }
        }
        ticks.retain(|&tick| (self.low..=self.high).contains(&pxfm::f_log10(tick as f64)));
        ticks
    }
}

struct Chart {
    x: Axis,
    y: Axis,
    /// The baseline of its next line.
    legend: f64,
    text: String,
}

impl Chart {
    fn axes(&mut self) {
        let mut grid = String::new();
        for tick in self.x.ticks(&UNITS.map(|(unit, _)| unit), 80.0) {
            let x = self.x.place(tick);
            grid += &format!("M{x} {TOP}V{BOTTOM}");
            self.text += &label(x, BOTTOM + 20.0, "middle", &duration(tick));
        }
        for tick in self.y.ticks(&[1], LINE) {
            let y = self.y.place(tick);
            grid += &format!("M{LEFT} {y}H{RIGHT}");
            let number = match tick {
                ..1_000_000 => grouped(tick),
                1_000_000..1_000_000_000 => format!("{} M", rounded(tick as f64 / 1e6)),
                _ => rounded(tick as f64),
            };
            self.text += &label(LEFT - 8.0, y + 5.0, "end", &number);
        }
        self.text += &format!(
            "<path d=\"{grid}\" stroke=\"#ddd\"/>\n\
             <path d=\"M{LEFT} {TOP}H{RIGHT}V{BOTTOM}H{LEFT}Z\"/>\n\
             {}<g transform=\"rotate(-90)\">{}</g>\n",
            label((LEFT + RIGHT) / 2.0, BOTTOM + 46.0, "middle", "Runtime"),
            label(-(TOP + BOTTOM) / 2.0, 24.0, "middle", "Physical qubits"),
        );
    }

    fn series(&mut self, index: usize, designs: &[Design], chosen: Option<&Design>, title: &str) {
        let colour = COLOURS[index % COLOURS.len()];
        let dashes = DASHES[index / COLOURS.len() % DASHES.len()];
        let place = |it: &Design| (self.x.place(it.runtime()), self.y.place(it.qubits()));
        let mut points = Vec::from_iter(designs.iter().map(place));
        points.dedup_by(|next, last| (next.0 - last.0).abs() + (next.1 - last.1).abs() < 1.0);
        // In steps, since no design lies between two points.
        let steps = String::from_iter(points[1..].iter().map(|(x, y)| format!("H{x}V{y}")));
        let ((x, y), key) = (points[0], self.legend - 5.0);
        self.text += &format!(
            "<path d=\"M{x} {y}{steps}M{LEFT} {key}h28\" stroke=\"{colour}\" \
             stroke-dasharray=\"{dashes}\"/>\n<g fill=\"{colour}\" stroke=\"none\">\n"
        );
        for (x, y) in points.into_iter().chain(chosen.map(place)).chain([(LEFT + 14.0, key)]) {
            self.text += &format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"2.5\"/>\n");
        }
        self.text += "</g>\n";
        self.text.extend(chosen.map(place).map(|(x, y)| ring(x, y)));
        self.caption(title);
    }

    /// Adds to the legend, on as many lines as it takes.
    fn caption(&mut self, text: &str) {
        let characters = Vec::from_iter(text.chars());
        let mut rest = &characters[..];
        while !rest.is_empty() {
            let line = &rest[..rest.len().min(LINE_LENGTH)];
            let comma = line.iter().rposition(|&c| c == ',').filter(|_| line.len() < rest.len());
            let (line, after) = rest.split_at(comma.map_or(line.len(), |at| at + 1));
            self.text += &label(LEFT + 38.0, self.legend, "start", String::from_iter(line).trim());
            (rest, self.legend) = (after, self.legend + LINE);
        }
    }
}

fn ring(x: f64, y: f64) -> String {
    format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"7\" stroke-width=\"1.2\"/>\n")
}

fn label(x: f64, y: f64, anchor: &str, text: &str) -> String {
    let text = xml_text(text);
    format!(
        "<text x=\"{x}\" y=\"{y}\" text-anchor=\"{anchor}\" fill=\"black\" stroke=\"none\">{text}</text>\n"
    )
}
