/* The arena is all the RAM that is left; __ram_bytes says how much there is. */
ENTRY(reset)

SECTIONS {
    .text : { KEEP(*(.vectors)) *(.text .text.* .rodata .rodata.* .srodata .srodata.*) } > flash
    /DISCARD/ : { *(.ARM.exidx* .eh_frame) }

    /* Lowest in RAM, so that an overflow damages nothing. */
    .stack (NOLOAD) : { stack_bottom = .; . += 4K; stack_top = .; } > ram
    .data : ALIGN(8) { data_start = .; *(.data .data.* .sdata .sdata.*) . = ALIGN(8); data_end = .; } > ram AT > flash
    data_source = LOADADDR(.data);
    .bss (NOLOAD) : ALIGN(8) { bss_start = .; *(.bss .bss.* .sbss .sbss.* COMMON) . = ALIGN(8); bss_end = .; } > ram

    arena_start = bss_end;
    arena_end = ORIGIN(ram) + __ram_bytes;
    ASSERT(arena_start <= arena_end, "the image needs more RAM than there is")
}
