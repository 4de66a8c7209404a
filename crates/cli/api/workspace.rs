//! Keeps a program checked while its texts change, as an editor needs.
//!
//! ```
//! use obelus::workspace::{DefinitionKind, Workspace};
//!
//! let mut workspace = Workspace::new();
//! let text = "function Twice(count : Int) : Int { 2 * cuont }";
//! let file = workspace.set_text("twice.qs", text)?;
//!
//! let analysis = workspace.analysis();
//! let edit = &analysis.diagnostics()[0].fixes[0].edits[0];
//! let mut mended = text.to_owned();
//! mended.replace_range(edit.span.range(), &edit.text);
//!
//! // Only the body of `Twice` is parsed and checked again.
//! workspace.set_text("twice.qs", &mended)?;
//! let analysis = workspace.analysis();
//! assert!(analysis.diagnostics().is_empty());
//!
//! let offset = mended.rfind("count").unwrap() as u32;
//! let definition = analysis.definition_at(file, offset).unwrap();
//! assert_eq!(definition.kind, DefinitionKind::Variable);
//! assert_eq!(analysis.references(&definition).len(), 2);
//! assert_eq!(analysis.type_at(file, offset).unwrap().1, "Int");
//! # Ok::<(), obelus::workspace::Report>(())
//! ```

pub use obelus_diagnostics::{
    Diagnostic, Edit, FileId, Fix, Label, Position, Severity, SourceFile, SourceMap, Span,
};
pub use obelus_driver::{Analysis, Definition, DefinitionKind, Edition, FileEdit, Workspace};
pub use obelus_project::Report;
