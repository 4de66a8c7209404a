//! An edit that is parsed alone must give what parsing the whole file gives.

use std::sync::Arc;

use obelus_ast::{CallableBody, Edition, File, Item, ItemKind};
use obelus_diagnostics::FileId;
use obelus_grammar::{BodyEdit, MAX_ERRORS, MAX_NESTING, Tree, guess_edition};
use rand::prelude::*;

use crate::samples::{CLASSIC, MODERN, damage};

fn parse(text: &str, edition: Edition) -> Tree {
    Tree::parse(FileId(0), text, edition)
}

/// The `Debug` text of the tree, with every offset from `from` onwards moved.
fn shifted(tree: &impl std::fmt::Debug, from: u32, growth: i64) -> String {
    let (mut is_offset, text) = (false, format!("{tree:?}"));
    let shift = |word: &str| {
        let offset = word.trim_end_matches(',').parse::<u32>().ok().filter(|_| is_offset);
        is_offset = matches!(word, "start:" | "end:");
        match offset {
            Some(offset) if offset >= from => (i64::from(offset) + growth).to_string(),
            _ => word.trim_end_matches(',').to_string(),
        }
    };
    text.split(' ').map(shift).collect::<Vec<_>>().join(" ")
}

fn items(file: &File) -> impl Iterator<Item = &Arc<Item>> {
    file.namespaces.iter().flat_map(|namespace| &namespace.items)
}

fn header(item: &Item) -> String {
    let ItemKind::Callable(it) = &item.kind else { panic!("not a callable: {item:?}") };
    let specs = match &it.body {
        CallableBody::Block(_) => Vec::new(),
        CallableBody::Specializations(specs) => specs.iter().map(|spec| spec.kind).collect(),
    };
    let signature = (it.kind, &it.name, &it.type_params, &it.params, &it.output, it.functors);
    format!("{:?}", (&item.attributes, item.internal, signature, specs))
}

fn assert_contract(old: (&str, &Tree), new: (&str, &Tree), edit: &BodyEdit) {
    let ((old_text, old), (text, new)) = (old, new);
    let context = format!("{old_text}\n--- became ---\n{text}");
    let growth = text.len() as i64 - old_text.len() as i64;
    let before = items(old.file()).find(|item| item.span == edit.old).expect(&context);
    let expected = shifted(old.file(), edit.old.end, growth)
        .replace(&shifted(before, edit.old.end, growth), &shifted(&edit.item, 0, 0));
    assert!(expected == shifted(new.file(), 0, 0), "{context}");
    assert_eq!(header(before), header(&edit.item), "{context}");
    assert_eq!(guess_edition(old_text), guess_edition(text), "{context}");
}

#[test]
fn random_edits_agree_with_fresh_parses() {
    let mut random = StdRng::seed_from_u64(1);
    let (mut tried, mut taken, mut taken_with_errors) = (0, 0, 0);
    for round in 0..600 {
        let editions = [Edition::Modern, Edition::Classic];
        let (edition, other) = (editions[round % 2], editions[1 - round % 2]);
        let sample = if round % 4 < 2 { MODERN } else { CLASSIC };
        let start = if round % 12 < 10 { sample.into() } else { sample.replace("}\n", "} ") };
        let (mut tree, mut text) = (parse(&start, edition), start);
        let mut outline = tree.outline().clone();
        for _ in 0..5 {
            let damaged = damage(&text, &mut random);
            let fresh = parse(&damaged, edition);
            assert_eq!(fresh.guess(), guess_edition(&damaged), "{damaged}");
            if !fresh.depends_on_edition() {
                let twin = parse(&damaged, other);
                assert!(format!("{:?}", twin.file()) == format!("{:?}", fresh.file()), "{damaged}");
                assert_eq!(twin.diagnostics(), fresh.diagnostics());
            }
            // The way back mends the mistake.
            let is_undone = random.random_bool(0.4);
            let steps = [(&text, &tree, &damaged, &fresh), (&damaged, &fresh, &text, &tree)];
            for (old_text, old, new_text, new) in steps.into_iter().take(1 + is_undone as usize) {
                tried += 1;
                let Some(edit) = outline.edit(old_text, new_text) else {
                    outline = new.outline().clone();
                    continue;
                };
                assert_contract((old_text, old), (new_text, new), &edit);
                assert_eq!(outline.diagnostics(), new.diagnostics(), "{new_text}");
                assert!(outline.depends_on_edition() || !new.depends_on_edition());
                taken += 1;
                taken_with_errors += usize::from(new.diagnostics().iter().any(|it| it.is_error()));
            }
            if !is_undone {
                (text, tree) = (damaged, fresh);
            }
        }
    }
    assert!(taken * 4 > tried && taken_with_errors * 8 > tried, "{taken} of {tried}");
}

#[test]
fn only_edits_that_are_felt_elsewhere_need_a_fresh_parse() {
    let many_mistakes = "let = 1;\n".repeat(MAX_ERRORS - 1);
    let depth = MAX_NESTING as usize - 1;
    let deep = "(".repeat(depth) + "1" + &")".repeat(depth);
    for (other, old, new, is_alone) in [
        ("", "H(q);", "H(q); X(q);", true),
        ("", "H(q);", "H(q.", true),
        ("", "let in = 1;", "let index = 1;", true),
        ("let = 1;", "H(q);", "X(q);", true),
        ("", "body (...) {} adjoint auto;", "body (...) { X(q); } adjoint auto;", true),
        ("", "body (...) {} adjoint auto;", "body (...) {} adjoint self;", false),
        ("", "H(q);", "if a { H(q);", false),
        ("", "H(q);", "} function Between() : Unit {", false),
        ("", "H(q);", "Message(\"a);", false),
        ("", "H(q);", "using (q = Qubit()) {}", false),
        ("let in = 1;", "H(q);", "let in = 1;", false),
        ("Message(\"a\nb\");", "H(q);", "H(q) X(q);", false),
        (&many_mistakes, "H(q);", "let = 1;", false),
        ("", "1", &deep, false),
    ] {
        let [old, new] = [old, new].map(|body| {
            format!("namespace A {{\noperation F() : Unit {{ {body} }}\nfunction G() : Unit {{ {other} }}\n}}")
        });
        let edit = parse(&old, Edition::Modern).outline().clone().edit(&old, &new);
        assert_eq!(edit.is_some(), is_alone, "{new}");
    }
}
