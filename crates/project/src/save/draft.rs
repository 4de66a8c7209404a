//! Saves content that is too large for memory.

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use super::{
    Destination, can_stand_for, destination, interrupts, open_old, unless_reader_left, without_path,
};
use crate::Report;
use crate::paths::folder_of;

/// The next content of a file. Until it is saved it has no name, so however the process ends, it
/// leaves nothing behind. A stream or a device gets each part at once.
pub struct Draft {
    name: PathBuf,
    sink: Sink,
}

enum Sink {
    /// With the file that it is to replace.
    Unnamed(File, PathBuf),
    Stream(Box<dyn Write>),
}

impl Draft {
    pub fn new(name: &Path) -> Result<Self, Report> {
        let sink = match destination(name) {
            Destination::Descriptor(1) => Ok(Sink::Stream(Box::new(io::stdout()))),
            Destination::Descriptor(2) => Ok(Sink::Stream(Box::new(io::stderr()))),
            Destination::File(path) if !name.exists() || name.is_file() => {
                unnamed_beside(&path).map(|file| Sink::Unnamed(file, path))
            }
            _ => OpenOptions::new().append(true).open(name).map(|it| Sink::Stream(Box::new(it))),
        };
        interrupts::outlive_size_limits();
        Ok(Self {
            name: name.into(),
            sink: sink.map_err(|error| Report::unwritable(name, &error))?,
        })
    }

    /// As [`save`](crate::save) does, if the writing has ended well.
    pub fn save(self, written: io::Result<()>) -> Result<(), Report> {
        let saved = match self.sink {
            Sink::Stream(mut stream) => unless_reader_left(written.and_then(|()| stream.flush())),
            Sink::Unnamed(file, path) => written.and_then(|()| replace(&path, &file)),
        };
        saved.map_err(|error| Report::unwritable(&self.name, &error))
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.sink {
            Sink::Unnamed(file, _) => file.write(bytes),
            Sink::Stream(stream) => stream.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// It also shows before the work that the file may be written.
fn unnamed_beside(path: &Path) -> io::Result<File> {
    let (old, folder) = (open_old(path)?, folder_of(path));
    #[cfg(target_os = "linux")]
    {
        use rustix::fs::{Mode, OFlags, open};
        // Unlike one from `tempfile`, it can be given a name.
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        if let Ok(file) = open(folder, flags, Mode::from_raw_mode(0o666)) {
            return Ok(file.into());
        }
    }
    let elsewhere = |error| if old.is_some() { tempfile::tempfile() } else { Err(error) };
    tempfile::tempfile_in(folder).or_else(elsewhere).map_err(without_path)
}

fn replace(path: &Path, draft: &File) -> io::Result<()> {
    let old = open_old(path)?;
    // A crash must not trade the old content for none. A new file is not worth the wait.
    let settle = |file: &File| if old.is_some() { file.sync_data() } else { Ok(()) };
    settle(draft)?;
    interrupts::deferred(|| {
        let name = |name: &Path| link(draft, name).or_else(|_| copy(draft, name, settle));
        let new = tempfile::Builder::new().prefix(".obelus-").make_in(folder_of(path), name);
        match (new, &old) {
            (Ok(new), Some(old)) if can_stand_for(new.as_file(), old)? => {
                new.persist(path).map(drop).or_else(|_| overwrite(path, draft))
            }
            (_, Some(_)) => overwrite(path, draft),
            (new, None) => {
                new.map_err(without_path)?.persist(path).map(drop).map_err(|it| it.error)
            }
        }
    })
}

#[cfg(target_os = "linux")]
fn link(draft: &File, name: &Path) -> io::Result<File> {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, linkat};
    let (file, own) = (draft.try_clone()?, format!("/proc/self/fd/{}", draft.as_raw_fd()));
    linkat(CWD, own, CWD, name, AtFlags::SYMLINK_FOLLOW)?;
    Ok(file)
}

#[cfg(not(target_os = "linux"))]
fn link(_: &File, _: &Path) -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}

fn copy(draft: &File, name: &Path, settle: impl Fn(&File) -> io::Result<()>) -> io::Result<File> {
    let file = File::create_new(name)?;
    let copied = write_over(&file, draft).and_then(|()| settle(&file));
    copied.map(|()| file).inspect_err(|_| drop(std::fs::remove_file(name)))
}

fn overwrite(path: &Path, draft: &File) -> io::Result<()> {
    let (file, backup) =
        (OpenOptions::new().read(true).write(true).open(path)?, unnamed_beside(path)?);
    write_over(&backup, &file)?;
    let outcome = write_over(&file, draft).and_then(|()| file.sync_data());
    outcome.inspect_err(|_| drop(write_over(&file, &backup)))
}

fn write_over(mut file: &File, mut content: &File) -> io::Result<()> {
    file.rewind().and_then(|()| content.rewind())?;
    let length = io::copy(&mut Read::by_ref(&mut content), &mut file)?;
    file.set_len(length)
}
