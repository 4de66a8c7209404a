//! Noise models, the ways in which a noisy program is run, and the export for Stim.

mod channels;
mod command;
mod exact;
mod frames;
mod reference;
mod stim;

use obelus_driver::{CompileOptions, Executable, NoiseSetting, RunOptions, compile};
use obelus_project::Sources;

use crate::support::Folder;

#[track_caller]
fn compiled(source: &str) -> Executable {
    let program = compile(&Sources::from_text("main.qs", source), &CompileOptions::default());
    let program = program.unwrap_or_else(|report| panic!("{report}\n{source}"));
    program.executable(&program.entry_point(None).unwrap(), &[]).unwrap()
}

/// `noise` is the text of a model, the short form, or empty for none.
fn options(noise: &str, seed: u64) -> RunOptions {
    let folder = Folder::new().file("model.json", noise);
    let setting = NoiseSetting(if noise.starts_with('{') { "model.json" } else { noise }.into());
    let mut options = RunOptions::default();
    options.seed = seed;
    options.noise = (!noise.is_empty()).then(|| setting.read(&folder.path("")).unwrap());
    options
}
