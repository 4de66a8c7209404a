//! `obelus repl` on a pipe.

use crate::support::{Folder, Outcome};

fn piped(folder: &Folder, arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
    folder.pipe(&format!("repl --seed 1 {arguments}"), input)
}

fn transcript(input: &str) -> String {
    format!("{input}\n\n{}", piped(&Folder::new(), "", input))
}

#[test]
fn declarations_variables_and_qubits_last() {
    insta::assert_snapshot!(transcript(
        "use (a, b) = (Qubit(), Qubit());
H(a); CNOT(a, b)
:state
operation Bit(q : Qubit) : Int { M(q) == One ? 1 | 0 }
mutable total = Bit(a)
total -= Bit(b);
total
Sqrt(16.0)
:vars
:release
DumpMachine()
:quit
Message(\"never\")"
    ));
}

#[test]
fn a_later_declaration_hides_an_earlier_one() {
    insta::assert_snapshot!(transcript(
        "function F() : Int { 1 }
function G() : Int { F() }
function F() : String { \"new\" }
(F(), G())
struct S { A : Int }
let old = S(1);
struct S { B : Bool }
(old.A, S(true).B)
let F = 3;
F
function F() : Int { 4 }
F()
namespace N { function H() : Int { 5 } }
namespace N { function H() : Int { 6 } function I() : Int { 7 } }
let I = 0;
import N.I;
(N.H(), I())
namespace N { function J() : Int { 8 } export J; }
namespace N { function J() : Int { 9 } export J; }
N.J()
[old, S(true)]
function Sees() : S { old }"
    ));
}

#[test]
fn an_input_may_take_several_lines() {
    insta::assert_snapshot!(transcript(
        "/// Doubles.
@Config(Unrestricted)
function Twice(n : Int)
    : Int
{
    let brace = \"}\";

    2 * n
}
if Twice(1) == 3 {
    Message(\"wrong\");
}
// Still the same statement.
else {
    Message(\"right\");
}
let sum = 1 +
    2
    + 3
-sum
mutable n = 0; n = 5
    - 2;
n
use q = Qubit()
{
    Message(\"inside\");
}
n
- 1;
[1,
 2]
function Unfinished() : Unit {"
    ));
}

#[test]
fn a_sign_starts_a_statement_after_one_that_has_ended() {
    let input = "function F() : Int { Message(\"called\"); 1 }\n-F();\nlet a = 2;\n-a; a";
    assert_eq!(piped(&Folder::new(), "", input).success(), "called\n2\n");
}

#[test]
fn a_variable_is_suggested_only_where_a_value_is_wanted() {
    let is_suggested = |input: &str| {
        let outcome = piped(&Folder::new(), "", format!("let Foo = 1;\n{input}"));
        assert_eq!(outcome.code, 1);
        outcome.stderr.contains("the variable `Foo`")
    };
    assert!(is_suggested("function F() : Int { Foo }"));
    for input in ["open Foo;", "function F(x : Foo) : Unit {}"] {
        assert!(!is_suggested(input), "{input}");
    }
}

#[test]
fn errors_leave_the_variables_and_the_qubits_usable() {
    insta::assert_snapshot!(transcript(
        "use q = Qubit(); mutable count = 1;
function Lost() : Unit {} count = 2; X(q); cuont
Lost()
count = 3; X(q); for i in 0..2 { count += 1; use t = Qubit(); H(t); fail \"stop\"; } let late = 1;
late
return count;
:stat
exit
function Grow<'T>(x : 'T) : Int { Grow((x, x)) } function count() : Unit {} Grow(1)
:load absent.qs
(count, M(q))
:state"
    ));
}

#[test]
fn operations_in_variables_keep_the_functors_that_they_can_have() {
    insta::assert_snapshot!(transcript(
        "let (gates, mixed, chosen) = ([H, X], [H, Reset], true ? S | T);
let (plain, measures, returns) = (q => H(q), q => { let _ = M(q); }, q => { H(q); 1 });
let loops = q => { mutable n = 0; while n < 1 { H(q); n += 1; } };
let maker = angle -> (q => Rx(angle, q));
let takes = (op, q) => { op(q); H(q); }; use q = Qubit(); takes(X, q); Reset(q);
Adjoint gates[0](q); Adjoint plain(q); Adjoint (maker(1.0))(q); maker(1.0)(q); M(q)
:vars"
    ));
}

#[test]
fn a_project_gives_its_items() {
    let folder = Folder::new()
        .file("qsharp.json", "{}")
        .file("src/Lib.qs", "import Std.Logical.*; function Max(a : Int) : Int { a + 1 }")
        .file("more.qs", "let loaded = Lib.Max(2);\r\nloaded");
    let input = "\u{FEFF}(Max(1), Xor(true, true))\r\n:load more.qs\r\n:reset\r\n:vars\r\nMax(3)";
    assert_eq!(piped(&folder, "", input).success(), "(2, false)\n3\n4\n");
    folder.write("more.qs", "\n1 / 0");
    assert!(piped(&folder, "", ":load more.qs").stderr.contains("more.qs:2:"));
    folder.write("src/Broken.qs", "function F() : Int { true }");
    let refused = piped(&folder, "src/Lib.qs", "1");
    assert!(refused.code == 1 && refused.stdout.is_empty() && refused.stderr.contains("E0301"));
}

#[test]
fn classic_qsharp_follows_its_own_rules() {
    let input = "using (q = Qubit()) { X(q); let _ = M(q); }\nMicrosoft.Quantum.Math.PI() > 3.0";
    assert_eq!(piped(&Folder::new(), "--edition classic", input).success(), "true\n");
    assert_eq!(piped(&Folder::new(), "--edition modern", input).code, 3);
}

/// Each answer must come before the next line is sent, too.
#[cfg(unix)]
#[test]
fn ctrl_c_stops_only_the_run() {
    use std::io::{BufRead, BufReader, Write};
    use std::process::Stdio;

    let folder = Folder::new();
    let mut command = folder.command("repl --backend dense --timeout 60");
    let streams = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = streams.spawn().unwrap();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut lines = BufReader::new(stdout).lines();
    let mut ask = |input: &str| {
        writeln!(stdin, "{input}").unwrap();
        lines.next().unwrap().unwrap()
    };
    let start =
        "use qs = Qubit[16]; mutable n = 7; H(qs[0]); for q in Rest(qs) { CNOT(qs[0], q); } n";
    assert_eq!(ask(start), "7");
    let endless = "{ Message(\"go\"); while true { n += 1; for q in qs { Rz(0.1, q); } } }";
    assert_eq!(ask(endless), "go");
    folder.shell(&format!("kill -INT {}", child.id())).success();
    assert_eq!(ask("(n, Count(r -> r == One, MResetEachZ(qs)) % 16)"), "(7, 0)");
    drop(stdin);
    let ended = child.wait_with_output().unwrap();
    assert!(String::from_utf8(ended.stderr).unwrap().contains("the run was interrupted"));
    assert_eq!(ended.status.code(), Some(3));
}
