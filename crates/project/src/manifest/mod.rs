//! What a project file says, whichever era's it is.

mod file;
mod places;

use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

pub(crate) use file::{MAX_MANIFEST_BYTES, ManifestFile};
use obelus_diagnostics::Diagnostic;
use obelus_hir::Edition;
pub(crate) use places::{MODERN_NAME, is_classic, is_manifest, manifests_in, source_root};
pub use places::{has_manifest, names_a_program};

use crate::exclusions::Exclusions;
use crate::github::{Checkout, Revision};
use crate::{LintLevels, Report};

pub(crate) struct Manifest {
    pub edition: Edition,
    /// The `N` of the release 0.N that it was written for.
    pub release: Option<u16>,
    pub sources: Vec<PathBuf>,
    pub dependencies: Vec<Reference>,
    pub assemblies: Vec<Assembly>,
    pub lints: LintLevels,
    pub exclusions: Exclusions,
    /// About what it says that has no effect.
    pub warnings: Vec<Report>,
    /// Warnings about NuGet packages, which matter only if the project does not compile.
    pub absent_packages: Vec<Report>,
    /// The other files that were read for it.
    pub imports: Vec<PathBuf>,
}

/// Another project that this one uses.
pub(crate) struct Reference {
    pub alias: Option<String>,
    pub location: Location,
    pub file: Rc<ManifestFile>,
    pub written_at: Range<usize>,
    /// Whether it stands under a condition that could not be evaluated.
    pub is_doubtful: bool,
}

/// Each path is that of a manifest, or of the folder that holds it.
pub(crate) enum Location {
    Path(PathBuf),
    GitHub { revision: Revision, path: String },
}

/// A built assembly that a `.csproj` names.
pub(crate) struct Assembly {
    pub name: String,
    /// Where it is said to be. It need not have been built.
    pub path: Option<PathBuf>,
    pub file: Rc<ManifestFile>,
    pub written_at: Range<usize>,
}

impl Reference {
    /// The project's manifest, and the fetched repository that it lies in.
    pub fn locate(
        &self,
        open: impl FnOnce(&Revision) -> Result<Checkout, Report>,
    ) -> Result<(PathBuf, Option<Rc<Checkout>>), Report> {
        let Reference { file, written_at: at, .. } = self;
        let (path, checkout) = match &self.location {
            Location::Path(path) => (path.clone(), file.checkout.clone()),
            Location::GitHub { revision, path } => {
                let checkout = open(revision)?;
                let path = checkout.follow(&checkout.root, path.trim_start_matches(['/', '\\']));
                let path = path.map_err(|why| file.invalid(&why, at.clone(), "named here"))?;
                (path, Some(Rc::new(checkout)))
            }
        };
        let named = (is_manifest(&path) && path.is_file()).then(|| path.clone());
        match (named.or_else(|| manifests_in(&path).into_iter().next()), checkout) {
            (Some(manifest), checkout) => Ok((manifest, checkout)),
            (None, None) => Err(file.missing("project", &path, at.clone())),
            (None, Some(checkout)) => {
                let message = format!("there is no project at `{}`", checkout.name(&path));
                let error = Diagnostic::error("E0012", message)
                    .help("`path` names the folder that holds its `qsharp.json`");
                Err(file.report(error, at.clone(), "named here"))
            }
        }
    }
}

impl Manifest {
    pub fn empty(edition: Edition) -> Manifest {
        let (sources, dependencies, lints, exclusions, warnings, absent_packages, imports) =
            Default::default();
        Manifest {
            edition,
            release: None,
            sources,
            dependencies,
            assemblies: Vec::new(),
            lints,
            exclusions,
            warnings,
            absent_packages,
            imports,
        }
    }
}
