//! The fix of a syntax error gives text that parses.

use insta::assert_snapshot;

use crate::errors;

/// The fix of the one error of `text`, and the text after it.
fn fix(text: &str) -> (String, String) {
    let [error] = &errors(text)[..] else { panic!("{text}: {:?}", errors(text)) };
    let mut fix = error.fixes.first().unwrap_or_else(|| panic!("no fix for {text}")).clone();
    fix.edits.sort_by_key(|edit| edit.span);
    let mut fixed = text.to_string();
    fix.edits.iter().rev().for_each(|edit| fixed.replace_range(edit.span.range(), &edit.text));
    assert_eq!(errors(&fixed), [], "{fixed}");
    (format!("{}: {}", if fix.is_safe { "safe" } else { "guess" }, fix.message), fixed)
}

fn show(texts: &[&str], before: &str, after: &str) -> String {
    let show = |text: &&str| {
        let (fix, fixed) = fix(&format!("{before}{text}{after}"));
        format!("{text}\n  ↓ {fix}\n{}\n", &fixed[before.len()..fixed.len() - after.len()])
    };
    texts.iter().map(show).collect::<Vec<_>>().join("\n")
}

#[test]
fn statements() {
    let statements = [
        "H(q)",
        "H(Head(qs);",
        "CNOT(a, qs[0);",
        "if a {} else if b {}",
        "if a {} else (b) {}",
        "var x = 1;",
        "const x = 1;",
        "throw \"no\";",
        "let mut x = 1;",
        "let x := 1;",
        "let x = 2 ** 3;",
        "let x = a ? b : c;",
        "let p = new Pair(1, 2);",
        "if a = 1 {}",
        "retrun 1;",
        "return;",
        "use q;",
        "adjoint T(q);",
        "let body = 1; F(body, body + 1);",
        "let x = −1;",
        "Message('hello');",
        "# note",
    ];
    assert_snapshot!(show(&statements, "operation F() : Unit {\n    ", "\n    Next();\n}\n"));
}

#[test]
fn declarations_and_braces() {
    let files = [
        "operation F() {}",
        "operation F() -> Unit {}",
        "operation F : Unit {}",
        "operation F() : Unit is Adjoint {}",
        "operation F() : Unit is Adj, Ctl {}",
        "operation F() : Unit { body (...) {} adjoint auto }",
        "fn F() : Unit {}",
        "public function F() : Unit {}",
        "@EntryPoint",
        "using Std.Math;",
        "open Std.Math.*;",
        "operation F() : Unit {\n    if a {\n        X(q); // flip\n    H(q);\n}",
        "operation F() : Unit {\n    if a\n        X(q);\n    }\n}",
        "operation F() : Unit {} }",
    ];
    let unfinished = ["operation F() : Unit {\n    if a {\n        X(q);"];
    assert_snapshot!(
        show(&files, "", "\nfunction Next() : Unit {}\n") + "\n" + &show(&unfinished, "", "\n")
    );
}
