//! What is asked of a whole document: symbols, tokens, hints and folds.

use insta::assert_snapshot;
use serde_json::{Value, json};

use super::client::text;
use super::editor::{Editor, indented, items, lines};

const SOURCE: &str = "namespace Demo {
    import Std.Arrays.Mapped;
    import Std.Math.*;

    /// A place.
    /// On a line.
    struct Point { X : Int }

    @EntryPoint()
    operation Flip<'T>(q : Qubit, tag : 'T) : Result {
        function Half(x : Double) : Double { x / 2.0 }
        mutable (count, point) = (0, new Point { X = 1 });
        let squares = Mapped(n -> n * n, [
            point.X,
        ]);
        for index in squares {
            count += index; // é
        }
        let turn : Qubit => Unit = Rx(Half(Std.Math.PI()), _);
        use spare = Qubit();
        Message($\"{count} turns\");
        One
    }
}
";

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

#[test]
fn symbols_nest_as_the_declarations_do() {
    fn show(editor: &Editor, symbols: &Value) -> String {
        lines(items(symbols).iter().map(|it| {
            let place = editor.show_range(&editor.uri("Main.qs"), &it["selectionRange"]);
            let end = number(&it["range"]["end"]["line"]) + 1;
            let children = show(editor, &it["children"]);
            let children = if children.is_empty() { children } else { indented(&children) };
            format!(
                "{} {}  [to line {end}]  {place}\n{children}",
                text(&it["name"]),
                text(&it["detail"])
            )
            .trim_end()
            .into()
        }))
    }
    let mut editor = Editor::on(SOURCE);
    let symbols = editor.ask("documentSymbol", "Main.qs", json!({})).unwrap();
    assert_snapshot!(show(&editor, &symbols));
}

/// The line, the bytes and the style of each.
fn tokens(editor: &mut Editor, method: &str, params: Value) -> Vec<(usize, String, String)> {
    let answer = editor.ask(method, "Main.qs", params).unwrap();
    let legend = &editor.server["capabilities"]["semanticTokensProvider"]["legend"];
    let (mut line, mut column) = (0, 0);
    let decoded = items(&answer["data"]).chunks(5).map(|it| {
        let [down, right, length, kind, modifiers] = [0, 1, 2, 3, 4].map(|at| number(&it[at]));
        (line, column) = (line + down, if down == 0 { column + right } else { right });
        let [start, end] = [column, column + length]
            .map(|it| editor.offset(SOURCE, &json!({"line": line, "character": it})));
        let all = items(&legend["tokenModifiers"]).iter().enumerate();
        let modifiers = all
            .filter(|(bit, _)| modifiers >> bit & 1 == 1)
            .map(|(_, it)| format!(" {}", text(it)));
        (
            line,
            SOURCE[start..end].to_owned(),
            text(&legend["tokenTypes"][kind]).to_owned() + &modifiers.collect::<String>(),
        )
    });
    decoded.collect()
}

#[test]
fn semantic_tokens_say_what_each_word_is() {
    let mut editor = Editor::on(SOURCE);
    let all = tokens(&mut editor, "semanticTokens/full", json!({}));
    assert_snapshot!(lines(all.chunk_by(|a, b| a.0 == b.0).map(|line| {
        let styles = lines(line.iter().map(|(_, word, style)| format!("{word:16}{style}")));
        format!(
            "{}\n{}",
            SOURCE.lines().nth(line[0].0).unwrap().trim(),
            indented(&styles).trim_end()
        )
    })));
    let range = json!({"start": {"line": 15, "character": 0}, "end": {"line": 17, "character": 0}});
    let some = tokens(&mut editor, "semanticTokens/range", json!({"range": range}));
    assert_eq!(some, Vec::from_iter(all.into_iter().filter(|it| (15..17).contains(&it.0))));
}

#[test]
fn inlay_hints_give_the_types_that_are_not_written() {
    let mut editor = Editor::on(SOURCE);
    // What follows an edited body has moved.
    editor.edit("Main.qs", 0..0, "namespace First { function F() : Unit { } }\n");
    editor.diagnostics();
    editor.replace("Main.qs", "Unit { }", "Unit { let first = [(1, \"\")]; }");
    let hints =
        editor.ask("inlayHint", "Main.qs", json!({"range": editor.whole("Main.qs")})).unwrap();
    let as_edit = |it: &Value| json!({"range": {"start": it["position"], "end": it["position"]}, "newText": format!("«{}»", text(&it["label"]))});
    assert_snapshot!(editor.edited("Main.qs", &Vec::from_iter(items(&hints).iter().map(as_edit))));
}

#[test]
fn blocks_imports_and_comments_fold() {
    let folds = Editor::on(SOURCE).ask("foldingRange", "Main.qs", json!({})).unwrap();
    assert_snapshot!(lines(SOURCE.lines().enumerate().map(|(index, line)| {
        let fold = items(&folds).iter().find(|it| it["startLine"] == index);
        let fold = fold.map(|it| format!("to {} {}", it["endLine"], text(&it["kind"])));
        format!("{:14}{index:2} {line}", fold.unwrap_or_default()).trim_end().to_owned()
    })));
}
