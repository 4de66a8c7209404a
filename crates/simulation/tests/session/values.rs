//! Values that go in and out of a session.

use insta::assert_snapshot;
use obelus_ir::Calls;
use obelus_simulation::{Global, Input, Output, Runner};
use obelus_vm::{Code, Options, Struct, StructType, Value};

use crate::script::{Script, describe};

const SOURCE: &str = "
    operation DoMake() : (Qubit, ((Qubit[], Qubit) => Unit is Adj), Qubit) {
        use (c, q) = (Qubit(), Qubit());
        let angle = Std.Math.PI() / 3.0;
        let turn : Qubit => Unit is Adj + Ctl = Ry(angle, _);
        let gone = { use t = Qubit(); t };
        (q, Controlled Adjoint turn, gone)
    }
    operation DoApply(q : Qubit, op : (Qubit[], Qubit) => Unit is Adj) : Unit { Adjoint op([], q); }
    operation DoOther(op : Qubit => Unit) : Unit { }
    operation DoShow(x : (Int[], Range, Result), y : Unit) : String { $\"{x}\" }";

#[test]
fn handles_go_back_only_to_their_own_session() {
    let (script, options) = (Script::new(SOURCE), Options::default());
    let (mut repl, mut other) = (script.session(&options), script.session(&options));
    let made = repl.call("DoMake", &[], &[Output::Return; 3]).unwrap();
    let others = other.call("DoMake", &[], &[Output::Return; 3]).unwrap();
    // Later handles must not push out one that is still held.
    for _ in 0..3 {
        repl.call("DoMake", &[], &[Output::Return; 3]).unwrap();
    }
    let [qubit, op, gone] = [0, 1, 2].map(|index| Input::Value(&made[index]));
    repl.call("DoApply", &[qubit, op], &[]).unwrap();
    assert_snapshot!(repl.state(), @r"
    |00000000> 0.866 0i
    |01000000> 0.5 0i
    ");

    let entries = [script.id("DoApply")];
    let program = obelus_ir::lower(&script.hir, &script.specialized, &entries, Calls::Inline);
    let program = program.unwrap();
    let code = Code::for_runs(&program, &options);
    let batch = Options { arguments: Value::Tuple(made[..2].to_vec()), ..options };
    let refusals = [
        describe(repl.call("DoApply", &[gone, op], &[])),
        describe(repl.call("DoOther", &[op], &[])),
        describe(other.call("DoApply", &[qubit, op], &[])),
        describe(other.call("DoApply", &[Input::Value(&others[0]), op], &[])),
        describe(Runner::new(&code, program.entries[0], batch).shot(0, &mut |_| {})),
    ];
    assert_snapshot!(refusals.join("\n"), @r"
    R0007: a qubit is used after it was released
    R0004: `Controlled Adjoint <partial>` is given where a value of type `(Qubit -> Unit)` is needed
    R0004: `Qubit1` belongs to another session or run
    R0004: `Controlled Adjoint <partial>` belongs to another session or run
    R0004: `Qubit1` belongs to another session or run
    ");
}

#[test]
fn a_value_of_the_wrong_shape_is_refused() {
    let script = Script::new(SOURCE);
    let mut repl = script.session(&Options::default());
    let (ints, one) = (Value::Array(vec![Value::Int(1)]), Value::Result(true));
    let range = |end| Value::Range { start: Some(1), step: 2, end };
    let named = |value| Value::Struct(Struct::new(StructType::new("Named", Vec::new()), value));
    let show = |items: &[&Value]| {
        let value = named(Value::Tuple(items.iter().copied().cloned().collect()));
        let inputs = [Input::Value(&value), Input::Value(&Value::UNIT)];
        let shown = repl.call("DoShow", &inputs, &[Output::Return]);
        shown.as_ref().map_or_else(|_| describe(shown.clone()), |it| it[0].to_string())
    };
    let mixed = Value::Array(vec![Value::Int(1), Value::String("2".into())]);
    let cases: [&[&Value]; 6] = [
        &[&named(ints.clone()), &range(Some(5)), &one],
        &[&mixed, &range(Some(5)), &one],
        &[&ints, &range(None), &one],
        &[&ints, &range(Some(5)), &Value::Loss],
        &[&ints],
        &[&one; 99],
    ];
    let mut lines = cases.map(show).to_vec();
    lines.push(describe(repl.call("DoShow", &[], &[Output::Return])));
    lines.push(describe(repl.call("DoOther", &[Input::Global(Global(7))], &[])));
    assert_snapshot!(lines.join("\n"), @r#"
    ([1], 1..2..5, One)
    R0004: `"2"` is given where a value of type `Int` is needed
    R0004: `1..2...` is given where a value of type `Range` is needed
    R0004: `Loss` is given to a program that cannot lose qubits
    R0004: `([1],)` is given where a value of type `(Int[], Range, Result)` is needed
    R0004: `(One, One, One, One, One, One, One, One, One, One, One, One, One, One, One, One,…` is given where a value of type `(Int[], Range, Result)` is needed
    R0004: the number of arguments must be 2, but is 0
    R0004: global variable 7 has no value of type `(Qubit -> Unit)`
    "#);
}

#[test]
fn a_struct_has_fields_and_looks_like_what_it_wraps() {
    let fields = [("Re", vec![0]), ("Deep", vec![1, 0]), ("Missing", vec![2])];
    let ty = StructType::new("Pair", fields.map(|(name, path)| (name.into(), path)).into());
    let wrapped = Value::Tuple(vec![Value::Int(1), Value::Tuple(vec![Value::Bool(true)])]);
    let pair = Struct::new(ty, wrapped.clone());
    let found = Vec::from_iter(pair.fields().map(|(name, value)| format!("{name} = {value}")));
    assert_eq!(found, ["Re = 1", "Deep = true"]);
    assert_eq!(Value::Struct(pair.clone()), wrapped);
    assert_eq!(Value::Struct(pair).to_string(), "(1, (true,))");
}

#[test]
fn a_session_can_move_to_another_thread() {
    let script = Script::new(SOURCE);
    let mut repl = script.session(&Options::default());
    repl.run("DoMake", &[], &[0, 1, 2]).unwrap();
    let mut session = repl.session;
    let value = std::thread::spawn(move || session.read(Global(1))).join().unwrap();
    assert_snapshot!(value.unwrap().unwrap(), @"Controlled Adjoint <partial>");
}
