//! A text that is open in the editor.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use gen_lsp_types::{Position, TextDocumentContentChangeEvent as Change, TextDocumentItem, Uri};
use obelus_project::{MAX_FILE_BYTES, SourceText, Text, identity};

use crate::protocol::{Answer, Encoding, Refusal, uri};

#[derive(Clone)]
pub struct Document {
    pub uri: Uri,
    pub version: i32,
    /// Made up, unless it [is a file](Document::is_file).
    pub path: PathBuf,
    pub identity: PathBuf,
    /// Whether it has a place on the disk, saved or not.
    pub is_file: bool,
    /// With the editor's own line ends.
    pub text: Arc<String>,
    /// When it was opened or last changed.
    pub touched: Instant,
}

impl Document {
    pub fn new(TextDocumentItem { uri, version, text, .. }: TextDocumentItem) -> Answer<Document> {
        let on_disk = uri::to_path(&uri);
        let is_file = on_disk.is_some();
        let path = on_disk.unwrap_or_else(|| made_up_path(&uri));
        let (identity, text, touched) = (identity(&path), text.into(), Instant::now());
        let document = Document { uri, version, path, identity, is_file, text, touched };
        document.check_size().map(|()| document)
    }

    /// After an error, the document must be dropped.
    pub fn change(&mut self, version: i32, changes: Vec<Change>, encoding: Encoding) -> Answer<()> {
        for change in changes {
            match change {
                Change::TextDocumentContentChangeWholeDocument(whole) => {
                    self.text = whole.text.into()
                }
                Change::TextDocumentContentChangePartial(part) => {
                    let [start, end] = [part.range.start, part.range.end]
                        .map(|it| offset(&self.text, it, encoding));
                    Arc::make_mut(&mut self.text)
                        .replace_range(start.min(end)..start.max(end), &part.text);
                }
            }
        }
        (self.version, self.touched) = (version, Instant::now());
        self.check_size()
    }

    fn check_size(&self) -> Answer<()> {
        if self.text.len() as u64 <= MAX_FILE_BYTES {
            return Ok(());
        }
        let (uri, limit) = (&self.uri.0, MAX_FILE_BYTES >> 20);
        Err(Refusal::failed(format!("`{uri}` is larger than the limit of {limit} MiB")))
    }

    /// Whether it starts with a byte order mark, which most editors keep to themselves.
    pub fn has_mark(&self) -> bool {
        self.text.starts_with('\u{FEFF}')
    }

    pub fn source(&self) -> SourceText {
        let text = Text::from_string(&self.text).expect("it is within the limit");
        SourceText::loose(&self.path, text)
    }
}

/// Its last part gives the namespace, as a file's name would.
fn made_up_path(uri: &Uri) -> PathBuf {
    let (scheme, rest) = uri.0.split_once(':').unwrap_or(("untitled", &uri.0));
    let parts = rest.split('/').filter(|part| !matches!(*part, "" | "." | ".."));
    Path::new("/").join(format!("{scheme}:")).join(parts.collect::<PathBuf>())
}

/// A line ends with `\n`, `\r\n` or `\r`.
fn offset(text: &str, Position { line, character }: Position, encoding: Encoding) -> usize {
    let bytes = text.as_bytes();
    let ends =
        memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
    let start = std::iter::once(0).chain(ends.map(|end| end + 1)).nth(line as usize);
    start.map_or(text.len(), |start| start + encoding.byte_at(&text[start..], character))
}
