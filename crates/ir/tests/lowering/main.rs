//! Q# above the IR that it is lowered to.

mod source;

use insta::assert_snapshot;
use obelus_hir::Origin;
use obelus_ir::{Calls, Lowering, Op, Operand, Program, lower, verify};
use source::compile;

fn lowered(source: &str, calls: Calls) -> Program {
    let (hir, specialized, main) = compile(source);
    lower(&hir, &specialized, &[main], calls).unwrap()
}

fn listing(source: &str, calls: Calls) -> String {
    format!("{}\n\n{}", source.trim(), lowered(source, calls))
}

#[test]
fn an_array_is_moved_at_its_last_use() {
    let source = "
function Main(old : Int[]) : (Int[], Int) {
    mutable items = old;
    for i in 0..2 { set items w/= i <- i * i; }
    (items, old[0])
}";
    assert_snapshot!("last_use", listing(source, Calls::Keep));
}

#[test]
fn a_generic_callable_has_an_instance_for_each_type() {
    let source = "
function Twice<'T>(x : 'T) : ('T, 'T) { (x, x) }
function Main() : ((Int, Int), (Bool, Bool)) { (Twice(1), Twice(true)) }";
    assert_snapshot!("instances", listing(source, Calls::Keep));
    assert_snapshot!("instances_inlined", listing(source, Calls::Inline));
}

#[test]
fn each_way_out_of_a_block_releases_its_qubits() {
    let source = "
operation Main() : Int {
    use outer = Qubit();
    for i in 1..3 {
        use inner = Qubit[i];
        if M(inner[0]) == One { return i; }
    }
    0
}";
    assert_snapshot!("releases", listing(source, Calls::Keep));
}

#[test]
fn a_statement_keeps_only_its_outermost_qubits() {
    let source = "
operation Main() : Qubit {
    borrow kept = Qubit();
    { use released = Qubit(); }
    kept
}";
    let (hir, mut specialized, main) = compile(source);
    specialized.entry(main).or_insert_with(|| hir[main].clone()).origin = Origin::Statement;
    let mut lowering = Lowering::new(Calls::Inline);
    lowering.add(&hir, &specialized, main).unwrap();
    assert_snapshot!("statement", format!("{}\n\n{}", source.trim(), lowering.program()));
}

#[test]
fn a_callable_value_brings_every_specialization() {
    let source = "
operation Turn(q : Qubit) : Unit is Adj { H(q); S(q); }
function Main() : (Qubit => Unit) { Turn }";
    assert_snapshot!("callable_value", listing(source, Calls::Keep));
}

#[test]
fn a_known_closure_is_called_directly_and_never_made() {
    let source = "
function Main(scale : Int, items : Int[]) : Int[] { Std.Arrays.Mapped(x -> scale * x, items) }";
    let program = lowered(source, Calls::Inline).to_string();
    assert_snapshot!(program.split("\n\n").next().unwrap(), @r"
    entry Main#0(%scale.0: Int, %items.1: Int[]) -> Int[] {
        %results.4: Int[] = array
        for %element.5: Int in move %items.1 {
            %6: Int = multiply %scale.0, %element.5
            %results.4: Int[] = push move %results.4, %6
        }
        return move %results.4
    }
    ");
}

#[test]
fn a_value_that_dies_unread_is_dropped() {
    let source = "
function Main(a : Int[], b : Int[], pair : (Int, Int[])) : Int {
    mutable (sum, _) = pair;
    if sum > 0 { sum += a[0]; }
    for i in 0..2 { sum += b[i]; }
    sum
}";
    let program = lowered(source, Calls::Inline);
    assert_eq!(verify(&program), Ok(()));
    assert_snapshot!(program, @r"
    entry Main#0(%a.0: Int[], %b.1: Int[], %pair.2: (Int, Int[])) -> Int {
        %3: Int, %4: Int[] = unpack move %pair.2
        drop move %4
        %sum.5: Int = copy %3
        %6: Bool = greater %sum.5, 0
        if %6 {
            %7: Int = index move %a.0, 0
            %sum.5: Int = add %sum.5, %7
        } else {
            drop move %a.0
        }
        for %i.9: Int in 0, 1, 2 {
            %10: Int = index %b.1, %i.9
            %sum.5: Int = add %sum.5, %10
        }
        drop move %b.1
        return %sum.5
    }
    ");
}

#[test]
fn control_evaluates_its_conditions_before_its_arms() {
    let source = "
operation Main(xs : Qubit[], t : Qubit) : Unit {
    control (xs > 2) { X(t); } else { Z(t); }
}";
    assert_snapshot!("control", listing(source, Calls::Keep));
}

#[test]
fn only_a_program_that_counts_calls_has_tallies() {
    let has_tally = |main: &str| {
        let source = format!(
            "function Idle() : Unit {{ }}
            operation Count() : Unit {{ Std.Diagnostics.StartCountingFunction(Idle); }}
            operation Main() : Unit {{ {main} }}"
        );
        let program = lowered(&source, Calls::Keep);
        program[program.entries[0]].body.iter().any(|it| matches!(it.op, Op::Tally { .. }))
    };
    assert_eq!(["Idle();", "Count();"].map(has_tally), [false, true]);
}

#[test]
fn the_verifier_names_a_read_after_a_move() {
    let mut program = lowered("function Main(a : Int[]) : Int[] { a + a }", Calls::Keep);
    assert_eq!(verify(&program), Ok(()));
    let args = &mut program.functions[0].body[0].args;
    assert!(matches!(args[1], Operand::Move(_)));
    args.reverse();
    assert_snapshot!(
        verify(&program).unwrap_err(),
        @"in Main: Binary(Add, Modern) reads the empty register Copy(Reg(0))"
    );
}

#[test]
fn the_verifier_follows_a_move_out_of_a_branch_and_round_a_loop() {
    for body in ["if n > 0 { sum += a[0]; } sum + a[1]", "for i in 0..n { sum += a[i]; } sum"] {
        let source =
            format!("function Main(a : Int[], n : Int) : Int {{ mutable sum = 0; {body} }}");
        let mut program = lowered(&source, Calls::Keep);
        assert_eq!(verify(&program), Ok(()));
        let mut inner =
            program.functions[0].body.iter_mut().flat_map(|it| &mut it.regions).flatten();
        let read = inner.find(|it| matches!(it.op, Op::Index(_))).unwrap();
        read.args[0] = Operand::Move(read.args[0].reg().unwrap());
        let problem = verify(&program).unwrap_err();
        assert!(problem.ends_with("reads the empty register Move(Reg(0))"), "{problem}");
    }
}
