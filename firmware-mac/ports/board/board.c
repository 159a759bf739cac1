/* A bare-metal station: start-up, and the wire protocol on UART 0. Registers are those of Arm's CMSDK. */
#include <string.h>

#include "line.h"
#include "meter.h"
#include "records.h"
#include "wire.h"

typedef struct {
    uint32_t data, state, control, interrupts, baud_divider;
} uart_registers;

#define UART ((volatile uart_registers *) 0x40004000)
#define NVIC_ENABLE (*(volatile uint32_t *) 0xE000E100)
#define NVIC_CLEAR_PENDING (*(volatile uint32_t *) 0xE000E280)
#define AIRCR (*(volatile uint32_t *) 0xE000ED0C)
#define RESET_REQUEST 0x05FA0004

enum { TX_FULL = 1, RX_FULL = 2 };
enum { TX_ENABLE = 1, RX_ENABLE = 2, RX_INTERRUPT_ENABLE = 8 };
enum { RX_INTERRUPT = 2, RX_IRQ_BIT = 1, CLOCK_HZ = 25000000, BAUD = 115200 };

extern uint8_t stack_top[], data_start[], data_end[], data_source[], bss_start[], bss_end[], arena_start[], arena_end[];

uint8_t uart_read(void) {
    /* Interrupts are masked, so a pending one only ends the sleep. */
    while (!(UART->state & RX_FULL)) {
        __asm__ volatile("wfi");
        UART->interrupts = RX_INTERRUPT;
        NVIC_CLEAR_PENDING = RX_IRQ_BIT;
    }
    return (uint8_t) UART->data;
}

void uart_write(uint8_t byte) {
    while (UART->state & TX_FULL) {
    }
    UART->data = byte;
}

void board_restart(void) {
    AIRCR = RESET_REQUEST;
    for (;;) {
    }
}

void rc_port_fault(const char *what) {
    write_text(FAULT, what);
    for (uint8_t ignored;;) {
        stream_read(&ignored, 1);
    }
}

void reset(void) {
    __asm__ volatile("cpsid i");
    memcpy(data_start, data_source, (size_t) (data_end - data_start));
    memset(bss_start, 0, (size_t) (bss_end - bss_start));
    UART->baud_divider = CLOCK_HZ / BAUD;
    UART->control = TX_ENABLE | RX_ENABLE | RX_INTERRUPT_ENABLE;
    NVIC_ENABLE = RX_IRQ_BIT;
    /* QEMU offers input that came before the UART was enabled only when the data register is read. */
    if (!(UART->state & RX_FULL)) {
        (void) UART->data;
    }
    meter_start();
    for (;;) {
        wire_serve(arena_start, (size_t) (arena_end - arena_start));
    }
}

static void processor_fault(void) {
    rc_port_fault("the processor faulted");
}

__attribute__((section(".vectors"), used)) static const struct {
    void *stack;
    void (*handlers[3])(void);
} vectors = {stack_top, {reset, processor_fault, processor_fault}};
