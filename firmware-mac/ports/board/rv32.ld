/* QEMU's RV32 machine virt has only RAM, of which the first part stands for flash. */
MEMORY {
    flash (rx) : ORIGIN = 0x80000000, LENGTH = 4M
    ram (rw)   : ORIGIN = 0x80400000, LENGTH = 4M
}
INCLUDE sections.ld
