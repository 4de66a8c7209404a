//! Gives a manifest to the reader of its era.

use std::path::Path;
use std::rc::Rc;

use crate::github::Checkout;
use crate::manifest::{Manifest, ManifestFile, is_classic};
use crate::{Report, csproj, qsharp_json};

impl Manifest {
    pub fn read(path: &Path) -> Result<Manifest, Report> {
        Manifest::read_in(path, None)
    }

    pub fn read_in(path: &Path, checkout: Option<Rc<Checkout>>) -> Result<Manifest, Report> {
        let file = Rc::new(ManifestFile { checkout, ..ManifestFile::read(path)? });
        if is_classic(path) { csproj::parse(file) } else { qsharp_json::parse(&file) }
    }
}
