//! The rules on what may be left, inverted, replayed and controlled on, a line for each case.

use insta::assert_snapshot;
use obelus_driver::{CompileOptions, Edition, check};
use obelus_project::{Report, Sources};

fn errors(source: &str) -> Report {
    let options = CompileOptions { edition: Some(Edition::Modern), ..Default::default() };
    let mut report = check(&Sources::from_text("main.qs", source), &options);
    report.diagnostics.retain(|it| it.is_error());
    report
}

/// Puts each case in the place of the `@` of `frame`, and lists its errors with what they point at.
fn verdicts(frame: &str, cases: &[&str]) -> String {
    let mut text = String::new();
    for case in cases {
        let report = errors(&frame.replace('@', case));
        text += &format!("{case}\n");
        for error in &report.diagnostics {
            let place = report.sources.text(error.labels[0].span);
            let fixes =
                String::from_iter(error.fixes.iter().map(|it| format!(" ({})", it.message)));
            text += &format!("    {} at `{place}`: {}{fixes}\n", error.code, error.message);
        }
        if report.diagnostics.is_empty() {
            text += "    accepted\n";
        }
    }
    text
}

#[test]
fn a_jump_stays_in_its_loop_and_in_its_block() {
    let cases = [
        "break;",
        "continue;",
        "for _ in 0..1 { break; continue; return (); }",
        "while { break; true } { }",
        "repeat { continue; } until true fixup { break; }",
        "within { } apply { for _ in 0..1 { break; return (); } }",
        "for _ in 0..1 { within { } apply { continue; } }",
        "for _ in 0..1 { control (q) { break; } }",
        "control (q) { return (); }",
    ];
    assert_snapshot!(verdicts("operation F(q : Qubit) : Unit { @ }", &cases));
}

#[test]
fn only_within_blocks_inside_one_another_count_towards_their_limit() {
    let nested = |depth| "within { ".repeat(depth) + &"} apply { } ".repeat(depth);
    let frame = "operation F() : Unit { @ }";
    let verdict = |case: String| verdicts(frame, &[&case]).split_off(case.len()).trim().to_owned();
    assert_eq!(verdict(nested(12).repeat(3)), "accepted");
    assert_snapshot!(verdict(nested(13)), @"E0409 at `within`: `within` blocks are nested past the limit of 12");
}

#[test]
fn a_condition_takes_qubits_numbers_and_booleans_each_in_its_place() {
    let frame = "operation F(a : Qubit, x : Qubit[], n : Int, flag : Bool, r : Result) : Unit {
        control (@) { }
    }";
    let cases = [
        "(x > 1) == a",
        "a != (x > 1)",
        "flag == a",
        "(not x) == a",
        "-x == a",
        "x == ~~~n",
        "~~~x == 1",
        "x / 2 == 1",
        "x ^ 2 == 1",
        "n % x == 1",
        "x + 1",
        "x + flag == 1",
        "[n]",
        "a == One",
        "a == r",
        "M(a) == One",
    ];
    assert_snapshot!(verdicts(frame, &cases));
}

#[test]
fn a_namesake_of_a_register_type_is_no_register() {
    let cases = [
        "Microsoft.Quantum.Arithmetic { newtype LittleEndian = Int; operation F(x : LittleEndian)",
        "Microsoft.Quantum.Arithmetic { newtype BigEndian = Int; operation F(x : BigEndian)",
        "Std.Control { newtype QNum = Int; operation F(x : QNum)",
    ];
    assert_snapshot!(verdicts("namespace @ : Unit { control (x) { } } }", &cases));
}

#[test]
fn a_block_may_share_only_classical_variables_with_its_condition() {
    let frame =
        "operation F(a : Qubit, x : Qubit[], n : Int, pair : (Qubit, Int), b : Qubit) : Unit {
        @
    }";
    let cases = [
        "control (x == n) { for _ in 1..n { X(b); } }",
        "control (x == n) { for _ in 1..Length(x) { X(b); } }",
        "control (x == n) { X(x[0]); }",
        "control (Std.Canon.Fst(pair)) { let (q, _) = pair; X(q); }",
        "control (a) { let flip = () => X(a); flip(); }",
    ];
    assert_snapshot!(verdicts(frame, &cases));
}

#[test]
fn an_inverted_block_may_loop_and_assign_only_inside_a_classical_expression() {
    let cases = [
        "while false { }",
        "repeat { } until true;",
        "return ();",
        "mutable n = 0; n += 1;",
        "for i in 0..1 { if i == 1 { break; } X(q); }",
        "let n = { mutable sum = 0; for i in 0..3 { if i == 2 { break; } sum += i; } sum };",
        "for i in 0..1 { let n = { for _ in 0..1 { } 1 }; if i == n { continue; } }",
        "let done = X(q);",
        "let result = M(q);",
        "let step : (Qubit => Unit is Adj) = it => { while false { X(it); } }; step(q);",
    ];
    assert_snapshot!(verdicts("operation F(q : Qubit) : Unit is Adj { @ }", &cases));
}

#[test]
fn a_replay_calls_operations_only_as_statements() {
    let cases =
        ["while false { X(q); }", "let done = X(q);", "let result = M(q);", "let n = Length([q]);"];
    let frame = "operation F(q : Qubit) : Unit { body ... { @ } adjoint replay; }";
    assert_snapshot!(verdicts(frame, &cases));
}

#[test]
fn the_offer_of_a_replay_indents_no_line_that_may_be_in_a_string() {
    let is_indented = |statement: &str| {
        let report =
            errors(&format!("operation F() : Unit is Adj {{\n\t{statement}\nreturn ();\n}}"));
        report.diagnostics[0].fixes[0].edits[0].text.contains("\n    return ();")
    };
    for plain in [r#"Message("a"); // b"#, r#"Message($"a");"#, r#"Message("a" + "\"");"#] {
        assert!(is_indented(plain), "{plain}");
    }
    for open in ["Message(\"a\nb\");", "Message(\"a\" + \"b\"); // c", r#"Message($"{"a"}");"#] {
        assert!(!is_indented(open), "{open}");
    }
}

#[test]
fn a_block_that_is_never_closed_gets_no_offer_of_a_replay() {
    for start in ["", "body ... {"] {
        let source = format!("operation F() : Unit is Adj {{ {start} while true {{ }} let a = é");
        let report = errors(&source);
        let refusal = report.diagnostics.iter().find(|it| it.code == "E0406").unwrap();
        assert_eq!(refusal.fixes, [], "{source}");
    }
}
