//! The first pass of MSBuild: it sets the properties, follows imports and gathers the items.

use std::collections::HashSet;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use roxmltree::{Document, Node};

use super::condition::{self, Truth, both, not};
use super::nesting;
use super::pattern::Pattern;
use super::properties::{Properties, Scope, Unknown};
use super::release::Versions;
use crate::Report;
use crate::manifest::ManifestFile;
use crate::paths::{display_name, folder_of, folders_above, identity};

/// Of elements and imports together.
const MAX_NESTING: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ItemKind {
    Source,
    Project,
    Package,
    Assembly,
}

pub(super) struct Item {
    pub kind: ItemKind,
    pub file: Rc<ManifestFile>,
    pub at: Range<usize>,
    pub include: String,
    pub exclude: String,
    pub remove: String,
    /// The `HintPath` of an assembly.
    pub hint: String,
    /// Whether the imports and choices that lead to it hold.
    pub is_reached: Truth,
    /// Its own and its group's, which see the final values of the properties.
    pub conditions: [String; 2],
    /// Whether it comes before the files that the SDK adds.
    pub is_early: bool,
}

pub(super) struct Evaluation {
    pub properties: Properties,
    pub items: Vec<Item>,
    pub warnings: Vec<Report>,
    /// The project file too.
    pub imported: HashSet<PathBuf>,
    pub versions: Versions,
    project: PathBuf,
    is_early: bool,
}

/// Where an element stands.
#[derive(Clone, Copy)]
struct Place<'a> {
    file: &'a Rc<ManifestFile>,
    is_reached: Truth,
    depth: usize,
}

impl Evaluation {
    pub fn of(project: &Rc<ManifestFile>) -> Result<Evaluation, Report> {
        let mut evaluation = Evaluation {
            properties: Properties::new(&project.path),
            items: Vec::new(),
            warnings: Vec::new(),
            versions: Versions::default(),
            project: project.path.clone(),
            imported: HashSet::from([identity(&project.path)]),
            is_early: true,
        };
        let place = Place { file: project, is_reached: Ok(true), depth: 0 };
        evaluation.import_nearest("Directory.Build.props", place);
        evaluation.is_early = false;
        evaluation.document(place)?;
        evaluation.import_nearest("Directory.Build.targets", place);
        Ok(evaluation)
    }

    fn import_nearest(&mut self, name: &str, place: Place<'_>) {
        let mut candidates = folders_above(&self.project).into_iter().map(|it| it.join(name));
        if let Some(path) = candidates.find(|path| path.is_file()) {
            self.import(&path, place);
        }
    }

    /// Most imported files are about C#, so a fault in one does not stop the Q#.
    fn import(&mut self, path: &Path, from: Place<'_>) {
        if !self.imported.insert(identity(path)) {
            return;
        }
        let read = ManifestFile::read(path).map(Rc::new);
        if let Err(report) = read.and_then(|file| self.document(Place { file: &file, ..from })) {
            self.warnings.push(report.passed_over());
        }
    }

    fn document(&mut self, place: Place<'_>) -> Result<(), Report> {
        let file = place.file;
        if let Some(at) = nesting::first_tag_below(&file.text, MAX_NESTING) {
            return Err(too_deep(file, at));
        }
        // Editors leave blank lines before the XML declaration, where the standard forbids them.
        let without_declaration = file.text.replacen("<?xml ", "<?xm_ ", 1);
        let document = Document::parse(&without_declaration).map_err(|error| {
            let at = file.character_at(error.pos().row as usize, error.pos().col as usize);
            let reason = error.to_string();
            let reason = reason.rsplit_once(" at ").map_or(&*reason, |(reason, _)| reason);
            file.invalid("this project file is not valid XML", at, reason)
        })?;
        self.versions.note(document.root_element());
        self.children(document.root_element(), place)
    }

