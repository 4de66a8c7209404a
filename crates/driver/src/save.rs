//! Replaces files so that no failure leaves half of one.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use crate::Report;
use crate::project::{folder_of, identity};

/// Writes `content` beside `path` and then renames it, so a full disk or Ctrl-C leaves the old
/// file whole. A link stays a link, and the file keeps its permissions.
pub fn save(path: &Path, content: &[u8]) -> Result<(), Report> {
    replace(path, content).map_err(|error| Report::unwritable(path, &error))
}

fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if let Some(old) = &old {
        // Renaming would replace a device, and would get round a file's write protection.
        let mut file = fs::OpenOptions::new().write(true).open(path)?;
        if !old.is_file() {
            return file.write_all(content);
        }
    }
    let path = identity(path);
    let create = |path: &Path| fs::File::create_new(path);
    let mut new = tempfile::Builder::new().prefix(".obelus-").make_in(folder_of(&path), create)?;
    new.as_file_mut().write_all(content)?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_data()?;
    new.persist(&path).map(drop).map_err(|error| error.error)
}
