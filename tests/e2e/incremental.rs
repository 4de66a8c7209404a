//! A workspace that has followed random edits knows what a fresh one knows.

use obelus::workspace::{FileId, Workspace};
use rand::prelude::*;

const SHAPES: &str = r#"import Std.Arrays.*;
import Std.Math.Sqrt;
import Std.Convert.*;
/// The length.
function Norm(p : Point) : Double { let square = p.X * p.X + p.Y * p.Y; Sqrt(square) }
operation Spread(qs : Qubit[]) : Unit is Adj + Ctl {
    within { H(Head(qs)); } apply { for q in Rest(qs) { Plain(q); Turn(q); } }
}
function Twice<'T>(step : 'T -> 'T, start : 'T) : 'T {
    struct Inner { Count : Int }
    import Std.Math.AbsI;
    function Helper(inner : Inner) : Int { AbsI(inner.Count) }
    mutable unused = Helper(new Inner { Count = 1 });
    step(step(start))
}

struct Point {
    /// To the right.
    X : Double,
    Y : Double
}
@Config(Base)
// Never built.
function LeftOut() : Int { 1 }
operation Plain(q : Qubit) : Unit is Adj + Ctl { control (q) { } }
operation Turn(q : Qubit) : Unit {
    body ... { S(q); }
    adjoint ... { Adjoint S(q); }
    controlled auto;
}
operation Rigid(q : Qubit) : Unit { Reset(q); }
"#;

const USER: &str = r#"// The start.
operation Main() : Double {
    use qs = Qubit[2];
    Shapes.Spread(qs);
    let text = $"{Shapes.Twice(x -> x + 1, 0)} ü";
    Shapes.Norm(new Shapes.Point { X = 3.0, Y = 4.0 })
}
function Last() : Int { let values = [1, 2]; values[0] }
"#;

