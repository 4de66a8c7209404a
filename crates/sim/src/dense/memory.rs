//! Zeroed memory for amplitudes. Large amounts sit on huge pages, and grow without a copy.

use std::alloc::{Layout, alloc_zeroed, dealloc};
use std::ptr::NonNull;

use num_complex::Complex64;

#[cfg(target_os = "linux")]
use super::pages::{self, HUGE_PAGE};

/// Vectors never straddle a cache line.
const ALIGNMENT: usize = 64;

pub struct Memory {
    start: NonNull<u8>,
    bytes: usize,
}

// SAFETY: The memory is owned, and writing to it takes `unsafe` code that rules out races.
unsafe impl Send for Memory {}
// SAFETY: As above.
unsafe impl Sync for Memory {}

impl Memory {
    /// `bytes` is a power of two. `None` if the system refuses.
    pub fn zeroed(bytes: usize) -> Option<Self> {
        #[cfg(target_os = "linux")]
        if bytes >= HUGE_PAGE {
            return Some(Self { start: pages::map(bytes)?, bytes });
        }
        let layout = Layout::from_size_align(bytes.max(1), ALIGNMENT).ok()?;
        // SAFETY: The layout's size is not zero.
        Some(Self { start: NonNull::new(unsafe { alloc_zeroed(layout) })?, bytes: layout.size() })
    }

    pub fn start(&self) -> *mut u8 {
        self.start.as_ptr()
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Grows to `bytes`, keeping the first `kept` bytes. All the others become zero.
    pub fn grow(&mut self, kept: usize, bytes: usize) -> Option<()> {
        assert!(kept <= self.bytes && self.bytes <= bytes);
        #[cfg(target_os = "linux")]
        if kept >= HUGE_PAGE {
            // SAFETY: Memory of this size came from `map`, and `self` takes the new address.
            self.start = unsafe { pages::grow(self.start, self.bytes, kept, bytes)? };
            self.bytes = bytes;
            return Some(());
        }
        let larger = Self::zeroed(bytes)?;
        // SAFETY: The two allocations are distinct, and both hold `kept` bytes.
        unsafe { larger.start.copy_from_nonoverlapping(self.start, kept) };
        *self = larger;
        Some(())
    }
}

impl Drop for Memory {
    fn drop(&mut self) {
        #[cfg(target_os = "linux")]
        if self.bytes >= HUGE_PAGE {
            // SAFETY: Memory of this size came from `map`, and nothing uses it any more.
            return unsafe { pages::unmap(self.start(), self.bytes) };
        }
        // SAFETY: This is the layout that `zeroed` checked and allocated.
        unsafe { dealloc(self.start(), Layout::from_size_align_unchecked(self.bytes, ALIGNMENT)) }
    }
}

/// `count` zeros that cost nothing until they are touched. `None` if the system refuses.
pub fn zeroed_vector(count: usize) -> Option<Vec<Complex64>> {
    let layout = Layout::array::<Complex64>(count.max(1)).ok()?;
    // SAFETY: The layout's size is not zero.
    let start = NonNull::new(unsafe { alloc_zeroed(layout) })?;
    #[cfg(target_os = "linux")]
    pages::prefer_huge(start, layout.size());
    // SAFETY: The global allocator has given this layout, and zero bytes are a valid number.
    Some(unsafe { Vec::from_raw_parts(start.as_ptr().cast(), count, count.max(1)) })
}
