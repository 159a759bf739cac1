/* The board's end of the checked serial line. It only answers, so it needs no timer: the host repeats what is lost. */
#include "line.h"

#include <string.h>

#include "records.h"

enum { FLAG = 0x7E, ESCAPE = 0x7D, ESCAPED_BIT = 0x20 };
enum { NUMBER_MASK = 0x3F, MORE = 0x40, OPEN = 0x80, NOT_OPEN = 0x81 };
enum { MOST_PAYLOAD = 256, CRC_BYTES = 4 };

/* What the register of CRC-32 holds after a sound frame and its CRC. */
#define CRC_RESIDUE UINT32_C(0xDEBB20E3)

static enum { CLOSED, OPENED, IN_USE } state;
static uint8_t number; /* Of the last frame taken. */

static uint8_t frame[1 + MOST_PAYLOAD + CRC_BYTES];
static uint8_t input[MOST_PAYLOAD], output[MOST_PAYLOAD];
static size_t input_at, input_length, output_length;

static uint32_t crc_with(uint32_t crc, uint8_t byte) {
    crc ^= byte;
    for (int bit = 0; bit < 8; bit++) {
        crc = crc >> 1 ^ (crc & 1 ? UINT32_C(0xEDB88320) : 0);
    }
    return crc;
}

static uint32_t write_escaped(uint32_t crc, uint8_t byte) {
    bool special = byte == FLAG || byte == ESCAPE;
    if (special) {
        uart_write(ESCAPE);
    }
    uart_write(special ? byte ^ ESCAPED_BIT : byte);
    return crc_with(crc, byte);
}

static void write_frame(uint8_t control, size_t length) {
    uart_write(FLAG);
    uint32_t crc = write_escaped(UINT32_MAX, control);
    for (size_t i = 0; i < length; i++) {
        crc = write_escaped(crc, output[i]);
    }
    for (int i = 0; i < CRC_BYTES; i++) {
        write_escaped(0, (uint8_t) (~crc >> 8 * i));
    }
    uart_write(FLAG);
}

/* Waits for a sound frame, and returns the length of its payload. */
static size_t read_frame(void) {
    for (;;) {
        size_t length = 0;
        uint32_t crc = UINT32_MAX;
        bool escaped = false;
        for (uint8_t byte; (byte = uart_read()) != FLAG; escaped = byte == ESCAPE) {
            if (byte != ESCAPE && length++ < sizeof frame) {
                frame[length - 1] = escaped ? byte ^ ESCAPED_BIT : byte;
                crc = crc_with(crc, frame[length - 1]);
            }
        }
        if (length > CRC_BYTES && length <= sizeof frame && crc == CRC_RESIDUE) {
            return length - 1 - CRC_BYTES;
        }
    }
}

/* Answers the last frame with the output so far, and waits for the next. After MORE, that one brings no input. */
static void exchange(uint8_t more) {
    for (bool answer = state == IN_USE;; answer = state == IN_USE && frame[0] == number) {
        if (answer) {
            write_frame(number | more, output_length);
        }
        size_t length = read_frame();
        if (frame[0] == OPEN) {
            if (state == IN_USE) {
                /* The last session may have ended anywhere. The host calls again. */
                board_restart();
            }
            state = OPENED;
            write_frame(OPEN, 0);
        } else if (state == CLOSED) {
            write_frame(NOT_OPEN, 0);
        } else if (frame[0] == ((number + 1) & NUMBER_MASK)) {
            if (state == IN_USE) {
                output_length = 0;
            }
            if (length > 0) {
                memcpy(input, frame + 1, input_length = length);
                input_at = 0;
            }
            number = frame[0];
            state = IN_USE;
            return;
        }
    }
}

void stream_read(uint8_t *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        while (input_at == input_length) {
            exchange(0);
        }
        bytes[i] = input[input_at++];
    }
}

void stream_write(const uint8_t *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        while (output_length == sizeof output) {
            exchange(MORE);
        }
        output[output_length++] = bytes[i];
    }
}
