//! Declarations, imports and exports, with one copy of a declaration for each of its instances.

use obelus_ast::{self as ast, ItemKind};
use obelus_hir::CallableId;

use super::characteristics::describe_copy;
use super::{Home, Part, Writer};
use crate::analysis::Instance;
use crate::identifiers::legal;
use crate::input::Meaning;

impl Writer<'_, '_> {
    pub(super) fn item(&mut self, item: &ast::Item) -> String {
        let id = item.name().and_then(|name| self.context.catalog.declaration(name.span));
        let instances =
            id.map_or_else(|| vec![Instance::default()], |id| self.context.generics.instances(id));
        let copies = instances.into_iter().map(|instance| {
            self.with_comments(item.span, |this| this.declaration(item, id, instance))
        });
        copies.collect::<Vec<_>>().join("\n\n")
    }

    /// Without an `id`, it declares nothing, or `@Config` has kept it from the checker.
    fn declaration(
        &mut self,
        item: &ast::Item,
        id: Option<CallableId>,
        instance: Instance,
    ) -> String {
        let mut parts = self.attributes(item, id);
        if let (Some(name), Some(id)) = (item.name(), id) {
            parts.push((name.span, self.declared_name(name, id, &instance)));
        }
        match &item.kind {
            ItemKind::Open { namespace, alias } => {
                if alias.is_none() {
                    self.learn_from_import(namespace, true);
                }
                return String::new();
            }
            ItemKind::Import(list) => {
                for imported in list.iter().filter(|it| it.alias.is_none()) {
                    self.learn_from_import(&imported.path, imported.wildcard);
                }
                return String::new();
            }
            // A dependency becomes a part of the program, which names its items directly.
            ItemKind::Export(_) if self.is_dependency() => return String::new(),
            ItemKind::Export(list) => parts.extend(list.iter().filter_map(|it| self.export(it))),
            ItemKind::Newtype { .. } | ItemKind::Struct { .. } => {
                parts.extend(self.type_declaration(item, id, instance.arguments))
            }
            ItemKind::Callable(callable) => {
                parts.extend(self.callable(callable, item.span, id, instance))
            }
            ItemKind::Error(_) => {}
        }
        self.splice(item.span, parts)
    }

    pub(super) fn is_dependency(&self) -> bool {
        matches!(self.home, Home::Program(file) if file.is_dependency)
    }

    fn declared_name(
        &mut self,
        written: &ast::Ident,
        id: CallableId,
        instance: &Instance,
    ) -> String {
        let name = match id.0.index {
            0 => self.place(id.0.item, &[]).1.name,
            _ => legal(&written.name).into_owned(),
        };
        if *name != *written.name && matches!(self.home, Home::Program(_)) {
            self.note(
                written.span,
                &format!("the name `{}` is taken in modern Q#, so this is `{name}`", written.name),
            );
        }
        let program = self.context.input.program;
        let params = &program[id].type_params;
        if let Some(how) = describe_copy(params, &instance.arguments) {
            self.note(written.span, &how);
        }
        let types = instance.fixed_types(params);
        let types = Vec::from_iter(types.map(|ty| program.type_name(ty))).join(", ");
        if !types.is_empty() {
            let why = match self.context.generics.needs_generic_type(id) {
                true => "standard Q# has no generic types",
                false => "modern Q# cannot do this for any type",
            };
            let how = format!("{why}, so this copy is `{}<{types}>`", written.name);
            self.note(written.span, &how);
        }
        name + &instance.suffix
    }

    fn export(&mut self, exported: &ast::Imported) -> Option<Part> {
        let last = exported.path.segments.last()?;
        let Meaning::Item(declared) = self.context.input.meanings.get(&last.span)? else {
            return None;
        };
        let id = self.context.catalog.declaration(*declared)?;
        let (written, copies) = (exported.path.to_string(), self.context.generics.instances(id));
        if copies.len() > 1 {
            let alias = exported.alias.as_ref().unwrap_or(last);
            let names = copies.iter().map(|copy| {
                let name = self.name_as_written(id, &copy.arguments, &written);
                let wanted = format!("{}{}", legal(&alias.name), copy.suffix);
                if name.rsplit('.').next() == Some(&wanted) {
                    name
                } else {
                    format!("{name} as {wanted}")
                }
            });
            return Some((exported.path.span.to(alias.span), Vec::from_iter(names).join(", ")));
        }
        let name = self.name_as_written(id, &[], &written);
        let is_renamed =
            exported.alias.is_none() && name.rsplit('.').next() != Some(&legal(&last.name));
        Some((
            exported.path.span,
            if is_renamed { format!("{name} as {}", legal(&last.name)) } else { name },
        ))
    }
}
