//! What an unfinished statement has stays in the tree.

use insta::assert_snapshot;
use obelus_ast::Edition;
use obelus_diagnostics::FileId;

use crate::{errors, parse};

fn outline(text: &str) -> String {
    assert_eq!(errors(text).len(), 1, "{text}: {:?}", errors(text));
    obelus_ast::print(&parse(text, Edition::Modern).0)
}

#[test]
fn what_is_missing_is_an_error_node_or_an_empty_name() {
    let show = |statement| {
        let outline = outline(&format!("function F() : Unit {{\n{statement}\nlet next = 0;\n}}"));
        let nodes = outline.lines().skip(3).take_while(|line| !line.contains("next"));
        let nodes = String::from_iter(nodes.map(|node| format!("{}\n", &node[4..])));
        format!("{statement}\n{nodes}")
    };
    let statements = [
        "Foo(1 + true, p.);",
        "p::",
        "let x = Std.Math.",
        "F(a, , b);",
        "xs[] + 1;",
        "let x : Int",
        "let x = a ? b;",
        "F(G(a, b);",
        "let x = (1 + xs[0",
        "use (a, b) = (Qubit(), Qubit(",
        "if x == { X(q); }",
        "repeat {} until (a;",
        "repeat { X(q); }",
        "within { H(q); }",
        "if F().",
        "[0, size = 3;",
        "xs[0 = 1;",
        "use (a, b = (Qubit(), Qubit());",
    ];
    assert_snapshot!(statements.map(show).join("\n"));
}

#[test]
fn a_statement_that_is_cut_off_anywhere_gives_one_error_and_keeps_its_start() {
    for statement in [
        "let x = Kept(1 + -p.First, [a, b::c][i..2], f ? (1, 2) | Adjoint G(q));",
        "set xs w/= Kept(Std.Math.PI() * 2.0) <- ys[0][1] ^ 2;",
    ] {
        let start = "function F() : Unit {\n";
        let text = format!("{start}{statement}}}");
        let kept = text.find("Kept(").unwrap() as u32 + 4;
        let tokens = obelus_grammar::tokenize(FileId(0), &text).unwrap();
        let ends = tokens.iter().map(|token| token.span.end).filter(|&end| end > kept);
        for end in ends.take_while(|&end| end as usize + 3 < text.len()) {
            for after in ["\n}", ";\nNext();\n}", "\nlet next = 0;\n}"] {
                let text = format!("{}{after}", &text[..end as usize]);
                let tree = obelus_ast::print(&parse(&text, Edition::Modern).0);
                assert!(errors(&text).len() <= 1 && tree.contains("Kept"), "{text}\n{tree}");
            }
        }
    }
}
