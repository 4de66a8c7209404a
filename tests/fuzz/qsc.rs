//! Reads any text as a circuit file. The Q# that comes out must parse, and is run.

#![no_main]

use std::sync::Arc;

use obelus_diagnostics::{FileId, SourceFile, SourceMap};
use obelus_driver::Edition;
use obelus_project::Report;

libfuzzer_sys::fuzz_target!(|text: &str| obelus_fuzz::on_one_core(|| exercise(text)));

fn exercise(text: &str) {
    let file = Arc::new(SourceFile::new("Circuit.qsc", text));
    match obelus_qsc::translate(&file, "Circuit", true) {
        Ok(translation) => {
            let qsharp = &translation.qsharp.text;
            let (_, errors) = obelus_grammar::parse_file(FileId(0), qsharp, Edition::Modern);
            assert!(errors.is_empty(), "{errors:?} in\n{qsharp}");
            obelus_fuzz::run("main.qs", qsharp);
        }
        Err(error) => {
            let mut sources = SourceMap::default();
            sources.add_file(file);
            let _rendered = Report::new(sources, vec![error]).to_string();
        }
    }
}
