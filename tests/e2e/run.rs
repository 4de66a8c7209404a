//! What `obelus run` prints.

use crate::support::{run_in_repository, run_source};

const FAILING: &str = "function Third(items : Int[]) : Int {
    items[2]
}

operation Main() : Int {
    Message(\"before\");
    Third([1, 2])
}
";

#[test]
fn a_histogram_and_a_distribution() {
    let outcomes =
        ["--shots 100 --seed 1", "--exact", "--exact --format json", "--shots 3 --each --seed 2"]
            .map(|flags| {
                run_in_repository(&format!("run docs/examples/bell.qs {flags}")).to_string()
            });
    insta::assert_snapshot!(outcomes.join("\n"));
}

#[test]
fn a_failure_has_its_line_and_its_stack() {
    let outcomes = ["text", "json"]
        .map(|it| run_source(FAILING, &format!("run main.qs --seed 1 --format {it}")).to_string());
    insta::assert_snapshot!(outcomes.join("\n"));
}

#[test]
fn samples_do_not_depend_on_the_threads() {
    let source = "operation Main() : Int {
        use qs = Qubit[6];
        mutable total = 0;
        for round in 1..12 {
            ApplyToEach(Ry(0.9, _), qs);
            ApplyCNOTChain(qs);
            total += MResetZ(qs[round % 6]) == One ? 1 | 0;
        }
        ResetAll(qs);
        total
    }";
    let sample = |threads| {
        run_source(source, &format!("run main.qs --shots 20000 --seed 3 --threads {threads}"))
            .success()
    };
    assert_eq!(sample(1), sample(3));
}

#[test]
fn parameters_are_flags() {
    let source = "/// # Summary
        /// Repeats a word.
        @EntryPoint()
        function Echo(nTimes : Int, word : String, loud : Bool) : String[] {
            [loud ? word + \"!\" | word, size = nTimes]
        }";
    let outcomes = ["--n-times 2 --word hi --loud", "--help", "--n-times two --word hi"]
        .map(|flags| run_source(source, &format!("run main.qs -- {flags}")).to_string());
    insta::assert_snapshot!(outcomes.join("\n"));
}

#[test]
fn the_ir_shows_gates_and_conditions() {
    let source = "operation Main() : Result {
    use (x, t) = (Qubit[2], Qubit());
    for q in x { H(q); }
    control (x > 1) { X(t); }
    ResetAll(x);
    MResetZ(t)
}";
    insta::assert_snapshot!(run_source(source, "build main.qs --emit ir").success());
}

#[test]
fn a_users_intrinsic_may_be_a_gate_of_qir() {
    let source = "operation __quantum__qis__x__body(q : Qubit) : Unit { body intrinsic; }
        operation Main() : Result { use q = Qubit(); __quantum__qis__x__body(q); MResetZ(q) }";
    assert_eq!(run_source(source, "run main.qs").success(), "One\n");
}

#[test]
fn a_negative_number_in_any_form_is_an_item_of_an_array() {
    let source = "function Main(xs : Double[], r : Range[], word : String) : String { $\"{xs} {r} {word}\" }";
    let outcome =
        run_source(source, "run main.qs -- --word --xs --xs 0.1 -1e-05 -.5 -inf -r -2..2");
    assert_eq!(outcome.success(), "[0.1, -0.00001, -0.5, -inf] [-2..2] --xs\n");
}
