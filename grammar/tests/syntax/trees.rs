//! The trees of valid programs, above all where the editions disagree.

use insta::assert_snapshot;
use obelus_ast::Edition::{self, Classic, Modern};
use obelus_diagnostics::{Report, SourceMap, render};

use crate::{errors, parse};

fn outline(statements: &str, edition: Edition) -> String {
    let text = format!("operation F() : Unit {{ {statements} }}");
    assert_eq!(errors(&text), []);
    let printed = obelus_ast::print(&parse(&text, edition).0);
    printed.lines().skip(3).map(|line| format!("{}\n", &line[4..])).collect()
}

/// The outline without its indentation and parentheses, which still fixes the shape of the tree.
fn shape(expr: &str, edition: Edition) -> Vec<String> {
    let outline = outline(expr, edition);
    outline.lines().map(str::trim).filter(|&node| node != "Paren").map(String::from).collect()
}

#[test]
fn precedence_is_the_same_in_both_editions() {
    for (bare, grouped) in [
        ("-a ^ b", "-(a ^ b)"),
        ("a ^ -b ^ c", "a ^ (-(b ^ c))"),
        ("a &&& b == c", "(a &&& b) == c"),
        ("p == a < b", "p == (a < b)"),
        ("a or b and not c", "a or (b and (not c))"),
        ("a ||| b ^^^ c &&& d <<< e + f * g", "a ||| (b ^^^ (c &&& (d <<< (e + (f * g)))))"),
        ("a - b - c", "(a - b) - c"),
        ("a..c ? x | y", "a..(c ? x | y)"),
        ("a w/ i <- c ? x | y", "a w/ i <- (c ? x | y)"),
        ("a w/ i <- x w/ j <- y", "(a w/ i <- x) w/ j <- y"),
        ("x -> y -> x + y", "x -> (y -> (x + y))"),
        ("Adjoint a[0]!(q)", "(Adjoint (a[0]!))(q)"),
        ("F(a < b, c > (d))", "F((a < b), (c > d))"),
        ("w/2", "w / 2"),
    ] {
        for edition in [Classic, Modern] {
            assert_eq!(shape(bare, edition), shape(grouped, edition), "{bare}");
        }
    }
}

#[test]
fn the_edition_picks_the_tree() {
    for (bare, classic, modern) in [
        ("c ? a | b w/ i <- v", "(c ? a | b) w/ i <- v", "c ? a | (b w/ i <- v)"),
        ("c ? a | b..d", "(c ? a | b)..d", "c ? a | (b..d)"),
        ("Adjoint f(a)(b)", "(Adjoint (f(a)))(b)", "((Adjoint f)(a))(b)"),
    ] {
        assert_eq!(shape(bare, Classic), shape(classic, Classic), "{bare}");
        assert_eq!(shape(bare, Modern), shape(modern, Modern), "{bare}");
    }
    assert_eq!(shape("(x,)", Classic), ["Name x"]);
    assert_eq!(shape("(x,)", Modern), ["Tuple", "Name x"]);
}

#[test]
fn words_of_one_era_remain_names() {
    let names = "let (use, using, control, import, apply, within, parallel, size) = w;";
    assert_snapshot!(outline(&format!("{names} control(q); control (q) {{ using(q); }}"), Modern));
}

#[test]
fn literals() {
    let numbers = "0x1F, 0o17, 0b11, 1_000, 7L, 7l, 1., .5, 1.e2, 1e3i, 9223372036854775808";
    assert_snapshot!(outline(&format!(r#"[{numbers}, 1..2, "a\n\"", $"\{{{{x}}}}"]"#), Modern));
}

#[test]
fn deprecated_forms_name_their_successors() {
    let text = "namespace A {
        operation F(op : (Qubit => () : Adjoint, Controlled)) : () {
            body {
                using (qs = Qubit[2]) {
                    for (q in qs) { if (!a && b || c) { G(new Int[2], [1; 2]); } }
                }
            }
            adjoint auto
        }
    }";
    let (tree, diagnostics) = parse(text, Classic);
    let mut sources = SourceMap::default();
    sources.add("a.qs", text);
    let shown = render::human(&[Report { sources: &sources, diagnostics: &diagnostics }], false);
    assert_snapshot!(shown + &obelus_ast::print(&tree));
}

#[test]
fn the_first_sign_of_an_edition_decides() {
    for (inside, edition, is_strong) in [
        ("import Std.Math.*; function F() : Bool { return a && b; }", Modern, true),
        ("operation F() : Unit { using (q = Qubit()) { x = 1; } }", Classic, true),
        ("open Microsoft.Quantum.Canon; function F() : Int { 1 }", Modern, true),
        ("open Microsoft.Quantum.Canon; open Std.Control; // import A;\n", Classic, false),
        ("@EntryPoint() operation F() : Unit { using(1); }", Classic, false),
        ("@EntryPoint() operation F() : Unit { H(q); }", Modern, false),
    ] {
        let guess = obelus_grammar::guess_edition(&format!("namespace A {{ {inside} }}"));
        assert_eq!((guess.edition, guess.is_strong), (edition, is_strong), "{inside}");
    }
}

#[test]
fn a_long_file_keeps_its_namespaces_whole_and_its_mistakes_in_place() {
    let items = String::from_iter((0..3000).map(|at| format!("function F{at}() : Unit {{}}\n")));
    let text = format!("namespace A {{\n{items}}}\nnamespace B {{\n{items}}}\n");
    for (text, mistakes) in [(text.clone(), 0), (text.replace("F1500() : Unit", "F1500()"), 2)] {
        let (tree, diagnostics) = parse(&text, Modern);
        let shape = tree.namespaces.iter().map(|it| (it.items.len(), it.span.range().len() + 1));
        assert_eq!(Vec::from_iter(shape), [(3000, text.len() / 2); 2]);
        assert_eq!(diagnostics.len(), mistakes);
    }
}
