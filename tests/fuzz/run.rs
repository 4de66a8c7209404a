//! Takes Q# from source to a run on three backends, and to an export.

#![no_main]

use libfuzzer_sys::Corpus;

// Keeping only programs that run makes most mutants start from one.
libfuzzer_sys::fuzz_target!(|text: &str| -> Corpus {
    let has_run = obelus_fuzz::on_one_core(|| obelus_fuzz::run("main.qs", text));
    if has_run { Corpus::Keep } else { Corpus::Reject }
});
