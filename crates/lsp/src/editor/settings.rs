//! What the user may choose.

use std::time::Duration;

use obelus_driver::{CompileOptions, Edition};
use serde_json::Value;

#[derive(Clone, PartialEq)]
pub struct Settings {
    pub edition: Option<Edition>,
    pub portable: bool,
    /// Whether the loose files of a folder are one program.
    pub together: bool,
    /// Of each register of an operation that is drawn or counted.
    pub width: u32,
    /// For whatever runs Q#.
    pub timeout: Duration,
}

impl Default for Settings {
    fn default() -> Settings {
        let timeout = Duration::from_secs(60);
        Settings { edition: None, portable: false, together: false, width: 3, timeout }
    }
}

impl Settings {
    /// Also says what was wrong with those that keep their defaults.
    pub fn read(values: &Value) -> (Settings, Vec<String>) {
        let (mut settings, mut problems) = (Settings::default(), Vec::new());
        for (name, value) in values.as_object().into_iter().flatten().filter(|it| !it.1.is_null()) {
            if let Err(expected) = settings.set(name, value) {
                problems.push(format!("obelus ignores the setting `{name}`: {expected}"));
            }
        }
        (settings, problems)
    }

    fn set(&mut self, name: &str, value: &Value) -> Result<(), &'static str> {
        let flag = || value.as_bool().ok_or("it is `true` or `false`");
        match name {
            "edition" => {
                self.edition = match value.as_str() {
                    Some("auto") => None,
                    Some("classic") => Some(Edition::Classic),
                    Some("modern") => Some(Edition::Modern),
                    _ => return Err("it is `auto`, `classic` or `modern`"),
                }
            }
            "portable" => self.portable = flag()?,
            "together" => self.together = flag()?,
            "width" => {
                let width = value.as_u64().and_then(|it| u32::try_from(it).ok());
                self.width = width.filter(|&it| it > 0).ok_or("it is a positive whole number")?;
            }
            "timeout" => {
                let seconds = value.as_f64().filter(|&it| it > 0.0);
                let seconds = seconds.ok_or("it is a positive number of seconds")?;
                // Adding more to the clock could overflow it.
                self.timeout = Duration::from_secs_f64(seconds.min(1e9));
            }
            // These are about the client.
            "path" | "trace" | "hasGrammar" | "asksForArguments" => {}
            _ => {
                return Err(
                    "there are only `edition`, `portable`, `together`, `width` and `timeout`",
                );
            }
        }
        Ok(())
    }

    pub fn compile_options(&self) -> CompileOptions {
        CompileOptions { edition: self.edition, portable: self.portable, ..Default::default() }
    }
}
