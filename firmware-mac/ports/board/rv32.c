/* A bare-metal station on QEMU's RV32 machine virt: start-up, and the wire protocol on its 16550 UART. */
#include <string.h>

#include "line.h"
#include "records.h"
#include "wire.h"

typedef struct {
    uint8_t data, interrupts, fifo, line_control, modem_control, line_status;
} uart_registers;

enum { RX_INTERRUPT_ENABLE = 1, EIGHT_BITS = 3, RX_FULL = 0x01, TX_EMPTY = 0x20 };
enum { UART_IRQ = 10, EXTERNAL_INTERRUPTS = 1 << 11, RESET_REQUEST = 0x7777 };

#define UART ((volatile uart_registers *) 0x10000000)
#define PLIC_PRIORITY ((volatile uint32_t *) 0x0C000000)
#define PLIC_ENABLE (*(volatile uint32_t *) 0x0C002000)
#define PLIC_CLAIM (*(volatile uint32_t *) 0x0C200004)
#define FINISHER (*(volatile uint32_t *) 0x00100000)

/* Naming the extension here keeps -march to one that the toolchain has libraries for. */
#define WRITE_CSR(name, value) \
    __asm__ volatile(".option push\n.option arch, +zicsr\ncsrw " #name ", %0\n.option pop" : : "r"(value))

extern uint8_t data_start[], data_end[], data_source[], bss_start[], bss_end[], arena_start[], arena_end[];

uint8_t uart_read(void) {
    /* Interrupts are masked, so a pending one only ends the sleep. */
    while (!(UART->line_status & RX_FULL)) {
        __asm__ volatile("wfi");
        PLIC_CLAIM = PLIC_CLAIM;
    }
    return UART->data;
}

void uart_write(uint8_t byte) {
    while (!(UART->line_status & TX_EMPTY)) {
    }
    UART->data = byte;
}

void board_restart(void) {
    FINISHER = RESET_REQUEST;
    for (;;) {
    }
}

void rc_port_fault(const char *what) {
    write_text(FAULT, what);
    for (uint8_t ignored;;) {
        stream_read(&ignored, 1);
    }
}

__attribute__((aligned(4))) static void processor_fault(void) {
    rc_port_fault("the processor faulted");
}

__attribute__((used)) static void start(void) {
    WRITE_CSR(mtvec, processor_fault);
    memcpy(data_start, data_source, (size_t) (data_end - data_start));
    memset(bss_start, 0, (size_t) (bss_end - bss_start));
    UART->line_control = EIGHT_BITS;
    UART->interrupts = RX_INTERRUPT_ENABLE;
    PLIC_PRIORITY[UART_IRQ] = 1;
    PLIC_ENABLE = 1 << UART_IRQ;
    WRITE_CSR(mie, EXTERNAL_INTERRUPTS);
    for (;;) {
        wire_serve(arena_start, (size_t) (arena_end - arena_start));
    }
}

__attribute__((naked, section(".vectors"))) void reset(void) {
    __asm__("la sp, stack_top\nj start");
}
