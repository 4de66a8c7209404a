use std::path::{Path, PathBuf};

use clap::Args;
use obelus_diagnostics::render::printable;
use obelus_diagnostics::spelling::counted;
use obelus_project::display_name;
use obelus_tools::prose::printable_lines;
use obelus_tools::{Catalog, Entry, LibraryItem, Listing, Written};

use crate::console::{self, BOLD, CYAN, Console, Palette};
use crate::status::{Error, Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  obelus doc ApplyToEach                   An item, in both eras
  obelus doc Std.Arrays.Mapped             One by its full name
  obelus doc Std.Arrays                    The items of a namespace
  obelus doc                               The namespaces
  obelus doc --search 'phase estimation'   The items that have these words
  obelus doc --project . Teleport          An item of your own
  obelus doc --project . -o docs/api       Markdown pages for your project";

/// Show, search or write out the documentation of the library or of a project
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Doc {
    /// An item or a namespace [default: list the library's namespaces, or a project's items]
    #[arg(group = "request")]
    name: Option<String>,
    /// List the items that have all these words in their names or comments
    #[arg(long, value_name = "TEXT", group = "request", value_parser = words)]
    search: Option<String>,
    /// Document this project or file instead of the library
    #[arg(long, value_name = "PATH")]
    project: Option<PathBuf>,
    /// Write a Markdown page for each namespace, and an index
    #[arg(long, short, value_name = "FOLDER", group = "request")]
    output: Option<PathBuf>,
}

impl Doc {
    pub fn run(self, console: Console) -> Outcome {
        let project = self.project.as_deref().map(Catalog::of_project).transpose()?;
        let catalog = project.as_ref().unwrap_or_else(|| Catalog::of_library());
        let palette = console.stdout;
        let text = match (&self.name, &self.search, &self.output) {
            (Some(name), ..) => {
                let shown = catalog.find(name).into_iter().map(|it| self.entry(name, it, palette));
                shown.collect::<Result<Vec<_>, _>>()?.join("\n")
            }
            (_, Some(text), _) => match catalog.search(text) {
                found if found.is_empty() => {
                    let help = "try fewer or shorter words".into();
                    return Err(self.lacks(&format!("item that mentions `{text}`"), help));
                }
                found => listing(found, palette),
            },
            (.., Some(folder)) => write_pages(catalog, folder)?,
            _ if project.is_some() => listing(catalog.listing(), palette),
            _ => catalog.namespaces().map(|name| format!("{name}\n")).collect(),
        };
        console::print(&text)?;
        Ok(Status::Success)
    }

    fn entry(&self, name: &str, entry: Entry<'_>, palette: Palette) -> Result<String, Error> {
        match entry {
            Entry::Items(items) => {
                Ok(items.iter().map(|item| page(item, palette)).collect::<Vec<_>>().join("\n"))
            }
            Entry::Namespace { markdown: "", members } => Ok(listing(members, palette)),
            Entry::Namespace { markdown, members } => Ok(format!(
                "{}\n{}",
                palette.markdown(&printable_lines(markdown)),
                listing(members, palette)
            )),
            Entry::Unknown(near) => {
                let help = match (&near[..], &self.project) {
                    ([], None) => "`obelus doc` lists the namespaces".to_owned(),
                    ([], Some(_)) => "leave out the name to list the public items".to_owned(),
                    _ => format!("did you mean `{}`?", near.join("`, `")),
                };
                Err(self.lacks(&format!("`{name}`"), help))
            }
        }
    }

    fn lacks(&self, what: &str, help: String) -> Error {
        let message = match self.project {
            None => format!("the library has no {what}"),
            Some(_) => format!("the project has no public {what}"),
        };
        Error::Refused { message, help }
    }
}

fn write_pages(catalog: &Catalog, folder: &Path) -> Result<String, Error> {
    let Written { pages, stale } = catalog.write_pages(folder)?;
    let name = |path: &Path| printable(&display_name(path)).into_owned();
    for page in stale {
        console::eprint(&format!("`{}` is left from an earlier run, and can go\n", name(&page)));
    }
    Ok(format!("wrote {} to {}\n", counted(pages, "page"), name(folder)))
}

fn listing(items: Listing<'_>, palette: Palette) -> String {
    let entry = |(name, summary): (&str, String)| match &*printable(&summary) {
        "" => format!("{}\n", palette.paint(BOLD, name)),
        summary => format!("{}\n    {summary}\n", palette.paint(BOLD, name)),
    };
    items.into_iter().map(entry).collect()
}

fn page(item: &LibraryItem, palette: Palette) -> String {
    let (name, aliases) = item.names.split_first().expect("an item has a name");
    let aliases =
        if aliases.is_empty() { String::new() } else { format!("also {}\n", aliases.join(", ")) };
    let (name, signature) =
        (palette.paint(BOLD, name), palette.paint(CYAN, &printable_lines(&item.signature)));
    let gap = if item.markdown.is_empty() { "" } else { "\n" };
    format!(
        "{name}\n{aliases}\n{signature}\n{gap}{}",
        palette.markdown(&printable_lines(&item.markdown))
    )
}

fn words(text: &str) -> Result<String, &'static str> {
    if text.trim().is_empty() { Err("expected at least one word") } else { Ok(text.to_owned()) }
}
