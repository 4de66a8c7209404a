//! Reads any text as a noise model or as the short form. What is accepted must keep probability.

#![no_main]

use std::path::Path;
use std::sync::LazyLock;

use obelus_driver::{CompileOptions, Executable, NoiseSetting, compile, noise_model};
use obelus_project::Sources;

const PROGRAM: &str = "operation Main() : Result[] {
    use qs = Qubit[2];
    H(qs[0]);
    CNOT(qs[0], qs[1]);
    Rx(0.4, qs[1]);
    Std.Diagnostics.ApplyIdleNoise(qs[0]);
    MResetEachZ(qs)
}";

static EXECUTABLE: LazyLock<Executable> = LazyLock::new(|| {
    let sources = Sources::from_text("main.qs", PROGRAM);
    let program = compile(&sources, &CompileOptions::default()).unwrap();
    program.executable(&program.entry_point(None).unwrap(), &[]).unwrap()
});

libfuzzer_sys::fuzz_target!(|text: &str| obelus_fuzz::on_one_core(|| exercise(text)));

fn exercise(text: &str) {
    let setting = NoiseSetting(text.into());
    let noise = match setting.file(Path::new("")) {
        Some(_) => noise_model(text.to_owned()),
        None => setting.read(Path::new("")),
    };
    let Ok(noise) = noise.map_err(|report| report.to_string()) else { return };
    let mut options = obelus_fuzz::options();
    (options.noise, options.max_branches) = (Some(noise), None);
    if let Ok(found) = EXECUTABLE.exact(&options) {
        let total = found.outcomes.iter().map(|(_, odds)| odds).sum::<f64>() + found.unexplored;
        assert!((total - 1.0).abs() < 1e-8, "the odds add up to {total}");
    }
    let _counts = EXECUTABLE.sample(100, &options);
}
