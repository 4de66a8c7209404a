//! Takes any text through the reader of OpenQASM, and on to a run and an export.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    obelus_fuzz::on_one_core(|| obelus_fuzz::run("main.qasm", text));
});