    fn children(&mut self, parent: Node<'_, '_>, place: Place<'_>) -> Result<(), Report> {
        if place.depth > MAX_NESTING {
            return Err(too_deep(place.file, start_tag(parent)));
        }
        let mut is_unchosen = Ok(true);
        for node in parent.children().filter(Node::is_element) {
            let tag = node.tag_name().name().to_ascii_lowercase();
            let own = match tag.as_str() {
                "itemgroup" => Ok(true),
                // Only MSBuild knows whether a target runs, and it sets its properties too late.
                "target" => {
                    both(self.condition(node, place, folder_of(&self.project)), Err(Unknown))
                }
                "propertygroup" if parent.has_tag_name("Target") => Ok(false),
                _ if item_kind(&tag).is_some() => Ok(true),
                "when" | "otherwise" => {
                    let holds = self.condition(node, place, folder_of(&self.project));
                    let is_chosen = both(is_unchosen, holds);
                    is_unchosen = both(is_unchosen, not(holds));
                    is_chosen
                }
                "import" | "importgroup" => {
                    self.condition(node, place, folder_of(&place.file.path))
                }
                _ => self.condition(node, place, folder_of(&self.project)),
            };
            let place =
                Place { is_reached: both(place.is_reached, own), depth: place.depth + 1, ..place };
            // The kit's own imports hold only once its package has been restored.
            if place.is_reached != Ok(false) || tag == "import" {
                self.versions.note(node);
            }
            match item_kind(&tag) {
                _ if place.is_reached == Ok(false) => {}
                _ if parent.has_tag_name("PropertyGroup") => self.set_property(node, place),
                Some(kind) => self.add_item(kind, node, place),
                None if tag == "import" => self.follow_import(node, place),
                None => self.children(node, place)?,
            }
        }
        Ok(())
    }

    fn scope<'a>(&'a self, place: Place<'a>) -> Scope<'a> {
        Scope { properties: &self.properties, file: &place.file.path }
    }

    fn condition(&self, node: Node<'_, '_>, place: Place<'_>, folder: &Path) -> Truth {
        condition::evaluate(attribute(node, "Condition"), self.scope(place), folder)
    }

    fn set_property(&mut self, node: Node<'_, '_>, place: Place<'_>) {
        let text = node.text().unwrap_or_default().trim();
        let value = match self.scope(place) {
            scope if scope.starts_undefined(text) => Err(Unknown),
            scope => place.is_reached.and_then(|_| scope.expand(text)),
        };
        self.properties.set(node.tag_name().name(), value);
    }

    fn add_item(&mut self, kind: ItemKind, node: Node<'_, '_>, place: Place<'_>) {
        let [include, exclude, remove] =
            ["Include", "Exclude", "Remove"].map(|name| attribute(node, name).to_owned());
        let group = node.parent_element().unwrap_or(node);
        let is_hint = |it: &Node<'_, '_>| {
            it.tag_name().name().eq_ignore_ascii_case("HintPath")
                && self.condition(*it, place, folder_of(&self.project)) != Ok(false)
        };
        let hint = node.children().rfind(is_hint).and_then(|it| it.text());
        let hint = hint.unwrap_or(attribute(node, "HintPath")).trim().to_owned();
        self.items.push(Item {
            kind,
            file: place.file.clone(),
            at: start_tag(node),
            include,
            exclude,
            remove,
            hint,
            is_reached: place.is_reached,
            conditions: [group, node].map(|it| attribute(it, "Condition").to_owned()),
            is_early: self.is_early,
        });
    }

    fn follow_import(&mut self, node: Node<'_, '_>, place: Place<'_>) {
        let (written, folder) = (attribute(node, "Project"), folder_of(&place.file.path));
        // The files of the SDK and of its tools hold no Q# of the project's.
        if node.has_attribute("Sdk") || self.scope(place).after_undefined(written).is_some() {
            return;
        }
        let Ok(patterns) = Pattern::list(written, self.scope(place), folder) else {
            return self.warnings.push(unknown_path(place.file, start_tag(node)));
        };
        for path in patterns.iter().flat_map(Pattern::files) {
            if path.is_file() {
                self.import(&path, place);
            } else if place.is_reached.is_ok() {
                let message = format!("there is no file at `{}` to import", display_name(&path));
                self.warnings.push(place.file.ignored(&message, start_tag(node), None));
            }
        }
    }
}

pub(super) fn unknown_path(file: &ManifestFile, at: Range<usize>) -> Report {
    let help = "obelus leaves it out; set each property in a project file, and call no method";
    file.ignored("only MSBuild can evaluate this path", at, Some(help))
}

fn too_deep(file: &ManifestFile, at: Range<usize>) -> Report {
    let problem = format!("elements and imports nest deeper than the limit of {MAX_NESTING}");
    file.invalid(&problem, at, "this is too deep")
}

fn item_kind(tag: &str) -> Option<ItemKind> {
    match tag {
        "qsharpcompile" => Some(ItemKind::Source),
        "projectreference" => Some(ItemKind::Project),
        "packagereference" => Some(ItemKind::Package),
        "reference" => Some(ItemKind::Assembly),
        _ => None,
    }
}

fn attribute<'a>(node: Node<'a, '_>, name: &str) -> &'a str {
    node.attribute(name).unwrap_or_default()
}

fn start_tag(node: Node<'_, '_>) -> Range<usize> {
    let whole = node.range();
    whole.start..node.first_child().map_or(whole.end, |child| child.range().start)
}
