//! Writes files so that no failure leaves half of one, and only their content changes.

mod draft;
mod interrupts;
mod protection;
#[cfg(unix)]
mod signals;

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

pub use draft::Draft;
pub use interrupts::finish_saves_on_interrupt;
pub(crate) use interrupts::{deferred, is_interrupted};
pub use protection::check_output;
use tempfile::NamedTempFile;

use crate::Report;
use crate::paths::{folder_of, identity};

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// Gives the file this content, or else leaves it as it was. It keeps its links, its owner and its
/// permissions. A name such as `/dev/stdout` means that stream, as it was opened.
pub fn save(path: &Path, content: &[u8]) -> Result<(), Report> {
    let written = match destination(path) {
        Destination::Descriptor(1) => write_to_stream(io::stdout(), content),
        Destination::Descriptor(2) => write_to_stream(io::stderr(), content),
        Destination::File(file) if !path.exists() || path.is_file() => {
            interrupts::deferred(|| replace(&file, content))
        }
        _ => OpenOptions::new().append(true).open(path).and_then(|it| write_to_stream(it, content)),
    };
    written.map_err(|error| Report::unwritable(path, &error))
}

enum Destination {
    /// Not a symbolic link. It need not exist.
    File(PathBuf),
    Descriptor(u32),
}

fn destination(path: &Path) -> Destination {
    let is_own = |folder: &Path| {
        ["/dev/fd", "/proc/self/fd"].map(|own| identity(Path::new(own))).contains(&identity(folder))
    };
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let number = path.file_name().and_then(|name| name.to_str()?.parse().ok());
        if let Some(number) = number.filter(|_| is_own(folder_of(&path))) {
            return Destination::Descriptor(number);
        }
        let Ok(target) = fs::read_link(&path) else { break };
        path = folder_of(&path).join(target);
    }
    Destination::File(path)
}

fn write_to_stream(mut stream: impl Write, content: &[u8]) -> io::Result<()> {
    unless_reader_left(stream.write_all(content).and_then(|()| stream.flush()))
}

/// A reader that has left, as `head` does, is no error.
fn unless_reader_left(outcome: io::Result<()>) -> io::Result<()> {
    match outcome {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

/// Renaming a new file over the old one survives even a crash, so it comes first.
fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let old = open_old(path)?;
    let create = |path: &Path| File::create_new(path);
    let new = tempfile::Builder::new().prefix(".obelus-").make_in(folder_of(path), create);
    let mut new = match (new, &old) {
        (Ok(new), Some(old)) if can_stand_for(new.as_file(), old)? => new,
        (_, Some(_)) => return overwrite(path, content),
        (new, None) => new.map_err(without_path)?,
    };
    new.as_file_mut().write_all(content)?;
    new.as_file().sync_data()?;
    match NamedTempFile::persist(new, path) {
        Ok(_) => Ok(()),
        // A file that is mounted by itself, as in a container, cannot be renamed over.
        Err(_) if old.is_some() => overwrite(path, content),
        Err(error) => Err(error.error),
    }
}

/// Opening it also keeps a rename from getting round its write protection.
fn open_old(path: &Path) -> io::Result<Option<File>> {
    match OpenOptions::new().write(true).open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        opened => opened.map(Some),
    }
}

/// The name of a temporary file would only confuse.
fn without_path(error: io::Error) -> io::Error {
    let text = error.to_string();
    io::Error::new(error.kind(), text.split(" at path ").next().unwrap_or_default())
}

/// Gives `new` the owner and the permissions of `old`, and says whether nothing else sets it apart.
fn can_stand_for(new: &File, old: &File) -> io::Result<bool> {
    let facts = old.metadata()?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        if facts.nlink() > 1 || fchown(new, Some(facts.uid()), Some(facts.gid())).is_err() {
            return Ok(false);
        }
    }
    #[cfg(target_os = "linux")]
    for file in [old, new] {
        // Access lists are among these attributes, and a new file may inherit one from its folder.
        if rustix::fs::flistxattr_query(file).is_ok_and(|length| length > 0) {
            return Ok(false);
        }
    }
    // On Windows, neither the links nor the access list can be told.
    Ok(cfg!(unix) && new.set_permissions(facts.permissions()).is_ok())
}

fn overwrite(path: &Path, content: &[u8]) -> io::Result<()> {
    let mut file = OpenOptions::new().read(true).write(true).open(path)?;
    let mut old = Vec::new();
    file.read_to_end(&mut old)?;
    let write_over = |mut file: &File, bytes: &[u8]| {
        let written = file.rewind().and_then(|()| file.write_all(bytes));
        written.and_then(|()| file.set_len(bytes.len() as u64))
    };
    // The part that needs more room goes first, so a full disk shows before anything is lost.
    let grown = file.write_all(content.get(old.len()..).unwrap_or_default());
    let outcome = grown.and_then(|()| write_over(&file, content)).and_then(|()| file.sync_data());
    if outcome.is_err() {
        // Whatever could be changed can be changed back.
        let _ = file.set_len(old.len() as u64).and_then(|()| write_over(&file, &old));
    }
    outcome
}
