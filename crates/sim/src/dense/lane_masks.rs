//! Which lanes of a block meet a condition on the index, as one bit for each lane.

use super::lanes::Lanes;
use super::linear::Parity;

/// Entry `mask` has bit `i` set if `dot(mask, i)`.
pub const ODD_LANES: [u16; 16] = [
    0x0000, 0xaaaa, 0xcccc, 0x6666, 0xf0f0, 0x5a5a, 0x3c3c, 0x9696, //
    0xff00, 0x55aa, 0x33cc, 0x9966, 0x0ff0, 0xa55a, 0xc33c, 0x6996,
];

/// The lanes that meet `condition` in the block that starts at `index`.
#[inline(always)]
pub fn lanes_meeting<V: Lanes>(condition: Parity, index: u64) -> u16 {
    let odd = ODD_LANES[condition.mask as usize % V::COUNT];
    if condition.holds(index) { !odd } else { odd }
}

#[inline(always)]
pub fn lanes_meeting_all<V: Lanes>(conditions: &[Parity], index: u64) -> u16 {
    let mut lanes = u16::MAX;
    for &condition in conditions {
        lanes &= lanes_meeting::<V>(condition, index);
        if lanes == 0 {
            break;
        }
    }
    lanes
}

#[inline(always)]
pub fn odd_lanes<V: Lanes>(mask: u64, index: u64) -> u16 {
    lanes_meeting::<V>(Parity { mask, odd: true }, index)
}
