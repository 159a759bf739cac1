/* Arm's MPS2 with the AN385 image, a Cortex-M3. */
MEMORY {
    flash (rx) : ORIGIN = 0x00000000, LENGTH = 4M
    ram (rw)   : ORIGIN = 0x20000000, LENGTH = 4M
}
INCLUDE sections.ld