/// Its edition is only a weak guess, and an edit may make the other one the better.
const UNSURE: &str = "namespace Unsure {
    open Microsoft.Quantum.Intrinsic;
    operation First(q : Qubit) : Unit { H(q); }
    operation Second(q : Qubit) : Int {
        repeat { let r = M(q); } until true;
        return 1;
    }
    function Third() : Unit { Message(\"third\"); }
}
";

const STATEMENTS: [&str; 14] = [
    "let fresh = 1;",
    "let wrong : Int = true;",
    "Nrom(1);",
    "let x = ;",
    "let p = new Point { X = 1.0, Y = 2.0 }; let y = p.;",
    "let rigid = Adjoint Shapes.Rigid;",
    "let converted = IntAsDouble(1);",
    "import Std.Logical.*;",
    "function Nested(a : Int) : Int { a / 0 }",
    "let each = ApplyToEach(H, _);",
    "mutable n = 0; repeat { let k = 1; } until k == 1;",
    "let pair = (1,);",
    "\n\n",
    "// A comment: é }\n",
];
const LINES: [&str; 4] = ["\n", "  // A remark: ' \"\n", "/// Documented.\n", "//"];
const JUNK: [&str; 14] =
    ["{", "}", "(", ")", "\"", ";", " ", "x", "1", ".", "//", "$\"{", "é", "function "];

fn edited(text: &str, original: &str, random: &mut StdRng) -> String {
    let places = |marks: &[char]| Vec::from_iter(text.match_indices(marks).map(|(at, _)| at + 1));
    let anywhere = text.floor_char_boundary(random.random_range(0..=text.len()));
    let mut text_after = text.to_owned();
    match random.random_range(0..13) {
        0..6 => {
            let at = *places(&['{', ';']).choose(random).unwrap_or(&0);
            text_after.insert_str(at, STATEMENTS.choose(random).unwrap());
        }
        6 => text_after.insert_str(anywhere, JUNK.choose(random).unwrap()),
        7 => text_after.replace_range(anywhere..text.ceil_char_boundary(anywhere + 3), ""),
        8..11 => {
            let at = *places(&['\n']).choose(random).filter(|_| anywhere % 9 > 0).unwrap_or(&0);
            text_after.insert_str(at, LINES.choose(random).unwrap());
        }
        _ => text_after = original.to_owned(),
    }
    text_after
}

/// All that a caller can learn from it.
fn knowledge(workspace: &mut Workspace, files: &[(&str, String)], step: usize) -> String {
    let analysis = workspace.analysis();
    let mut all =
        format!("{}\n{:#?}\n{:#?}\n", analysis.report(), analysis.diagnostics(), analysis.uses());
    for (file, (_, text)) in (0..).map(FileId).zip(files) {
        for offset in (step % 13..text.len()).step_by(13).map(|it| it as u32) {
            let answers = (analysis.definition_at(file, offset), analysis.type_at(file, offset));
            all += &format!("{offset}: {answers:?}\n");
        }
    }
    if let Ok(program) = workspace.program() {
        all.extend(
            program.hir.callables().filter(|it| !it.from_library).map(|it| format!("{it:?}\n")),
        );
    }
    all
}

/// Gives how many of the edits were followed without reading all declarations again.
fn follow_edits(originals: &[(&'static str, &str)], seed: u64, edits: usize) -> usize {
    let open = |files: &[(&str, String)]| {
        let mut workspace = Workspace::new();
        files.iter().for_each(|(name, text)| _ = workspace.set_text(name, text).unwrap());
        workspace
    };
    let mut files: Vec<_> = originals.iter().map(|&(name, text)| (name, text.to_owned())).collect();
    let (mut workspace, mut random, mut followed) = (open(&files), StdRng::seed_from_u64(seed), 0);
    assert!(!workspace.analysis().report().has_errors(), "{}", workspace.analysis().report());
    for step in 0..edits {
        let before = workspace.times_declared();
        for _ in 0..*[1, 1, 1, 2].choose(&mut random).unwrap() {
            let index = random.random_range(0..files.len());
            let (name, text) = &mut files[index];
            let last = std::mem::replace(text, edited(text, originals[index].1, &mut random));
            workspace.set_text(*name, text).unwrap();
            // Undoing keeps a good share of the texts free of errors.
            if random.random_bool(0.3) {
                workspace.analysis();
                *text = last;
                workspace.set_text(*name, text).unwrap();
            }
        }
        let [kept, fresh] =
            [&mut workspace, &mut open(&files)].map(|it| knowledge(it, &files, step));
        let difference = kept.lines().zip(fresh.lines()).find(|(kept, fresh)| kept != fresh);
        assert!(kept == fresh, "seed {seed}, step {step}: {difference:#?}\n{files:#?}");
        followed += usize::from(workspace.times_declared() == before);
    }
    followed
}

#[test]
fn edits_of_several_files_give_what_a_fresh_analysis_gives() {
    let files = [("Shapes.qs", SHAPES), ("User.qs", USER)];
    let followed: usize = (0..40).map(|seed| follow_edits(&files, seed, 12)).sum();
    assert!(followed > 100, "only {followed} of 480 edits were incremental");
}

#[test]
fn edits_under_a_guessed_edition_give_what_a_fresh_analysis_gives() {
    let followed: usize =
        (0..40).map(|seed| follow_edits(&[("Unsure.qs", UNSURE)], seed, 10)).sum();
    assert!(followed > 60, "only {followed} of 400 edits were incremental");
}

#[test]
fn an_error_that_points_at_a_moved_declaration_rechecks_one_body() {
    let text = |call: &str| {
        format!("namespace N {{ function F() : Unit {{ {call}; }} function G() : Unit {{}} }}")
    };
    let mut workspace = Workspace::new();
    let mut recheck = |call: &str| {
        workspace.set_text("N.qs", &text(call)).unwrap();
        let codes = Vec::from_iter(workspace.analysis().diagnostics().iter().map(|it| it.code));
        (codes, workspace.times_declared())
    };
    // The first error has the other edition read.
    let (_, before) = recheck("let _ = 1 + true");
    assert_eq!(recheck("G()"), (vec![], before));
    assert_eq!(recheck("G(1, 2)"), (vec!["E0302"], before));
}

#[test]
fn comments_and_blank_lines_between_declarations_recheck_nothing() {
    let mut workspace = Workspace::new();
    let mut recheck = |gap: &str| {
        let text = format!("function F() : Unit {{}}\n{gap}function G() : Int {{ true }}\n");
        workspace.set_text("N.qs", &text).unwrap();
        let span = workspace.analysis().diagnostics()[0].span().unwrap();
        (text[span.range()].to_owned(), workspace.times_declared())
    };
    let before = recheck("");
    for gap in ["\n", "\n    \n", "\n/// Fails\n", "\n/// Fails, sadly.\n// é\n", ""] {
        assert_eq!(recheck(gap), before, "{gap}");
    }
    assert_ne!(recheck("internal\n"), before);
}

#[test]
fn an_import_goes_below_a_comment_that_a_blank_line_has_parted_from_the_first_item() {
    let mut workspace = Workspace::new();
    let places = ["// Top\n", "// Top\n\n"].map(|top| {
        workspace.set_text("N.qs", &format!("{top}function F() : Double {{ PI() }}")).unwrap();
        workspace.analysis().diagnostics()[0].fixes[0].edits[0].span.start
    });
    assert_eq!(places, [0, 8]);
}
