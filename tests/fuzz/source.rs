//! Takes any text through the lexer, the parser, the formatter, the checker and the generator.

#![no_main]

use obelus_diagnostics::FileId;
use obelus_driver::CompileOptions;
use obelus_project::Sources;

libfuzzer_sys::fuzz_target!(|text: &str| obelus_fuzz::on_one_core(|| exercise(text)));

fn exercise(text: &str) {
    if let Ok(once) = obelus_fmt::format(FileId(0), text) {
        assert_eq!(obelus_fmt::format(FileId(0), &once).as_ref(), Ok(&once), "not idempotent");
    }
    let sources = Sources::from_text("main.qs", text);
    let _printed = match obelus_driver::compile(&sources, &CompileOptions::default()) {
        Ok(program) => program.print_specializations(),
        Err(report) => report.to_string(),
    };
}
