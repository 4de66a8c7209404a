//! Code actions: the fixes of diagnostics, all safe fixes at once, and the lenses' commands.

use gen_lsp_types::{
    CodeAction, CodeActionContext, CodeActionKind, CodeActionTriggerKind, Command, WorkspaceEdit,
};
use obelus_diagnostics::{Diagnostic, Edit, Span};
use obelus_driver::Fixing;
use serde_json::json;

use super::{diff, lenses};
use crate::programs::{View, certain, convert};

const QUICK_FIX: &str = "quickfix";
const FIX_ALL: &str = "source.fixAll.obelus";
const COMMAND: &str = "source.obelus";
pub const KINDS: [&str; 3] = [QUICK_FIX, FIX_ALL, COMMAND];

/// For the diagnostics in one range, which may be the whole file.
const MOST_FIXES: usize = 100;

pub fn actions(view: &View, within: Span, context: &CodeActionContext) -> Vec<CodeAction> {
    let is_wanted = |kind: &str| {
        let covers = |it: &CodeActionKind| {
            kind.strip_prefix(it.as_str()).is_some_and(|it| it.is_empty() || it.starts_with('.'))
        };
        context.only.as_ref().is_none_or(|only| only.iter().any(covers))
    };
    if view.is_read_only() {
        return Vec::new();
    }
    let in_file = certain(view.analysis, view.fault)
        .filter(|it| it.span().is_some_and(|it| it.file == view.file));
    let mut actions = Vec::new();
    if is_wanted(QUICK_FIX) {
        let is_here = |it: &&Diagnostic| {
            it.span().is_some_and(|it| it.start <= within.end && within.start <= it.end)
        };
        actions.extend(
            in_file.clone().filter(is_here).flat_map(|it| quick_fixes(view, it)).take(MOST_FIXES),
        );
    }
    let is_automatic = context.trigger_kind == Some(CodeActionTriggerKind::Automatic);
    // Finding the edits takes several checks, which moving the cursor should not cost.
    let is_cheap = view.editor.capabilities.resolves_edits && context.only.is_none();
    let has_safe_fix = in_file.clone().any(|it| it.fixes.iter().any(|fix| fix.is_safe));
    if is_wanted(FIX_ALL)
        && has_safe_fix
        && view.fault.is_none()
        && (is_cheap || !is_automatic || context.only.is_some())
    {
        let action = CodeAction {
            data: Some(json!({"uri": view.document.uri})),
            ..action("Fix all: make every safe fix in this file", FIX_ALL)
        };
        actions.extend(if is_cheap {
            Some(action)
        } else {
            fix_all(view).map(|it| CodeAction { edit: Some(it), data: None, ..action })
        });
    }
    // An editor may carry out `source` actions by itself on saving, and that must run no Q#.
    if is_wanted(COMMAND) && !is_automatic {
        let of_command =
            |it: Command| CodeAction { command: Some(it.clone()), ..action(&it.title, COMMAND) };
        actions.extend(lenses::commands_at(view, within.start).into_iter().map(of_command));
    }
    actions
}

/// Gives "fix all" its edits.
pub fn resolve(view: &View, action: CodeAction) -> CodeAction {
    CodeAction {
        edit: Some(fix_all(view).unwrap_or_else(|| view.editor.workspace_edit(Vec::new()))),
        ..action
    }
}

fn quick_fixes(view: &View, diagnostic: &Diagnostic) -> Vec<CodeAction> {
    let converted = convert(diagnostic, &mut view.locator()).1;
    let fixes = diagnostic.fixes.iter().enumerate().filter_map(|(index, fix)| {
        let mut letters = fix.message.chars();
        let title: String = letters.next()?.to_uppercase().chain(letters).collect();
        Some(CodeAction {
            diagnostics: Some(vec![converted.clone()]),
            is_preferred: Some(index == 0 && fix.is_safe),
            edit: Some(workspace_edit(view, &fix.edits)?),
            ..action(&title, QUICK_FIX)
        })
    });
    fixes.collect()
}

fn fix_all(view: &View) -> Option<WorkspaceEdit> {
    let options = view.editor.settings.compile_options();
    let fixed = Fixing::text_of(view.file, view.analysis.inputs(), &options)?;
    workspace_edit(view, &diff::edits(view, &fixed))
}

fn workspace_edit(view: &View, edits: &[Edit]) -> Option<WorkspaceEdit> {
    let mut locator = view.locator();
    let edits = edits.iter().map(|edit| locator.edit(edit).ok()).collect::<Option<_>>()?;
    Some(view.editor.workspace_edit(edits))
}

fn action(title: &str, kind: &str) -> CodeAction {
    CodeAction { title: title.into(), kind: Some(kind.to_owned().into()), ..CodeAction::default() }
}
