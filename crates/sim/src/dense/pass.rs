//! The kernel in which large states spend their time: many steps for each load and store.

use super::cells::Block;
use super::lanes::{Kernel, Lanes, Real};
use super::step::{Kind, REGISTERS};
use super::tile::{Lookahead, Place};

/// A step, as it stands at some group of some tile.
pub struct Cursor<R> {
    pub code: u8,
    pub lane_flips: u8,
    pub table: *const R,
    pub rows: u64,
    pub key: u64,
    /// What the key changes by when the group count carries into each bit.
    pub carries: *const u64,
}

/// One pass over one tile. Whoever builds it vouches that no other thread touches the tile, and
/// that the cursors point to the tables and keys of the steps that were planned for the addresses.
pub struct Run<'a, 'b, R> {
    pub source: Place<'a, R>,
    pub target: Place<'a, R>,
    pub cursors: &'a mut [Cursor<R>],
    pub lookahead: &'a mut Lookahead<'b>,
}

type Group<V> = [Block<V>; REGISTERS];

impl<R: Real> Kernel<R> for Run<'_, '_, R> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes<Real = R>>(self) {
        let Self { source, target, cursors, lookahead } = self;
        let (mut from, mut to) = (source.origin, target.origin);
        let (reads, writes) = (source.addresses, target.addresses);
        let (read_carries, write_carries) = (reads.groups.carries(), writes.groups.carries());
        let mut ahead = *lookahead;
        for count in 0..reads.groups.len() {
            let carry = count.trailing_ones() as usize;
            ahead.advance();
            // SAFETY: See `Run`.
            unsafe {
                let mut group = [Block { re: V::of(0.0), im: V::of(0.0) }; REGISTERS];
                for (block, offset) in group.iter_mut().zip(&reads.registers) {
                    *block = source.cells.load(from ^ offset);
                }
                for cursor in cursors.iter_mut() {
                    let key = cursor.key;
                    cursor.key ^= *cursor.carries.add(carry);
                    if key < cursor.rows {
                        step(&mut group, cursor, key as usize);
                    }
                }
                target.store(to, &group);
            }
            from ^= read_carries[carry];
            to ^= write_carries[carry];
        }
        *lookahead = ahead;
    }
}

/// Registers cannot be indexed at run time, so each way to pair them has its own code.
///
/// # Safety
/// The cursor's table has this row.
#[inline(always)]
unsafe fn step<V: Lanes>(group: &mut Group<V>, cursor: &Cursor<V::Real>, row: usize) {
    macro_rules! jump {
        ($($code:literal)*) => {
            match cursor.code {
                // SAFETY: The caller vouches for the row.
                $($code => unsafe { known_step::<V, $code>(group, cursor, row) },)*
                // SAFETY: `Kind::code` gives no other number.
                _ => unsafe { std::hint::unreachable_unchecked() },
            }
        };
    }
    jump!(
        1 2 3 4 5 6 7 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31
        32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 56
    );
}

/// # Safety
/// The cursor's table has this row.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn known_step<V: Lanes, const CODE: u8>(
    group: &mut Group<V>,
    cursor: &Cursor<V::Real>,
    row: usize,
) {
    let flips = CODE as usize % REGISTERS;
    let shuffle = V::exchange(cursor.lane_flips.into());
    let (table, first) = (cursor.table, row * REGISTERS);
    // SAFETY: `Kind` says what a row holds for each register.
    unsafe {
        match const { Kind::of(CODE) } {
            Kind::Phase => {
                for (register, block) in group.iter_mut().enumerate() {
                    let re = table.add(2 * (first + register) * V::COUNT);
                    *block = block.times(Block { re: V::load(re), im: V::load(re.add(V::COUNT)) });
                }
            }
            Kind::UniformPhase => {
                for (register, block) in group.iter_mut().enumerate() {
                    let re = table.add(2 * (first + register));
                    *block = block.times(Block { re: V::splat(*re), im: V::splat(*re.add(1)) });
                }
            }
            Kind::Shear { imaginary, shuffles } => {
                let old = *group;
                for register in const { in_pairs(CODE as usize % REGISTERS) } {
                    let cross = V::load(table.add((first + register) * V::COUNT));
                    let other = old[register ^ flips];
                    let other = if shuffles { other.shuffled(shuffle) } else { other };
                    group[register] = old[register].plus_scaled(other, cross, imaginary);
                }
            }
            Kind::Mix { imaginary } => {
                let old = *group;
                for register in const { in_pairs(CODE as usize % REGISTERS) } {
                    let keep = table.add(2 * (first + register) * V::COUNT);
                    let (own, cross) =
                        (old[register].scaled(V::load(keep)), V::load(keep.add(V::COUNT)));
                    let other = old[register ^ flips].shuffled(shuffle);
                    group[register] = own.plus_scaled(other, cross, imaginary);
                }
            }
        }
    }
}

/// The registers with partners side by side, so that few old values are alive at once.
const fn in_pairs(flips: usize) -> [usize; REGISTERS] {
    let mut order = [0; REGISTERS];
    let (mut register, mut filled) = (0, 0);
    while register < REGISTERS {
        if register <= register ^ flips {
            order[filled] = register;
            filled += 1;
        }
        if register < register ^ flips {
            order[filled] = register ^ flips;
            filled += 1;
        }
        register += 1;
    }
    order
}
