//! Programs are typed in, and asked about at every key. A panic would come back as an error.

use rand::prelude::*;
use serde_json::{Value, json};

use super::editor::{Editor, items};
use crate::support::{Folder, repository};

const PROGRAMS: [&str; 5] = [
    "docs/examples/teleport.qs",
    "docs/examples/control.qs",
    "docs/examples/bell.qs",
    "tests/e2e/migration/eras.qs",
    "tests/e2e/migration/corners.qs",
];

const AT_CURSOR: [&str; 4] = ["signatureHelp", "definition", "documentHighlight", "references"];
const IN_DOCUMENT: [&str; 8] = [
    "documentSymbol",
    "foldingRange",
    "codeLens",
    "formatting",
    "inlayHint",
    "codeAction",
    "semanticTokens/full",
    "semanticTokens/range",
];

fn program(name: &str) -> String {
    std::fs::read_to_string(repository().join(name)).unwrap()
}

/// Completion and hover, and one other request. Says which of the first two had something to say.
fn ask_around(editor: &mut Editor, offset: usize, random: &mut StdRng) -> [bool; 2] {
    let source = editor.text("Main.qs");
    let sound = |answer: Result<Value, String>| {
        answer
            .unwrap_or_else(|error| panic!("{error}\n{}‸{}", &source[..offset], &source[offset..]))
    };
    let completions = sound(editor.ask_at("completion", "Main.qs", offset));
    let hover = sound(editor.ask_at("hover", "Main.qs", offset));
    if !hover.is_null() {
        let range = editor.bytes(&source, &hover["range"]);
        assert!(range.start <= offset && offset <= range.end, "{hover} at {offset} of\n{source}");
    }
    match random.random_bool(0.4) {
        true => sound(editor.ask_at(AT_CURSOR.choose(random).unwrap(), "Main.qs", offset)),
        false => {
            let range = editor.range(
                "Main.qs",
                source.floor_char_boundary(random.random_range(0..=offset))..offset,
            );
            let params = json!({"range": range, "context": {"diagnostics": []}});
            sound(editor.ask(IN_DOCUMENT.choose(random).unwrap(), "Main.qs", params))
        }
    };
    let complaint = editor.client.unread.iter().find(|it| it["method"] == "window/showMessage");
    assert_eq!(complaint, None, "{source}");
    [!items(&completions["items"]).is_empty(), !hover.is_null()]
}

/// The server that has followed the edits says what a new one does.
fn assert_as_if_fresh(editor: &mut Editor) {
    let mut fresh = Editor::on(&editor.text("Main.qs"));
    assert_eq!(editor.show_diagnostics(), fresh.show_diagnostics());
    for method in ["semanticTokens/full", "inlayHint"] {
        let params = json!({"range": editor.whole("Main.qs")});
        assert_eq!(
            editor.ask(method, "Main.qs", params.clone()),
            fresh.ask(method, "Main.qs", params)
        );
    }
}

#[test]
fn examples_are_typed_in_from_the_top() {
    let (mut random, mut keys, mut answered) = (StdRng::seed_from_u64(1), 0, [0, 0]);
    for name in &PROGRAMS[..4] {
        let (source, mut editor) = (program(name), Editor::on(""));
        for (offset, key) in source.char_indices() {
            editor.edit("Main.qs", offset..offset, key.encode_utf8(&mut [0; 4]));
            let said = ask_around(&mut editor, offset + key.len_utf8(), &mut random);
            (keys, answered) = (keys + 1, [0, 1].map(|it| answered[it] + usize::from(said[it])));
        }
        assert_as_if_fresh(&mut editor);
    }
    assert!(answered[0] > keys / 4 && answered[1] > keys / 20, "{answered:?} of {keys}");
}

#[test]
fn stretches_are_cut_out_and_typed_again() {
    let mut random = StdRng::seed_from_u64(2);
    for name in PROGRAMS {
        let (source, mut editor) = (program(name), Editor::new(Folder::new()));
        editor.open("Main.qs", &source);
        for _ in 0..12 {
            let start = source.floor_char_boundary(random.random_range(0..source.len()));
            let end = source.floor_char_boundary(start + random.random_range(1..40));
            editor.edit("Main.qs", start..end, "");
            for (index, key) in source[start..end].char_indices() {
                ask_around(&mut editor, start + index, &mut random);
                if random.random_ratio(1, 20) {
                    assert_as_if_fresh(&mut editor);
                }
                editor.edit("Main.qs", start + index..start + index, key.encode_utf8(&mut [0; 4]));
            }
        }
        assert_eq!(editor.text("Main.qs"), source);
        assert_as_if_fresh(&mut editor);
    }
}
