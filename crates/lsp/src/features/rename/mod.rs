//! Renames a declaration with all its uses, or says why not.

mod proof;
mod unchecked;

use gen_lsp_types::Range;
use obelus_check::{BUILT_IN_TYPES, DefinitionKind, NameUse};
use obelus_diagnostics::Edit;
use obelus_driver::Monitor;
use obelus_grammar::{CONTEXTUAL_KEYWORDS, Kind};
use obelus_project::{Target, identity};

use super::describe::{self, place_of};
use super::references::{Search, warning};
use super::task::{Outcome, Task, TaskKind};
use crate::editor::{Copies, Locator};
use crate::programs::View;
use crate::programs::survey::Holders;
use crate::protocol::{Answer, Refusal};

pub fn prepare(view: &View, offset: u32) -> Answer<Range> {
    renamable(view, offset).map(|name| view.lines.range(name.span))
}

pub fn task(view: &View, offset: u32, open: Vec<Target>, new: &str) -> Answer<Task> {
    let name = renamable(view, offset)?;
    let (old, new) =
        (view.text[name.span.range()].to_owned(), valid_name(view, &name, new.trim())?);
    let search = Search::at(view, offset, open).expect("there is a name");
    Ok(Task::new(TaskKind::Edit, move |stop| {
        let (Holders { workspaces, unread }, mut all) = (search.programs(&stop), Vec::new());
        let refused =
            |why: String| Refusal::failed(format!("cannot rename `{old}` to `{new}`: {why}"));
        for mut workspace in
            workspaces.into_iter().take_while(|_| !stop.should_stop() && old != new)
        {
            let analysis = workspace.analysis();
            let sources = analysis.sources();
            // An alias keeps its name, and so does the item of an alias that is renamed.
            let spans = search.uses(analysis).into_iter().map(|(span, _)| span);
            let edits = Vec::from_iter(
                spans.filter(|&it| sources.text(it) == old).map(|it| Edit::new(it, &new)),
            );
            unchecked::refuse_any(analysis, &search.definition, &old).map_err(refused)?;
            proof::keeps_meaning(analysis, &edits, search.editor.settings.compile_options())
                .map_err(refused)?;
            let mut locator = Locator::new(&search.editor, sources, &analysis.inputs().files);
            for edit in &edits {
                all.push(locator.edit(edit).map_err(|refusal| refused(refusal.message))?);
            }
        }
        Ok(Outcome { message: warning(&unread), ..Outcome::of(search.editor.workspace_edit(all)) })
    }))
}

fn renamable(view: &View, offset: u32) -> Answer<NameUse> {
    let name =
        view.name_at(offset).ok_or_else(|| Refusal::failed("there is no declared name here"))?;
    let text = &view.text[name.span.range()];
    let refuse = |why: &str| Err(Refusal::failed(format!("cannot rename `{text}`: {why}")));
    let Some(declared) = name.declared else {
        return refuse("it is a namespace, which many files may share");
    };
    let follows_as = |it: &NameUse| {
        let mut tokens = view.tokens_round(it.span).into_iter();
        tokens.rfind(|token| token.span.end <= it.span.start).is_some_and(|it| it.kind == Kind::As)
    };
    let callable = name.item.as_ref().and_then(|it| describe::callable(&it.syntax));
    let is_own_alias = || {
        let mut uses = view.checked.uses_in(view.whole()).into_iter();
        uses.any(|it| {
            it.declared == name.declared && view.text[it.span.range()] == *text && follows_as(&it)
        })
    };
    match view.analysis.inputs().files.get(declared.file.0 as usize) {
        _ if view.is_read_only() => refuse("this file is read-only"),
        _ if view.fault.is_some() && name.item.is_some() => refuse("the project cannot be read"),
        None if !is_own_alias() && !view.analysis.sources()[declared.file].is_library => {
            refuse("it is named after its file of OpenQASM")
        }
        Some(file) if file.source.origin().is_some() && !is_own_alias() => {
            refuse("it is named after its circuit file")
        }
        None if !is_own_alias() => refuse("it belongs to the library"),
        Some(file) if Copies::is_read_only(&identity(&file.path)) && !is_own_alias() => {
            refuse("it belongs to a fetched dependency")
        }
        _ if callable.is_some_and(describe::is_intrinsic) && !is_own_alias() => {
            refuse("it is intrinsic, so its name is all that says what it does")
        }
        _ => Ok(name),
    }
}

/// A type parameter gets its apostrophe, or its `#`.
fn valid_name(view: &View, old: &NameUse, new: &str) -> Answer<String> {
    let sign = if view.analysis.sources().text(old.span).starts_with('#') { '#' } else { '\'' };
    let (kind, name) = match old.kind {
        // Alone, `#C` is no token, so it is judged as `'C`.
        DefinitionKind::TypeParameter => {
            (Kind::TypeParam, format!("'{}", new.trim_start_matches(sign)))
        }
        _ => (Kind::Name, new.to_owned()),
    };
    let whole = view.span(0, name.len() as u32);
    let is_word = !name.is_empty()
        && name.trim_start_matches('\'').chars().all(obelus_grammar::continues_name);
    let place = old.declared.and_then(|it| view.checked.place(it.file, it.start));
    let variables = place.filter(|_| old.kind == DefinitionKind::Variable).map(|it| it.variables());
    let hidden = variables
        .into_iter()
        .flatten()
        .find(|it| *it.name == name && Some(it.span) != old.declared);
    let problem = match &obelus_grammar::scan(whole, &name)[..] {
        [only] if is_word && only.kind == kind && !CONTEXTUAL_KEYWORDS.contains(&new) => {
            match hidden {
                Some(it) => format!(
                    "is already a variable, at {}",
                    place_of(view.analysis.sources(), it.span)
                ),
                None if old.kind == DefinitionKind::Type && BUILT_IN_TYPES.contains(&new) => {
                    "is a built-in type".into()
                }
                None => return Ok(name.replace('\'', &sign.to_string())),
            }
        }
        [_] if is_word && name.starts_with(char::is_alphabetic) => "is a keyword".into(),
        _ => "is not a name".into(),
    };
    Err(Refusal::failed(format!("`{new}` {problem}")))
}
