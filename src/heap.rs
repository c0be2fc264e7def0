//! Grows the memory by an eighth at a time. The standard allocator asks for 64 kB, and JavaScript may collect its
//! garbage at every request, which made opening a city three times as slow.

use std::alloc::{GlobalAlloc, Layout, System};
use std::arch::wasm32::memory_size;
use std::hint::black_box;

const PAGE_BYTES: usize = 1 << 16;
const MAX_SPARE_BYTES: usize = 32 << 20;

struct Heap;

#[global_allocator]
static HEAP: Heap = Heap;

/// If `allocate` had to grow the memory, a block is taken and given back, which leaves it free for what comes next.
#[inline]
fn with_spare(allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    let pages = memory_size::<0>();
    let block = allocate();
    if memory_size::<0>() > pages {
        add_spare((pages * (PAGE_BYTES / 8)).clamp(PAGE_BYTES, MAX_SPARE_BYTES));
    }
    block
}

#[cold]
fn add_spare(bytes: usize) {
    let Ok(layout) = Layout::from_size_align(bytes, 1) else { return };
    // SAFETY: the layout has a size, and the block is freed with it.
    unsafe {
        let spare = black_box(System.alloc(layout));
        if !spare.is_null() {
            System.dealloc(spare, layout);
        }
    }
}

// SAFETY: every call is passed on to `System` as it came.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        with_spare(|| unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        with_spare(|| unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        with_spare(|| unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
