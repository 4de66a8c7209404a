//! Reads any bytes as a `qsharp.json` or a `.csproj`, beside one source file.

#![no_main]

use std::fs;

use obelus::Sources;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let folder = tempfile::tempdir().unwrap();
    let name = if bytes.contains(&b'<') { "a.csproj" } else { "qsharp.json" };
    let project = folder.path().join("a/b/c");
    fs::create_dir_all(project.join("src")).unwrap();
    fs::write(project.join("src/Main.qs"), "function Main() : Unit {}").unwrap();
    fs::write(project.join(name), bytes).unwrap();
    if let Err(report) = Sources::read(project) {
        let _rendered = report.to_string();
    }
});
