//! Finds a name in code that the checker could not read, or that `@Config` leaves out. Nobody can
//! tell whether it should be renamed.

use obelus_check::{Definition, DefinitionKind};
use obelus_diagnostics::{FileId, Span};
use obelus_driver::Analysis;
use obelus_grammar::{Kind, Token, scan};

use crate::features::describe::place_of;
use crate::features::references::is_local;
use crate::programs::errors;

pub fn refuse_any(analysis: Analysis, definition: &Definition, name: &str) -> Result<(), String> {
    let (checked, sources) = (analysis.checked(), analysis.sources());
    let stretches: Vec<Span> = match definition.span.filter(|_| is_local(definition)) {
        Some(declared) => checked.item_spans().filter(|&item| holds(item, declared)).collect(),
        None => {
            let files = (0..).map(FileId).zip(&analysis.inputs().files);
            files.map(|(file, it)| Span { file, start: 0, end: it.text().len() as u32 }).collect()
        }
    };
    // An error in one header or import leaves names unknown in bodies that have none themselves.
    let mut errors = errors(analysis).filter_map(|it| it.span());
    let error = errors.find(|&error| stretches.iter().any(|&it| holds(it, error)));
    for stretch in stretches.into_iter().filter(|&it| sources.text(it).contains(name)) {
        let (text, known) = (&sources[stretch.file].text, checked.uses_in(stretch));
        let is_known = |token: &Token| {
            let reached = known.partition_point(|it| it.span.start <= token.span.start);
            known[..reached].last().is_some_and(|it| token.span.end <= it.span.end)
        };
        let tokens = scan(stretch, text);
        for (at, token) in tokens.iter().enumerate() {
            if token.text(text) != name || is_known(token) || !may_be(definition, &tokens, at) {
                continue;
            }
            let item = checked.item_spans().find(|&item| holds(item, token.span));
            let is_compiled = item.is_some_and(|it| !has_inner_config(sources.text(it)));
            let why = match error {
                Some(error) => format!("the error at {} hides that", place_of(sources, error)),
                None if is_compiled => continue,
                None => "it is in code that is not compiled".into(),
            };
            let place = place_of(sources, token.span);
            return Err(format!("the name at {place} may be a use of it, but {why}"));
        }
    }
    Ok(())
}

fn holds(outer: Span, inner: Span) -> bool {
    outer.file == inner.file && (outer.start..=outer.end).contains(&inner.start)
}

fn has_inner_config(item: &str) -> bool {
    item.split_once('{').is_some_and(|(_, body)| body.contains("@Config"))
}

/// Whether the tokens round the one `at` leave open that it means `definition`.
fn may_be(definition: &Definition, tokens: &[Token], at: usize) -> bool {
    use Kind::*;
    let lead = tokens[..at].iter().rfind(|it| !matches!(it.kind, Name | Dot | As));
    let (lead, previous) = (lead.map(|it| it.kind), tokens[..at].last().map(|it| it.kind));
    let is_before_dot = tokens.get(at + 1).is_some_and(|it| it.kind == Dot);
    match definition.kind {
        _ if matches!(lead, Some(Namespace | Open)) => false,
        DefinitionKind::Field if matches!(lead, Some(Import | Export)) => false,
        DefinitionKind::Field => !is_before_dot || matches!(previous, Some(Dot | ColonColon)),
        DefinitionKind::Variable => true,
        _ => !is_before_dot && previous != Some(As),
    }
}
