use clap::Args;
use obelus_tools::Explanation;

use crate::console::{self, Console};
use crate::status::{Error, Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  obelus explain E0020              An error
  obelus explain unused-variable    A lint
  obelus explain                    A list of them all";

/// Explain a diagnostic, with a failing and a fixed example
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Explain {
    /// A code or the name of a lint [default: list them]
    code: Option<String>,
}

impl Explain {
    pub fn run(self, console: Console) -> Outcome {
        let Some(code) = self.code else {
            console::print(&Explanation::all().map(list_entry).collect::<String>())?;
            return Ok(Status::Success);
        };
        let pages: Vec<_> = Explanation::find(&code).into_iter().map(page).collect();
        if pages.is_empty() {
            let message = format!("`{code}` is neither a diagnostic's code nor a lint");
            return Err(Error::Refused { message, help: "`obelus explain` lists them".into() });
        }
        console::print(&console.stdout.markdown(&pages.join("\n")))?;
        Ok(Status::Success)
    }
}

fn list_entry(explanation: Explanation) -> String {
    let lint = explanation.lint().map(|name| format!(" [{name}]")).unwrap_or_default();
    format!("{}  {}{lint}\n", explanation.code, explanation.title())
}

/// The Markdown, with a heading and an indent in place of each code fence.
fn page(explanation: Explanation) -> String {
    let mut text = String::new();
    let mut indent = "";
    for line in explanation.markdown.lines() {
        let Some(info) = line.strip_prefix("```") else {
            text += format!("{indent}{}", line.replace("//~ obelus ", "// $ obelus ")).trim_end();
            text.push('\n');
            continue;
        };
        indent = if indent.is_empty() { "    " } else { "" };
        let file = info.split(',').find_map(|tag| tag.strip_prefix("file="));
        let role = [("failing", "Failing"), ("fixed", "Fixed")]
            .into_iter()
            .find(|(tag, _)| info.split(',').any(|it| it == *tag));
        let heading: Vec<_> = role.map(|(_, heading)| heading).into_iter().chain(file).collect();
        if !heading.is_empty() {
            text += &format!("## {}\n\n", heading.join(": "));
        }
    }
    text
}
