//! Embeds each file of `explanations`, so that adding one needs no change to any code.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=explanations");
    let mut entries = Vec::new();
    for entry in fs::read_dir("explanations")? {
        let path = entry?.path();
        if let Some(code) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".md")) {
            entries.push(format!("({code:?}, {:?}),", fs::read_to_string(&path)?));
        }
    }
    entries.sort();
    let out = env::var_os("OUT_DIR").expect("cargo sets this");
    fs::write(Path::new(&out).join("explanations.rs"), format!("&[{}]", entries.concat()))
}
