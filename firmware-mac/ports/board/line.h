/* The checked serial line of docs/wire-protocol.md. line.c makes the stream of records.h from these three functions. */
#ifndef LINE_H
#define LINE_H

#include <stdint.h>

/* Both block. */
uint8_t uart_read(void);
void uart_write(uint8_t byte);

/* Resets the processor. */
_Noreturn void board_restart(void);

#endif
