/* QEMU's `virt` machine loads the program into zeroed RAM, and starts at its first byte. */
ENTRY(_start)
SECTIONS {
    . = 0x80000000;
    .text : { KEEP(*(.text.start)) *(.text .text.*) }
    .rodata : { *(.rodata .rodata.* .srodata .srodata.*) }
    .data : { *(.data .data.* .sdata .sdata.*) }
    .bss : { *(.bss .bss.* .sbss .sbss.*) }
    .stack (NOLOAD) : ALIGN(16) { STACK_BOTTOM = .; . += 256K; STACK_TOP = .; }
    /DISCARD/ : { *(.eh_frame) }
}
