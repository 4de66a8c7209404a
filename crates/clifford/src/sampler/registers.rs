//! Gives a register to another value once its own is dead, so that a batch stays in the cache.

use super::op::{Bank, Op, Register, SINK};

const UNSEEN: Register = Register::MAX;

/// Renames the `counts` values of each bank, and returns how many registers they then take. A value
/// lives from its first op to its last, and no op has two values in one register.
pub(super) fn allocate(
    ops: &mut [Op],
    outputs: &mut [Vec<Register>; 2],
    counts: [usize; 2],
) -> [usize; 2] {
    let mut last_uses = counts.map(|count| vec![0; count]);
    for (at, op) in (0..).zip(&mut *ops) {
        op.visit_registers(|bank, value| last_uses[bank as usize][*value as usize] = at);
    }
    let mut names = counts.map(|count| vec![UNSEEN; count]);
    for fixed in 0..=SINK {
        names[Bank::Rows as usize][fixed as usize] = fixed;
        last_uses[Bank::Rows as usize][fixed as usize] = u32::MAX;
    }
    for (last_uses, outputs) in last_uses.iter_mut().zip(&*outputs) {
        outputs.iter().for_each(|&value| last_uses[value as usize] = u32::MAX);
    }
    let (mut taken, mut free, mut dying) = ([SINK + 1, 0], [Vec::new(), Vec::new()], Vec::new());
    for (at, op) in (0..).zip(ops) {
        op.visit_registers(|bank, value| {
            let (bank, old) = (bank as usize, *value as usize);
            if names[bank][old] == UNSEEN {
                let new = free[bank].pop().unwrap_or(taken[bank]);
                (names[bank][old], taken[bank]) = (new, taken[bank].max(new + 1));
            }
            *value = names[bank][old];
            if last_uses[bank][old] == at {
                last_uses[bank][old] = u32::MAX;
                dying.push((bank, *value));
            }
        });
        dying.drain(..).for_each(|(bank, register)| free[bank].push(register));
    }
    for (names, outputs) in names.iter().zip(outputs) {
        outputs.iter_mut().for_each(|value| *value = names[*value as usize]);
    }
    taken.map(|count| count as usize)
}
