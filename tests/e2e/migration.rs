//! `obelus migrate`: what it writes, and that the result does what the original did.

use std::fs;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use crate::support::{Folder, distribution, repository};

/// What the command said, and the program's own file as it was written.
fn migrated(name: &str) -> String {
    let source = fs::read(repository().join("tests/e2e/migration").join(name)).unwrap();
    let folder = Folder::new().file(name, source);
    let outcome = folder.run(&format!("migrate {name} -o modern"));
    assert_eq!(distribution(&folder, "modern"), distribution(&folder, name));
    format!("{outcome}--- {name}\n{}", folder.read(&format!("modern/src/{name}")))
}

#[test]
fn old_forms_become_modern_and_keep_their_comments() {
    insta::assert_snapshot!(migrated("old.qs"));
}

#[test]
fn what_2018_converted_unasked_is_written_out() {
    insta::assert_snapshot!(migrated("early.qs"));
}

#[test]
fn what_the_eras_disagree_about_keeps_its_meaning() {
    insta::assert_snapshot!(migrated("eras.qs"));
}

#[test]
fn what_the_qdk_would_misread_is_put_differently() {
    insta::assert_snapshot!(migrated("corners.qs"));
}

#[test]
fn each_keyword_of_the_qdk_may_have_been_a_name() {
    let source = "function Main() : Int {
        let (apply, borrow, export, import, parallel, use, within) = (1, 2, 3, 4, 5, 6, 7);
        return apply + borrow + export + import + parallel + use + within;
    }";
    let folder = Folder::new().file("main.qs", source);
    folder.run("migrate main.qs -o modern").success();
    assert_eq!(folder.run("run modern").success(), "28\n");
}

#[test]
fn a_callee_gets_its_type_where_the_qdk_would_overlook_a_hole() {
    let source = "function Second<'T>(_ : Int, value : 'T) : 'T { value }
    function Main() : (Int, Bool) {
        let pair = Second(0, (_, true));
        pair(3)
    }";
    let folder = Folder::new().file("main.qs", source);
    folder.run("migrate main.qs -o modern").success();
    let text = folder.read("modern/src/main.qs");
    assert!(text.contains("let callee : ((Int, (Int, Bool)) -> (Int, Bool)) = Second;"), "{text}");
    assert_eq!(folder.run("run modern").success(), "(3, true)\n");
}

#[test]
fn the_constructor_of_a_struct_with_one_field_can_be_passed_on() {
    let source = "struct Box<'T> { Item : 'T }
    function Main() : Int {
        let (boxes, boxed) = (Std.Arrays.Mapped(Box, [1, 2]), Box(_));
        boxes[1].Item + boxed(3).Item + (Box)(4).Item
    }";
    let folder = Folder::new().file("main.qs", source);
    folder.run("migrate main.qs -o modern").success();
    assert_eq!(folder.run("check --portable --format short modern").success(), "");
    assert_eq!(folder.run("run modern").success(), "9\n");
}

#[test]
fn control_is_written_out() {
    insta::assert_snapshot!(migrated("control.qs"));
}

#[test]
fn generic_types_get_a_copy_for_each_list_of_arguments() {
    insta::assert_snapshot!(migrated("generics.qs"));
}

fn condition(rng: &mut StdRng, depth: u32) -> String {
    let mut pick = |items: &[&str]| items.choose(rng).unwrap().to_string();
    let comparison = pick(&["==", "!=", "<", "<=", ">", ">="]);
    let number =
        pick(&["x", "y", "x + y", "x * x - y", "(x ^^^ y)", "-x", "x <<< 1", "signed", "0.75 * y"]);
    let other = pick(&["-1", "0", "1", "2", "3L", "n", "4", "y", "x[1]"]);
    let boolean = pick(&["x[0]", "x[1]", "y[0]", "x", "y", "n > 1", "n > 2"]);
    let operator = pick(&["and", "or"]);
    match rng.random_range(0..if depth == 0 { 3 } else { 6 }) {
        0 => format!("{number} {comparison} {other}"),
        1 => format!("{other} {comparison} {number}"),
        2 => boolean,
        3 => format!("not ({})", condition(rng, depth - 1)),
        _ => format!("({}) {operator} ({})", condition(rng, depth - 1), condition(rng, depth - 1)),
    }
}

#[test]
fn random_conditions_mark_the_same_values() {
    let rng = &mut StdRng::seed_from_u64(1);
    for _ in 0..12 {
        let statement = |at: usize| {
            let [first, second] = [(); 2].map(|()| condition(rng, 2));
            format!(
                "control ({first}) {{ X(marks[{at}]); }} else control ({second}) {{ X(marks[{}]); }}",
                at + 1
            )
        };
        let source = format!(
            "import Std.Control.QNum;
            operation Main() : (Int, Int) {{
                use (x, y, marks) = (Qubit[2], Qubit[2], Qubit[8]);
                mutable n = 2;
                let signed = QNum(y, true, 1);
                ApplyToEach(H, x + y);
                {}
                (MeasureInteger(x + y), MeasureInteger(marks))
            }}",
            [0, 2, 4, 6].map(statement).join("\n")
        );
        let folder = Folder::new().file("main.qs", &source);
        folder.run("migrate main.qs -o modern").success();
        assert_eq!(distribution(&folder, "modern"), distribution(&folder, "main.qs"), "{source}");
    }
}

