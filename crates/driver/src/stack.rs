//! Room for the passes that recurse over a syntax tree.

use std::sync::LazyLock;

/// The parser bounds the depth of a tree so that every pass fits in this. Pages that are never
/// touched cost nothing, except under a limit on the address space, of which each thread then
/// takes only a share.
static STACK_BYTES: LazyLock<usize> = LazyLock::new(|| {
    let share = obelus_sim::address_space_room().map_or(u64::MAX, |room| room / 10);
    share.min(512 << 20) as usize
});

/// Runs `work` on a large stack, which nested calls share.
pub fn with_large_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(*STACK_BYTES / 8 * 7, *STACK_BYTES, work)
}
