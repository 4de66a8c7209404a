//! The text of a project file, and the reports that point into it.

use std::cell::OnceCell;
use std::fs::File;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use obelus_diagnostics::{Diagnostic, SourceFile, SourceMap, Span};

use crate::github::Checkout;
use crate::paths::{display_name, folder_of, resolve};
use crate::{Report, Text};

pub(crate) const MAX_MANIFEST_BYTES: u64 = 1 << 20;

pub(crate) struct ManifestFile {
    pub path: PathBuf,
    pub text: String,
    /// The fetched repository that it lies in, which its paths may not leave.
    pub checkout: Option<Rc<Checkout>>,
    /// The one copy of the text that all its reports share.
    pub shown: OnceCell<Arc<SourceFile>>,
}

impl ManifestFile {
    pub fn read(path: &Path) -> Result<ManifestFile, Report> {
        let text = File::open(path).and_then(|file| Text::read_at_most(file, MAX_MANIFEST_BYTES));
        let text = text.map_err(|error| Report::unreadable(path, &error))?.content;
        Ok(ManifestFile { path: path.to_owned(), text, checkout: None, shown: OnceCell::new() })
    }

    /// Where a path that is written in this file leads.
    pub fn follow(&self, written: &str, at: impl Fn() -> Range<usize>) -> Result<PathBuf, Report> {
        let folder = folder_of(&self.path);
        let Some(checkout) = &self.checkout else { return Ok(resolve(folder, written)) };
        checkout.follow(folder, written).map_err(|why| self.invalid(&why, at(), "named here"))
    }

    fn name_of(&self, path: &Path) -> String {
        self.checkout.as_ref().map_or_else(|| display_name(path), |checkout| checkout.name(path))
    }

    pub fn ignored(&self, message: &str, at: Range<usize>, help: Option<&str>) -> Report {
        let warning = Diagnostic::warning(obelus_check::IGNORED_SETTING.code, message);
        self.report(warning.maybe_help(help), at, "written here")
    }

    pub fn report(&self, diagnostic: Diagnostic, at: Range<usize>, label: &str) -> Report {
        let mut sources = SourceMap::default();
        let copy = || SourceFile::new(self.name_of(&self.path), &self.text).into();
        let file = sources.add_file(self.shown.get_or_init(copy).clone());
        let span = Span { file, start: at.start as u32, end: at.end as u32 };
        Report { sources, diagnostics: vec![diagnostic.label(span, label)] }
    }

    pub fn invalid(&self, problem: &str, at: Range<usize>, label: &str) -> Report {
        self.report(Diagnostic::error("E0010", problem), at, label)
    }

    pub fn missing(&self, what: &str, path: &Path, at: Range<usize>) -> Report {
        let message = format!("there is no {what} at `{}`", self.name_of(path));
        let error = Diagnostic::error("E0012", message)
            .help("a path in a project file starts from that file's folder");
        self.report(error, at, "named here")
    }

    /// The character at a line and a column, both counted from 1.
    pub fn character_at(&self, line: usize, column: usize) -> Range<usize> {
        let mut lines = self.text.split_inclusive('\n');
        let line_start: usize = lines.by_ref().take(line.saturating_sub(1)).map(str::len).sum();
        let characters = lines.next().unwrap_or_default().char_indices();
        let (offset, found) = characters.take(column.max(1)).last().unwrap_or_default();
        line_start + offset..self.text.len().min(line_start + offset + found.len_utf8())
    }
}
