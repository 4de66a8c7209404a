//! Memory that is mapped straight from Linux, on huge pages.

use std::ptr::{NonNull, null_mut};

/// From this size on, memory comes straight from the system. First touch is then far cheaper.
pub const HUGE_PAGE: usize = 2 << 20;

/// Maps zeroed memory that starts at a huge page.
pub fn map(bytes: usize) -> Option<NonNull<u8>> {
    let padded = bytes.checked_add(HUGE_PAGE)?;
    let access = libc::PROT_READ | libc::PROT_WRITE;
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
    // SAFETY: The system picks a free address, and the other calls stay inside the mapping.
    unsafe {
        let mapping = libc::mmap(null_mut(), padded, access, flags, -1, 0);
        if mapping == libc::MAP_FAILED {
            return None;
        }
        let lead = mapping.addr().next_multiple_of(HUGE_PAGE) - mapping.addr();
        let start = mapping.cast::<u8>().add(lead);
        unmap(mapping.cast(), lead);
        unmap(start.add(bytes), HUGE_PAGE - lead);
        libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE);
        NonNull::new(start)
    }
}

/// Asks for huge pages where whole ones lie in the range.
pub fn prefer_huge(start: NonNull<u8>, bytes: usize) {
    let lead = start.addr().get().next_multiple_of(HUGE_PAGE) - start.addr().get();
    let whole = bytes.saturating_sub(lead) / HUGE_PAGE * HUGE_PAGE;
    if whole > 0 {
        let first = start.as_ptr().wrapping_add(lead).cast();
        // SAFETY: This advice changes no contents.
        unsafe { libc::madvise(first, whole, libc::MADV_HUGEPAGE) };
    }
}

/// Moves the first `kept` of `bytes` to the start of a new mapping, and frees the rest.
///
/// # Safety
/// `start` and `bytes` are a mapping's, and on success it is not used again.
pub unsafe fn grow(
    start: NonNull<u8>,
    bytes: usize,
    kept: usize,
    new_bytes: usize,
) -> Option<NonNull<u8>> {
    let target = map(new_bytes)?;
    let flags = libc::MREMAP_MAYMOVE | libc::MREMAP_FIXED;
    // SAFETY: Both ranges are mappings that the caller or this function owns.
    unsafe {
        // Older kernels refuse to move several mappings at once, so go by the pieces that
        // earlier growth left: each is as large as all those before it.
        let (mut moved, mut piece) = (0, HUGE_PAGE);
        while moved < kept {
            let (from, to) = (start.add(moved).as_ptr(), target.add(moved).as_ptr());
            if libc::mremap(from.cast(), piece, piece, flags, to) == libc::MAP_FAILED {
                to.copy_from_nonoverlapping(from, piece);
                unmap(from, piece);
            }
            moved += piece;
            piece = moved;
        }
        unmap(start.add(kept).as_ptr(), bytes - kept);
    }
    Some(target)
}

/// # Safety
/// The range is mapped, and is not used again.
pub unsafe fn unmap(start: *mut u8, bytes: usize) {
    if bytes > 0 {
        // SAFETY: The caller gives the range up.
        unsafe { libc::munmap(start.cast(), bytes) };
    }
}
