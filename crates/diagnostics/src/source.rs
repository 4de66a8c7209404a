//! Source files, and places in them.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Index, Range};
use std::sync::{Arc, OnceLock};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub u32);

impl FileId {
    const LIBRARY: u32 = 1 << 31;

    /// A file of [`SourceMap::with_library`], which has the same id in every program.
    pub fn of_library(index: usize) -> FileId {
        FileId(Self::LIBRARY | index as u32)
    }
}

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// From the start of this span to the end of `last`.
    #[must_use]
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end, ..self }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A line and a column, both counted from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Debug)]
pub struct SourceFile {
    pub name: Cow<'static, str>,
    /// Every line ends in `\n`: whoever reads the file converts the other line ends.
    pub text: Cow<'static, str>,
    /// Whether the file ships with the compiler, and so is not the user's to fix.
    pub is_library: bool,
    line_starts: OnceLock<Vec<usize>>,
    origin: Option<Origin>,
}

/// The file that a text was generated from.
#[derive(Clone, Debug)]
struct Origin {
    file: Arc<SourceFile>,
    /// Sorted. From each offset on, the text stands for that part of the file.
    places: Vec<(u32, Span)>,
}

impl SourceFile {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> SourceFile {
        let (name, text) = (name.into().into(), text.into().into());
        SourceFile { name, text, is_library: false, line_starts: OnceLock::new(), origin: None }
    }

    pub fn of_library(name: &'static str, text: &'static str) -> SourceFile {
        let (name, text) = (name.into(), text.into());
        SourceFile { name, text, is_library: true, line_starts: OnceLock::new(), origin: None }
    }

    /// A text that stands for `file`: from each of the sorted offsets on, for that part of it.
    #[doc(hidden)]
    pub fn generated(file: Arc<SourceFile>, text: String, places: Vec<(u32, Span)>) -> SourceFile {
        let plain = SourceFile::new(file.name.clone(), text);
        SourceFile { origin: Some(Origin { file, places }), ..plain }
    }

    /// The file that it was generated from, if any.
    #[doc(hidden)]
    pub fn origin(&self) -> Option<&Arc<SourceFile>> {
        self.origin.as_ref().map(|origin| &origin.file)
    }

    /// The text that a user knows, and where `span` is in that.
    #[doc(hidden)]
    pub fn as_written(&self, span: Span) -> (&SourceFile, Span) {
        let Some(Origin { file, places }) = &self.origin else { return (self, span) };
        let place = places[..places.partition_point(|it| it.0 <= span.start)].last();
        (file, Span { file: span.file, ..place.map(|it| it.1).unwrap_or_default() })
    }

    #[doc(hidden)]
    pub fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            let later = memchr::memchr_iter(b'\n', self.text.as_bytes()).map(|at| at + 1);
            std::iter::once(0).chain(later).collect()
        })
    }

    pub fn position(&self, offset: u32) -> Position {
        let starts = self.line_starts();
        let offset = self.text.floor_char_boundary(offset as usize);
        let line = starts.partition_point(|&start| start <= offset);
        Position { line, column: self.text[starts[line - 1]..offset].chars().count() + 1 }
    }
}

/// The files that spans point into. A clone shares their texts.
#[derive(Clone, Default)]
pub struct SourceMap {
    files: Vec<Arc<SourceFile>>,
    library: &'static [SourceFile],
}

impl SourceMap {
    pub fn with_library(library: &'static [SourceFile]) -> SourceMap {
        SourceMap { files: Vec::new(), library }
    }

    pub fn add(&mut self, name: impl Into<String>, text: impl Into<String>) -> FileId {
        self.add_file(SourceFile::new(name, text).into())
    }

    pub fn add_library(&mut self, name: &'static str, text: &'static str) -> FileId {
        self.add_file(SourceFile::of_library(name, text).into())
    }

    pub fn add_file(&mut self, file: Arc<SourceFile>) -> FileId {
        self.files.push(file);
        FileId(self.files.len() as u32 - 1)
    }

    /// Adds a file of another map as the user's own, and shares its text if it is that already.
    #[doc(hidden)]
    pub fn add_from(&mut self, other: &SourceMap, id: FileId) -> FileId {
        match other.files.get(id.0 as usize).filter(|it| !it.is_library && it.origin.is_none()) {
            Some(file) if self.files.last().is_some_and(|last| Arc::ptr_eq(last, file)) => {
                FileId(self.files.len() as u32 - 1)
            }
            Some(file) => self.add_file(file.clone()),
            None => self.add(other[id].name.clone(), other[id].text.clone()),
        }
    }

    pub fn replace(&mut self, id: FileId, file: Arc<SourceFile>) {
        self.files[id.0 as usize] = file;
    }

    /// Moves a span of generated text to the file that it stands for, which is added if need be.
    #[doc(hidden)]
    pub fn trace(&mut self, span: &mut Span) {
        let Some(source) = self.files.get(span.file.0 as usize).cloned() else { return };
        let Some(origin) = source.origin() else { return };
        let known = self.files.iter().rposition(|it| Arc::ptr_eq(it, origin));
        let file = known.map_or_else(|| self.add_file(origin.clone()), |at| FileId(at as u32));
        *span = Span { file, ..source.as_written(*span).1 };
    }

    /// The files that were added, in their order.
    pub fn files(&self) -> impl Iterator<Item = (FileId, &SourceFile)> {
        (0..).map(FileId).zip(self.files.iter().map(Arc::as_ref))
    }

    pub fn text(&self, span: Span) -> &str {
        &self[span.file].text[span.range()]
    }
}

impl fmt::Debug for SourceMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SourceMap").field("files", &self.files).finish_non_exhaustive()
    }
}

impl Index<FileId> for SourceMap {
    type Output = SourceFile;

    fn index(&self, id: FileId) -> &SourceFile {
        match id.0.checked_sub(FileId::LIBRARY) {
            Some(index) => &self.library[index as usize],
            None => &self.files[id.0 as usize],
        }
    }
}
