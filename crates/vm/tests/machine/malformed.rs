//! No IR can lead the dispatch loop out of bounds. Its debug assertions would tell.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use obelus_ir::{FunctionId, Instr, Op, Operand, Program, Reg};
use obelus_vm::watchdog::{Start, Watchdog};
use obelus_vm::{Code, Event, Machine, Mode, Options};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use crate::source::lower;

const SOURCE: &str = "
    function Fibonacci(n : Int) : Int { n < 2 ? n | Fibonacci(n - 1) + Fibonacci(n - 2) }
    operation Main() : (Int, Double) {
        use q = Qubit();
        mutable (items, total) = ([1, 2, 3], 0.5);
        let shift = x -> x + Length(q == q ? [1] | []);
        for i in 0..2 { set items w/= i <- shift(Fibonacci(i + 3)) * 3 % 7; }
        for item in items { if item > 2 { continue; } set total *= 1.5; H(q); }
        while total < 9.0 { set total += 1.0; if M(q) == One { break; } }
        (items[1], total)
    }";

fn corrupt(program: &mut Program, random: &mut StdRng) {
    let functions = program.functions.len();
    let function = &mut program.functions[random.random_range(0..functions)];
    let count = function.registers.len() as u32;
    let reg = Reg([random.random_range(0..count + 12), u32::MAX][random.random_range(0..9) / 8]);
    let (mut block, mut at);
    block = &mut function.body;
    loop {
        at = random.random_range(0..block.len());
        let regions = &block[at].regions;
        match regions.iter().position(|region| !region.is_empty() && random.random()) {
            Some(region) => block = &mut block[at].regions[region],
            None => break,
        }
    }
    let Instr { op, dests, args, .. } = &mut block[at];
    match random.random_range(0..8) {
        0 | 1 => dests.iter_mut().for_each(|dest| *dest = reg),
        2 | 3 => args.iter_mut().take(1).for_each(|arg| *arg = Operand::Move(reg)),
        4 => *op = Op::Call(FunctionId(random.random_range(0..=functions as u32))),
        5 => *op = [Op::Break, Op::Return, Op::Unpack][random.random_range(0..3)].clone(),
        6 => block.truncate(at),
        _ => function.registers.truncate(count as usize / 2),
    }
}

/// The message of the panic, if loading or running ends in one.
fn panic_of(program: &Program, mode: Mode) -> Option<String> {
    let run = || {
        // Endless recursion then stops at the first look at the clock.
        let options = Options { timeout: Some(Duration::ZERO), ..Options::default() };
        let code = Code::load(program, mode);
        let watchdog = Watchdog::new(&options, Start::now(&options));
        let mut machine =
            Machine::new(&code, program.entries[0], &options.arguments, &watchdog).ok()?;
        (0..40).map_while(|_| machine.run().ok()).find(|it| matches!(it, Event::Done | Event::Tick))
    };
    let payload = catch_unwind(AssertUnwindSafe(run)).err()?;
    let text = payload.downcast_ref::<&str>().map(|&text| text.to_owned());
    text.or_else(|| payload.downcast_ref::<String>().cloned())
}

#[test]
fn corrupted_code_is_refused_or_stays_in_bounds() {
    let (sound, mut random) = (lower(SOURCE), StdRng::seed_from_u64(1));
    let modes = [Mode::default(), Mode { guards: true, calls: true, ..Mode::default() }];
    assert_eq!(modes.map(|mode| panic_of(&sound, mode)), [None, None]);
    let mut refused = 0;
    for case in 0..2000 {
        let mut program = sound.clone();
        corrupt(&mut program, &mut random);
        let message = panic_of(&program, modes[case % 2]).unwrap_or_default();
        assert!(!message.starts_with("unchecked"), "case {case}: {message}");
        refused += usize::from(message.ends_with("is malformed"));
    }
    assert!(refused > 10, "only {refused} met the check");
}
