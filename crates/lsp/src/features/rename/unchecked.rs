//! Finds a name in code that the checker could not read, or that `@Config` leaves out. Nobody can
//! tell whether it should be renamed.

use std::collections::HashSet;

use obelus_check::{Definition, DefinitionKind};
use obelus_diagnostics::{FileId, Span};
use obelus_driver::Analysis;
use obelus_grammar::{Kind, Token, scan};

use crate::features::describe::place_of;

pub fn refuse_any(analysis: Analysis, definition: &Definition, name: &str) -> Result<(), String> {
    let (checked, sources) = (analysis.checked(), analysis.sources());
    let holds = |outer: &Span, inner: Span| {
        outer.file == inner.file && (outer.start..=outer.end).contains(&inner.start)
    };
    let items = Vec::from_iter(checked.items().map(|item| item.span));
    let errors = analysis.diagnostics().iter().filter(|it| it.code.starts_with('E'));
    let errors = Vec::from_iter(errors.filter_map(|it| it.span()));
    let is_local =
        matches!(definition.kind, DefinitionKind::Variable | DefinitionKind::TypeParameter);
    let stretches = match definition.span.filter(|_| is_local) {
        Some(declared) => items.iter().copied().filter(|item| holds(item, declared)).collect(),
        None => {
            let files = (0..).map(FileId).zip(&analysis.inputs().files);
            Vec::from_iter(files.map(|(file, it)| Span {
                file,
                start: 0,
                end: it.text().len() as u32,
            }))
        }
    };
    for stretch in stretches.into_iter().filter(|&it| sources.text(it).contains(name)) {
        let (text, tokens) =
            (&sources[stretch.file].text, scan(stretch, &sources[stretch.file].text));
        let known: HashSet<Span> = checked.uses_in(stretch).into_iter().map(|it| it.span).collect();
        for (at, token) in tokens.iter().enumerate() {
            if token.text(text) != name
                || known.contains(&token.span)
                || !is_local && is_namespace(&tokens, at)
            {
                continue;
            }
            let why = match items.iter().find(|item| holds(item, token.span)) {
                Some(item) if !errors.iter().any(|&error| holds(item, error)) => continue,
                Some(_) => "in code with an error",
                None => "in code that is not compiled",
            };
            return Err(format!(
                "the name at {} may be a use of it, but is {why}",
                place_of(sources, token.span)
            ));
        }
    }
    Ok(())
}

fn is_namespace(tokens: &[Token], at: usize) -> bool {
    let before_path =
        tokens[..at].iter().rfind(|it| !matches!(it.kind, Kind::Name | Kind::Dot | Kind::As));
    tokens.get(at + 1).is_some_and(|it| it.kind == Kind::Dot)
        || before_path.is_some_and(|it| {
            matches!(it.kind, Kind::Namespace | Kind::Open | Kind::Import | Kind::Export)
        })
}
