//! Takes any text through the lexer, the parser, the checker, the formatter and the lowering.

#![no_main]

use obelus::diagnostics::FileId;
use obelus::{CompileOptions, Sources, with_large_stack};

libfuzzer_sys::fuzz_target!(|text: &str| with_large_stack(|| exercise(text)));

fn exercise(text: &str) {
    if let Ok(once) = obelus_fmt::format(FileId(0), text) {
        assert_eq!(obelus_fmt::format(FileId(0), &once).as_ref(), Ok(&once), "not idempotent");
    }
    let (sources, options) = (Sources::from_text("main.qs", text), CompileOptions::default());
    let report = sources.check(&options);
    let _rendered = report.to_string();
    if !report.has_errors() {
        let mut program = sources.compile(&options).expect("it has no errors");
        let _lowered = program.main();
        let _printed = program.print_specializations();
    }
}
