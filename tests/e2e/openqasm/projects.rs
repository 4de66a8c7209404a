//! A file of OpenQASM as an operation that Q# names.

use super::HEADER;
use crate::support::Folder;

fn project(main: &str) -> Folder {
    Folder::new()
        .file("qsharp.json", "{}")
        .file("src/Main.qs", main)
        .file("src/Main.qasm", "a stray export")
        .file("src/Turn.qasm", format!("{HEADER}input float use; qreg a[2]; creg unused[2]; qubit b; rx(use) a[1]; cx a[1], b;"))
        .file("src/Parts/Read.qasm", format!("{HEADER}qubit[2] q; bit[2] c = measure q; bit d = c[1]; int n = 3;"))
        .file("src/Broken.qasm", format!("{HEADER}qubit q;\nflip q;"))
}

#[test]
fn it_takes_its_inputs_and_then_its_registers() {
    let main = "import Parts.Read.Read;
        operation Main() : (Result, (Result[], Result)) {
            use (a, b) = (Qubit[2], Qubit());
            Turn(Std.Math.PI(), a, b);
            let found = (M(b), Read(a));
            Controlled Adjoint Turn.Turn([], (Std.Math.PI(), a, b));
            found
        }";
    assert_eq!(project(main).run("run").success(), "(One, ([Zero, One], One))\n");
}

#[test]
fn it_is_read_only_for_a_name_that_means_nothing_else() {
    let folder = project("operation Main() : Int { Broken() } function Broken() : Int { 3 }");
    assert_eq!(folder.run("run").success(), "3\n");
    assert_eq!(folder.run("check").stderr, "checked 1 program: 0 errors, 0 warnings\n");
    let entry = "{ use qs = Qubit[2]; Read(qs) }";
    assert_eq!(folder.run(&format!("run --entry '{entry}'")).success(), "([Zero, Zero], Zero)\n");
    assert_eq!(folder.pipe("repl .", entry).success(), "([Zero, Zero], Zero)\n");
}

#[test]
fn errors_point_into_the_file_that_has_them() {
    let calls = ["Broken(qs[0])", "Turn(1.0, qs)", "Adjoint Read(qs)", "Read(qs)"];
    let run = |call| {
        project(&format!(
            "operation Main() : Unit {{\n    use qs = Qubit[3];\n    let _ = {call};\n}}"
        ))
        .run("run --seed 1")
        .stderr
    };
    insta::assert_snapshot!(calls.map(run).join("\n"));
}

#[test]
fn no_fix_is_made_in_a_file_that_was_only_named() {
    let folder =
        project("operation Main() : Unit { Late(); }").file("src/Late.qasm", "qubit q\nreset q;");
    let found = folder.run("check --format json").json();
    assert_eq!(found["diagnostics"][0]["fixes"], serde_json::json!([]), "{found}");
    assert_eq!(folder.run("check --fix --unsafe-fixes").code, 1);
    assert_eq!(folder.read("src/Late.qasm"), "qubit q\nreset q;");
}

#[test]
fn it_joins_loose_files_and_serves_a_dependent() {
    let folder = project("export Turn;")
        .file("user/qsharp.json", r#"{"dependencies": {"Lib": {"path": ".."}}}"#)
        .file("user/src/Main.qs", "operation Main() : Result { use q = Qubit[3]; Lib.Turn(3.141592653589793, q[0..1], q[2]); MResetEachZ(q)[2] }")
        .file("loose.qs", "operation Main() : Result[] { use q = Qubit[2]; let (c, _) = Read(q); c }");
    assert_eq!(folder.run("run user").success(), "One\n");
    assert_eq!(folder.run("run loose.qs src/Parts/Read.qasm").success(), "[Zero, Zero]\n");
}
