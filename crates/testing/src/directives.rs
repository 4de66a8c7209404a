//! Reads the `//~` comments that say what a test expects.

use obelus_diagnostics::spelling::near;
use obelus_driver::{Edition, RunFailure};

const WORDS: [&str; 7] = ["edition", "entry", "tolerance", "error", "fixed", "fails", "skip"];

/// A directive that is about the line that it stands on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Marker {
    /// Counted from 1.
    pub line: usize,
    /// What follows the colon.
    pub text: String,
    /// Whether the line has no code.
    pub stands_alone: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ExpectedError {
    pub marker: Marker,
    /// What makes the line right.
    pub fix: Option<String>,
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Directives {
    pub edition: Option<Edition>,
    pub entry: Option<String>,
    pub tolerance: Option<f64>,
    pub noise: Option<Marker>,
    pub errors: Vec<ExpectedError>,
    pub failures: Vec<Marker>,
    pub skips: Vec<Marker>,
}

impl Directives {
    /// The error says which line is wrong, and how.
    pub fn parse(source: &str) -> Result<Directives, String> {
        let mut directives = Directives::default();
        for (line, text) in (1..).zip(source.lines()) {
            let Some((code, directive)) = text.split_once("//~ ") else { continue };
            let ends_word =
                |it| it == ' ' || it == ':' || it == '=' && directive.starts_with("noise");
            let (word, rest) =
                directive.split_at(directive.find(ends_word).unwrap_or(directive.len()));
            let text = rest.strip_prefix(':').unwrap_or(rest).trim().to_owned();
            let marker = Marker { line, text, stands_alone: code.trim().is_empty() };
            directives.add(word, marker).map_err(|problem| format!("line {line}: {problem}"))?;
        }
        Ok(directives)
    }

    fn add(&mut self, word: &str, marker: Marker) -> Result<(), String> {
        match (word, marker.text.as_str()) {
            ("edition", "classic") => self.edition = Some(Edition::Classic),
            ("edition", "modern") => self.edition = Some(Edition::Modern),
            ("edition", _) => return Err("the edition is `classic` or `modern`".into()),
            ("entry", _) => self.entry = Some(marker.text),
            ("tolerance", text) => {
                let tolerance = text.parse().ok().filter(|number| (0.0..=1.0).contains(number));
                self.tolerance = Some(tolerance.ok_or("the tolerance is a number from 0 to 1")?);
            }
            ("noise", "") => {
                return Err("the noise is a model's file, or such as `bit_flip=0.01`".into());
            }
            ("noise", text) if is_code(text) || is_prose(text) => {}
            ("noise", _) => {
                if self.noise.replace(marker).is_some() {
                    return Err("a file can have only one `//~ noise`".into());
                }
            }
            ("error", _) => self.errors.push(ExpectedError { marker, fix: None }),
            ("fixed", _) => {
                let error = self.errors.last_mut().ok_or("no `//~ error` comes before this fix")?;
                error.fix = Some(marker.text);
            }
            ("fails", _) => self.failures.push(marker),
            ("skip", _) => self.skips.push(marker),
            // Some editors comment out code with `//~`, so only a near miss is a mistake.
            (_, text) => {
                // `noisy` and `none` are common words, so only a setting shows that it was meant.
                let has_setting = text.starts_with(char::is_alphabetic)
                    && !text.contains(';')
                    && text.contains('=')
                    || text.ends_with(".json");
                let words = WORDS.into_iter().chain(has_setting.then_some("noise"));
                if let Some(meant) = near(word, words).first() {
                    return Err(format!("`//~ {word}` means nothing; did you mean `//~ {meant}`?"));
                }
            }
        }
        Ok(())
    }
}

/// Whether what follows a word makes a statement of it, as in `noise = 0.1;`.
fn is_code(text: &str) -> bool {
    text.contains(';') && text.starts_with(['=', ',', '*', '+', '-', '<', '>'])
}

/// As in `noise is left out here`.
fn is_prose(text: &str) -> bool {
    let is_plain = |it: char| it.is_alphabetic() || " ,'".contains(it);
    text.contains(' ') && text.trim_end_matches('.').chars().all(is_plain)
}

/// A failure that a run has to end in.
#[derive(Clone, Debug)]
pub(crate) struct ExpectedFailure {
    /// Part of its message.
    pub text: String,
    /// A file and a line on which a frame of its stack starts.
    pub place: Option<(String, usize)>,
}

impl ExpectedFailure {
    /// How `failure` falls short, if it does.
    pub fn mismatch(&self, failure: &RunFailure) -> Option<String> {
        if failure.is_timeout() {
            return Some(failure.message().to_owned());
        }
        if !failure.message().contains(&self.text) {
            return Some(format!("it failed, but the message lacks `{}`", self.text));
        }
        let (file, line) = self.place.as_ref()?;
        let is_there = failure.places().any(|place| place == (file, *line));
        (!is_there).then(|| format!("it failed, but not on line {line}"))
    }
}
