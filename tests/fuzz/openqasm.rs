//! Takes any text through the reader of OpenQASM, the specializations and the lowering.

#![no_main]

use obelus::{CompileOptions, Sources};

libfuzzer_sys::fuzz_target!(|text: &str| exercise(text));

fn exercise(text: &str) {
    let sources = Sources::from_text("main.qasm", text);
    match sources.compile(&CompileOptions::default()) {
        // With debug assertions, lowering verifies the types of what it makes.
        Ok(mut program) => drop(program.main()),
        Err(report) => drop(report.to_string()),
    }
}
