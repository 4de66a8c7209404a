//! What is typed at a prompt.

use insta::assert_snapshot;
use obelus_ast::{Edition, StmtKind};
use obelus_diagnostics::FileId;
use obelus_grammar::{continues, is_incomplete, parse_fragment};

#[test]
fn a_fragment_mixes_namespaces_items_and_statements() {
    let text = "import A.*; namespace A { function F() : Int { 1 } } let x = F();
        function G() : Unit {} namespace B {} G(); x + 1";
    let (fragment, diagnostics) = parse_fragment(FileId(0), text, Edition::Modern);
    assert_eq!(diagnostics, []);
    let namespaces = fragment.namespaces.iter().map(|namespace| namespace.span);
    let spans = namespaces.chain(fragment.block.stmts.iter().map(|stmt| stmt.span));
    assert_snapshot!(spans.map(|span| &text[span.range()]).collect::<Vec<_>>().join("\n"), @r"
    namespace A { function F() : Int { 1 } }
    namespace B {}
    import A.*;
    let x = F();
    function G() : Unit {}
    G();
    x + 1
    ");
    assert!(matches!(fragment.block.stmts[4].kind, StmtKind::Expr(_)));
}

#[test]
fn only_the_last_statement_may_lack_its_semicolon() {
    let parse = |text: &str| {
        let (fragment, diagnostics) = parse_fragment(FileId(0), text, Edition::Modern);
        (fragment.block.stmts.len(), Vec::from_iter(diagnostics.iter().map(|it| it.code)))
    };
    for last in
        ["let x = 1", "mutable x = 1", "use q = Qubit()", "import A.*", "open A", "set x = 1"]
    {
        assert_eq!(parse(&format!("F(); {last} // done")), (2, vec![]), "{last}");
        assert_eq!(parse(&format!("{last}\nlet y = 2")), (2, vec!["E0102"]), "{last}");
    }
    assert_eq!(parse("{ let x = 1 }").1, ["E0102"]);
    assert_eq!(parse("let x =").1, ["E0101"]);
}

#[test]
fn unfinished_input_is_told_from_complete_and_wrong_input() {
    #[rustfmt::skip]
    let unfinished = [
        "F(1,", "[1, 2", "if a {", "\"two\nlines", "Message($\"{1 +", "Message(\"a;", "1 +", "a ?",
        "let x =", "import A.B,", "x ->", "@Test()", "/// Adds.", "F();\n/// Adds.\n", "internal",
        "function F() : Int", "operation F(", "struct Pair", "namespace A", "for i in 0..3",
        "if a {} else", "within {}", "within {} apply", "repeat {}", "repeat {} until",
        "repeat {} until a fixup", "using (q = Qubit())", "function F() : Unit {\n let = 1;",
    ];
    #[rustfmt::skip]
    let finished = [
        "", "// note", "1 + 2", "let x = 1", "let r = 1...", "import A.*", "use q = Qubit()", "x!",
        "if a {}", "repeat {} until a", "within {} apply {}", "\"{\"", "F(); /// note",
        "/// Adds.\nfunction F() : Unit {}", "F(1 2", "let = (", "1 + )", "}", "} {", "a & (",
        "let = \"a",
    ];
    for text in unfinished {
        assert!(is_incomplete(text), "{text}");
    }
    for text in finished {
        assert!(!is_incomplete(text), "{text}");
    }
}

#[test]
fn some_lines_can_only_continue_a_statement() {
    let lines = ["else {", "  elif a {", "fixup{", "elsewhere();", "// else", "", "if a {"];
    assert_eq!(lines.map(continues), [true, true, true, false, false, false, false]);
}
