//! The bare machine: starting, and counting instructions and stack.

use core::arch::{asm, global_asm};

global_asm!(
    ".section .text.start",
    ".global _start",
    "_start:",
    "    la sp, STACK_TOP",
    "    la t0, 1f",
    "    csrw mtvec, t0",
    "    j {main}",
    ".balign 4",
    "1:  csrr a0, mcause",
    "    csrr a1, mepc",
    "    j {trap}",
    main = sym crate::main,
    trap = sym trap,
);

unsafe extern "C" {
    static STACK_BOTTOM: u32;
    static STACK_TOP: u32;
}

extern "C" fn trap(cause: usize, address: usize) -> ! {
    panic!("trap {cause} at {address:#x}")
}

/// How many instructions `work` takes.
pub fn instructions(work: impl FnOnce()) -> u32 {
    let retired = || {
        let count: u32;
        // SAFETY: it only reads a counter.
        unsafe { asm!("csrr {}, minstret", out(reg) count) };
        count
    };
    let before = retired();
    work();
    retired().wrapping_sub(before)
}

/// The most bytes of stack used so far. The stack starts as zeros.
pub fn deepest_stack() -> usize {
    let (bottom, top) = (&raw const STACK_BOTTOM, &raw const STACK_TOP);
    // SAFETY: the linker script gives all of this range to the stack.
    let untouched = |&address: &usize| unsafe { (address as *const u32).read_volatile() } == 0;
    top.addr() - bottom.addr() - 4 * (bottom.addr()..top.addr()).step_by(4).take_while(untouched).count()
}
