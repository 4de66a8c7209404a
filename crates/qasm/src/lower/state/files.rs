//! The files that have been read so far.

use obelus_diagnostics::{FileId, Span};

use crate::Includes;

pub struct Files<'a> {
    pub includes: &'a mut dyn Includes,
    /// The files that are being read, outermost first.
    pub chain: Vec<FileId>,
    pub included: usize,
    pub bytes: usize,
    pub has_library: bool,
    /// Where an `include` could be added to the first file.
    pub after_header: Option<Span>,
    /// Whether some text could not be read, so that an unknown name proves nothing.
    pub is_incomplete: bool,
}

impl<'a> Files<'a> {
    pub fn new(includes: &'a mut dyn Includes) -> Self {
        let (chain, included, bytes, has_library, after_header, is_incomplete) = Default::default();
        Self { includes, chain, included, bytes, has_library, after_header, is_incomplete }
    }
}
