//! What a file declares, as far as its syntax tells.

use std::collections::HashSet;
use std::sync::Arc;

use obelus_ast::{self as ast, CallableBody, Directive, ItemKind, SpecBody, SpecKind};
use obelus_diagnostics::{Diagnostic, FileId, Span};
use obelus_grammar::{guess_edition, parse_file};
use obelus_project::{SourceText, Sources};

#[derive(Debug)]
pub(super) struct Outline {
    /// For each namespace block, the places of its imports, and its declarations.
    blocks: Vec<(Vec<Span>, Vec<Declaration>)>,
    pub errors: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub(super) struct Declaration {
    pub namespace: String,
    pub name: String,
    pub full_name: String,
    pub name_span: Span,
    pub span: Span,
    pub is_callable: bool,
    pub is_intrinsic: bool,
    /// Whether one is a block or `self`.
    pub has_own_specialization: bool,
    /// The words in it, and those in the imports of its block.
    words: [Arc<HashSet<String>>; 2],
}

impl Outline {
    pub fn of(id: u32, file: &SourceText) -> Outline {
        obelus_parallel::with_large_stack(|| {
            let (text, mut blocks) = (file.text(), Vec::new());
            let (tree, mut errors) = parse_file(FileId(id), text, guess_edition(text).edition);
            errors.retain(Diagnostic::is_error);
            for block in &tree.namespaces {
                let namespace =
                    block.name.as_ref().map_or(file.namespace.clone(), |it| it.to_string());
                let imports = block.items.iter().filter(|it| it.name().is_none());
                let imports = Vec::from_iter(imports.map(|it| it.span));
                let imported = words(text, &imports);
                let declare = |item: &Arc<ast::Item>| {
                    Declaration::of(item, &namespace, [words(text, &[item.span]), imported.clone()])
                };
                blocks.push((imports, block.items.iter().filter_map(declare).collect()));
            }
            Outline { blocks, errors }
        })
    }

    pub fn declarations(&self) -> impl Iterator<Item = &Declaration> {
        self.blocks.iter().flat_map(|(_, declarations)| declarations)
    }

    /// The other declarations, and the imports that only they need.
    pub fn all_but(&self, kept: &HashSet<Span>) -> Vec<Span> {
        let mut spans = Vec::new();
        for (imports, declarations) in &self.blocks {
            let all = declarations.iter().map(|it| it.span);
            spans.extend(all.clone().filter(|it| !kept.contains(it)));
            if !all.clone().any(|it| kept.contains(&it)) {
                spans.extend(imports);
            }
        }
        spans
    }
}

impl Declaration {
    fn of(item: &ast::Item, namespace: &str, words: [Arc<HashSet<String>>; 2]) -> Option<Self> {
        let name = item.name()?;
        let specializations = match &item.kind {
            ItemKind::Callable(callable) => match &callable.body {
                CallableBody::Specializations(all) => &all[..],
                CallableBody::Block(_) => &[],
            },
            _ => &[],
        };
        let is_intrinsic = |it: &ast::Specialization| {
            matches!(
                (it.kind, &it.body),
                (SpecKind::Body, SpecBody::Directive(Directive::Intrinsic))
            )
        };
        let is_own = |it: &ast::Specialization| {
            matches!(it.body, SpecBody::Block { .. } | SpecBody::Directive(Directive::SelfAdjoint))
        };
        Some(Declaration {
            namespace: namespace.to_owned(),
            name: name.name.to_string(),
            full_name: format!("{namespace}.{}", name.name),
            name_span: name.span,
            span: item.span,
            is_callable: matches!(item.kind, ItemKind::Callable(_)),
            is_intrinsic: specializations.iter().any(is_intrinsic),
            has_own_specialization: specializations.iter().any(is_own),
            words,
        })
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.words.iter().flat_map(|words| words.iter().map(String::as_str))
    }

    /// Whether it has the words that it takes to refer to `other`.
    pub fn may_use(&self, other: &Declaration) -> bool {
        let has = |word: &str| self.words.iter().any(|words| words.contains(word));
        let is_near = || other.namespace.rsplit('.').next().is_some_and(has);
        has(&other.name) && (self.namespace == other.namespace || is_near())
    }
}

fn words(text: &str, spans: &[Span]) -> Arc<HashSet<String>> {
    let tokens = spans.iter().flat_map(|&span| obelus_grammar::scan(span, text));
    // `@SubstitutableOnTarget` names an item in a string.
    let words = tokens.flat_map(|token| token.text(text).split(['"', '.']));
    Arc::new(words.map(str::to_owned).collect())
}

/// The callables of the program's files that `is_wanted`, each with the names that a stub may use.
pub(super) fn callables(
    sources: &Sources,
    is_wanted: impl Fn(&str) -> bool,
) -> Vec<(Declaration, Vec<String>)> {
    let mut found = Vec::new();
    for (id, file) in (0..).zip(&sources.files) {
        if Some(file.package) != sources.stub_package() && is_wanted(file.text()) {
            let outline = Outline::of(id, file);
            found.extend(outline.declarations().filter(|it| it.is_callable).map(|it| {
                (it.clone(), full_names(sources, file.package, &it.namespace, &it.name))
            }));
        }
    }
    found
}

pub(super) fn intrinsics(sources: &Sources) -> Vec<(Declaration, Vec<String>)> {
    let mut found = callables(sources, |text| text.contains("intrinsic"));
    found.retain(|(it, _)| it.is_intrinsic);
    found
}

/// What a stub may call an item of `package`: its own full name, or one that the program uses.
pub(super) fn full_names(
    sources: &Sources,
    package: usize,
    namespace: &str,
    name: &str,
) -> Vec<String> {
    let common = sources.packages[package].common_namespace.as_deref();
    let short = common.and_then(|common| namespace.strip_prefix(common)?.strip_prefix('.'));
    let mut names = Vec::new();
    for namespace in [Some(namespace), short].into_iter().flatten() {
        names.push(format!("{namespace}.{name}"));
        let edges = sources.packages[0].dependencies.iter().filter(|it| it.package == package);
        names.extend(edges.filter_map(|it| it.alias.as_ref()).map(|alias| match namespace {
            "Main" => format!("{alias}.{name}"),
            _ => format!("{alias}.{namespace}.{name}"),
        }));
    }
    names
}
