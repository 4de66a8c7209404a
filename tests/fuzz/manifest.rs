//! Reads any bytes as a `qsharp.json` or a `.csproj`, beside one source file and one project.

#![no_main]

use std::fs;
use std::sync::LazyLock;

use obelus_project::Sources;
use tempfile::TempDir;

/// Deep enough that a few `..` stay inside it.
const PROJECT: &str = "a/b/c/project";

static FOLDER: LazyLock<TempDir> = LazyLock::new(|| {
    let folder = tempfile::tempdir().unwrap();
    for project in [PROJECT, "a/b/c/library"].map(|it| folder.path().join(it)) {
        fs::create_dir_all(project.join("src")).unwrap();
        fs::write(project.join("src/Main.qs"), "function Main() : Unit {}").unwrap();
    }
    fs::write(folder.path().join("a/b/c/library/qsharp.json"), "{}").unwrap();
    folder
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| obelus_fuzz::on_one_core(|| exercise(bytes)));

fn exercise(bytes: &[u8]) {
    let name = if bytes.contains(&b'<') { "a.csproj" } else { "qsharp.json" };
    let manifest = FOLDER.path().join(PROJECT).join(name);
    fs::write(&manifest, bytes).unwrap();
    let _rendered = match Sources::read_all(std::slice::from_ref(&manifest)) {
        Ok(sources) => obelus_driver::check(&sources, &Default::default()).to_string(),
        Err(report) => report.to_string(),
    };
    fs::remove_file(manifest).unwrap();
}
