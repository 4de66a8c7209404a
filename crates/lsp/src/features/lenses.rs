//! The commands that are offered above each callable.

use std::collections::HashMap;

use gen_lsp_types::{CodeLens, Command};
use obelus_ast::{self as ast, Name, PatKind, SpecBody, SpecKind};
use obelus_check::Item;
use obelus_hir::Ty;
use serde_json::json;

use super::commands::{Action, Argument};
use super::describe;
use crate::programs::View;

pub fn lenses(view: &View) -> Vec<CodeLens> {
    let offers = Offers::new(view);
    let of_item = |item: &Item| {
        let range = view.lines.range(item.name);
        offers.commands(item).into_iter().map(move |it| CodeLens {
            range,
            command: Some(it),
            data: None,
        })
    };
    offers.in_file().flat_map(of_item).collect()
}

/// Those of the callable whose header has `offset`, for an editor that shows no lenses.
pub fn commands_at(view: &View, offset: u32) -> Vec<Command> {
    let offers = Offers::new(view);
    let lines = |item: &Item| view.lines.line(item.span.start)..=view.lines.line(item.name.start);
    let item = offers.in_file().find(|item| lines(item).contains(&view.lines.line(offset)));
    item.map(|item| offers.commands(item)).unwrap_or_default()
}

struct Offers<'v, 'a> {
    view: &'v View<'a>,
    /// Those of the program itself, which an entry expression can name.
    items: Vec<Item>,
    namesakes: HashMap<Name, usize>,
    has_marked_entry_point: bool,
    has_tests_by_name: bool,
}

impl<'v, 'a> Offers<'v, 'a> {
    fn new(view: &'v View<'a>) -> Self {
        let inputs = view.analysis.inputs();
        let can_run = !view.is_read_only() && view.fault.is_none();
        let is_own = |item: &Item| {
            can_run && inputs.files.get(item.name.file.0 as usize).is_some_and(|it| it.package == 0)
        };
        let items: Vec<Item> = view.checked.items().filter(is_own).collect();
        let mut namesakes = HashMap::new();
        for name in items.iter().filter_map(|item| item.syntax.name()) {
            *namesakes.entry(name.name.clone()).or_default() += 1;
        }
        let is_marked = |name: &str| items.iter().any(|item| item.syntax.attribute(name).is_some());
        let has_marked_entry_point = is_marked("EntryPoint");
        let has_tests_by_name = inputs.is_classic_project() && !is_marked("Test");
        Offers { view, items, namesakes, has_marked_entry_point, has_tests_by_name }
    }

    fn in_file(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| item.name.file == self.view.file)
    }

    fn commands(&self, item: &Item) -> Vec<Command> {
        let (Some(callable), Some(input)) =
            (describe::callable(&item.syntax), self.view.checked.input_of(item))
        else {
            return Vec::new();
        };
        let (name, is_operation) = (&callable.name.name, describe::is_operation(&item.syntax));
        let full_name = describe::full_name(&item.namespace, name);
        // A namespace that comes from a file's name may be a keyword.
        let path = if self.namesakes[name] == 1 { name.to_string() } else { full_name.clone() };
        let is_concrete = callable.type_params.is_empty();
        let is_entry_point = item.syntax.attribute("EntryPoint").is_some()
            || &**name == "Main" && !self.has_marked_entry_point;
        let is_test = item.syntax.attribute("Test").is_some()
            || self.has_tests_by_name
                && is_operation
                && is_concrete
                && input.is_unit()
                && name.ends_with("Test");

        let template = format!("{path}{}", self.template(&callable.params, input, true));
        let can_ask = self.view.editor.capabilities.asks_for_arguments;
        let asked = can_ask.then(|| (template.clone(), Some(template)));
        let call = if input.is_unit() { Some((format!("{path}()"), None)) } else { asked };
        let on_qubits = if is_concrete && self.view.checked.is_quantum(input) {
            Some((path, None))
        } else {
            call.clone()
        };
        let offers = [
            (Action::Run, call.filter(|_| is_entry_point)),
            (Action::Test, is_test.then(|| (full_name.clone(), None))),
            (Action::Circuit, on_qubits.clone().filter(|_| is_operation && !is_test)),
            (Action::Counts, on_qubits.filter(|_| is_operation && !is_test)),
            (Action::Specializations, has_generated_body(callable).then_some((full_name, None))),
        ];
        let commands = offers.into_iter().filter_map(|(action, offer)| {
            let (entry, template) = offer?;
            let title = format!("{}{}", action.title(), if template.is_some() { "…" } else { "" });
            let argument =
                Argument { uri: self.view.document.uri.clone(), entry, template, width: None };
            Some(Command {
                title,
                tooltip: None,
                command: action.command().into(),
                arguments: Some(vec![json!(argument)]),
            })
        });
        commands.collect()
    }

    /// The arguments of a call, with `_` for the qubits and the names of the other parameters.
    fn template(&self, pat: &ast::Pat, ty: &Ty, is_outermost: bool) -> String {
        let text = match (&pat.kind, ty) {
            (PatKind::Tuple(items), Ty::Tuple(types)) => {
                let items =
                    items.iter().zip(types.iter()).map(|(it, ty)| self.template(it, ty, false));
                return format!("({})", Vec::from_iter(items).join(", "));
            }
            (PatKind::Bind(name, _), _) if !self.view.checked.is_quantum(ty) => &name.name,
            _ => "_",
        };
        if is_outermost { format!("({text})") } else { text.to_owned() }
    }
}

fn has_generated_body(callable: &ast::Callable) -> bool {
    let written = describe::specializations(callable);
    let is_given = |kind: SpecKind| {
        written.iter().any(|it| it.kind == kind && matches!(it.body, SpecBody::Block { .. }))
    };
    !describe::is_intrinsic(callable)
        && describe::functor_kinds(callable).any(|kind| !is_given(kind))
}
