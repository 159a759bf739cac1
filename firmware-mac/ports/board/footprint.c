/* Prints the arena that each protocol takes on the board's processor, and what each size in rc_config adds to it. */
#include <stdio.h>
#include <stdlib.h>

#include "records.h"
#include "wire.h"

static _Alignas(8) uint8_t arena[2 << 20];

void stream_read(uint8_t *bytes, size_t length) {
    (void) bytes, (void) length;
}

void stream_write(const uint8_t *bytes, size_t length) {
    (void) bytes, (void) length;
}

void rc_port_fault(const char *what) {
    puts(what);
    exit(1);
}

void __wrap_rc_port_describe(rc_radio *radio) {
    radio->parts = RC_CCA_CONTROL | RC_PULSES | RC_TONES | RC_SUBCHANNELS | RC_COMMON_CLOCK;
    radio->subchannels = 8;
}

static int used(const rc_config *config) {
    size_t needed;
    rc_stop();
    const char *refusal = rc_arena_needed(config, malloc, free, &needed);
    if (refusal != NULL || (refusal = rc_start(config, arena, needed)) != NULL) {
        rc_port_fault(refusal);
    }
    if (rc_arena_used() != needed) {
        rc_port_fault("rc_arena_needed asks for too much");
    }
    return (int) rc_arena_used();
}

int main(void) {
    rc_config config = rc_default_config();
    config.address = INT64_C(0x020000000001);
    int32_t *const sizes[] = {&config.queue, &config.max_neighbors, &config.max_groups, &config.duplicate_entries};
    printf("%-12s %8s %12s %14s %10s %14s\n", "protocol", "arena", "+1 message", "+1 neighbour", "+1 group", "+1 duplicate");
    for (size_t i = 0; (config.protocol = rc_protocol_id(i)) != NULL; i++) {
        int base = used(&config);
        int each[4];
        for (size_t size = 0; size < 4; size++) {
            int32_t was = *sizes[size];
            *sizes[size] = 2 * was;
            each[size] = (used(&config) - base + (int) was - 1) / (int) was;
            *sizes[size] = was;
        }
        printf("%-12s %8d %12d %14d %10d %14d\n", config.protocol, base, each[0], each[1], each[2], each[3]);
    }
    return 0;
}