/// These reach nearly all of the classic library, with the items that stand in for intrinsics.
#[test]
fn the_classic_algorithms_pass_their_tests_as_source() {
    let (folder, tests) = (Folder::new(), repository().join("tests/stdlib/algorithms"));
    let tests = shlex::try_quote(tests.to_str().unwrap()).unwrap().into_owned();
    folder.run(&format!("migrate {tests} -o modern")).success();
    let report = folder.run("test modern --seed 1 --timeout 300").success();
    assert!(report.lines().filter(|line| line.starts_with("ok")).count() > 40, "{report}");
}

#[test]
fn the_cases_about_editions_give_the_same_output() {
    let (folder, mut count) = (Folder::new(), 0);
    for entry in fs::read_dir(repository().join("tests/cases/editions")).unwrap() {
        let golden = entry.unwrap().path();
        if golden.extension().is_some_and(|it| it == "out") {
            let source = fs::read_to_string(golden.with_extension("qs")).unwrap();
            let stated = source.lines().find_map(|line| line.strip_prefix("//~ edition "));
            let edition = stated.unwrap_or("auto");
            folder.write("main.qs", &source);
            count += 1;
            folder.run(&format!("migrate main.qs --edition {edition} -o {count}")).success();
            let output = folder.run(&format!("run {count} --seed 1")).success();
            assert_eq!(output, fs::read_to_string(&golden).unwrap(), "{source}");
        }
    }
    assert!(count > 15);
}

const CSPROJ: &str = r#"<Project Sdk="Microsoft.Quantum.Sdk/0.28.302812">REFERENCES</Project>"#;
const REFERENCE: &str =
    r#"<ItemGroup><ProjectReference Include="../Lib/Lib.csproj" /></ItemGroup>"#;

#[test]
fn a_project_takes_its_references_its_tests_and_its_golden_files_along() {
    let folder = Folder::new()
        .file("Lib/Lib.csproj", CSPROJ.replace("REFERENCES", ""))
        .file("Lib/Code.qs", "namespace Lib { @EntryPoint() function Six() : Int { return 6; } }")
        .file("App/App.csproj", CSPROJ.replace("REFERENCES", REFERENCE))
        .file("App/Code.out", "6\n")
        .file(
            "App/Code.qs",
            "namespace App {\r
                open Lib as L;\r
                @EntryPoint() function Start() : Int { return L.Six(); }\r
                operation SixTest() : Unit { Microsoft.Quantum.Diagnostics.Fact(Start() == 6, \"six\"); }\r
            }",
        );
    let [migration, tests] = ["migrate App -o modern", "test modern"].map(|line| folder.run(line));
    let [app, lib] =
        ["Code.qs", "Lib/Code.qs"].map(|name| folder.read(&format!("modern/src/{name}")));
    insta::assert_snapshot!(format!("{migration}{tests}--- App\n{app}--- Lib\n{lib}"));
}

#[test]
fn a_modern_project_keeps_its_settings_and_absorbs_its_dependencies() {
    let manifest = r#"{
        "license": "MIT",
        "lints": [{"lint": "unused-variable", "level": "allow"}, {"lint": "needlessParens", "level": "warn"}],
        "dependencies": {"Tools": {"path": "../tools"}}
    }"#;
    let folder = Folder::new()
        .file("tools/qsharp.json", "{}")
        .file("tools/src/Main.qs", "function Twice(n : Int) : Int { 2 * n }\nexport Twice;\n")
        .file("app/qsharp.json", manifest)
        .file(
            "app/src/Main.qs",
            "// The start.\n\nimport Tools.Twice;\n\nfunction Main(n : Int) : Int { Twice(n) }\n",
        );
    let migration = folder.run("migrate app -o modern");
    assert_eq!(folder.run("run modern --entry 'Main.Main(4)'").success(), "8\n");
    let files = ["qsharp.json", "src/Main.qs", "src/tools/Main.qs", "src/Compat/Start.qs"]
        .map(|name| format!("--- {name}\n{}", folder.read(&format!("modern/{name}"))));
    insta::assert_snapshot!(format!("{migration}{}", files.concat()));
}

#[test]
fn nothing_is_written_over_into_the_original_or_after_an_error() {
    let recursion = "function Deeper<'T>(n : Int, x : 'T) : Int {
        n == 0 ? Length(new 'T[n]) | Deeper(n - 1, (x, x))
    }
    function Main() : Int { Deeper(2, 0) }";
    let folder = Folder::new()
        .file("App/App.csproj", CSPROJ.replace("REFERENCES", REFERENCE))
        .file("Lib/Lib.csproj", CSPROJ.replace("REFERENCES", ""))
        .file("Lib/Code.qs", "namespace Lib {}")
        .file("App/Code.qs", "namespace App { function One2() : Int { return 1; } }")
        .file("taken/notes.txt", "mine")
        .file("broken.qs", "function Main() : Int { true }")
        .file("recursion.qs", recursion);
    let lines = [
        "App -o taken",
        "App -o taken/notes.txt",
        "App -o App/modern",
        "App -o Lib/modern",
        "App -o taken/new/..",
        "broken.qs -o new",
        "recursion.qs -o new",
    ];
    let outcomes =
        lines.map(|line| format!("$ {line}\n{}", folder.run(&format!("migrate {line}"))));
    assert_eq!(folder.read("taken/notes.txt"), "mine");
    assert!(!folder.path("new").exists() && !folder.path("App/modern").exists());
    insta::assert_snapshot!(outcomes.join("\n"));
}
