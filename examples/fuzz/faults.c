/*
 * Six faults of the kinds that firmware has, to plant in the C station. The variable FAULT chooses one, and without it
 * the station is sound. The linker puts these functions between the port and the library; build.sh shows how.
 */
#include <stdlib.h>
#include <string.h>

#include "rollcall_port.h"

enum { PROBE_REQUEST = 0x40, BEACON = 0x80, DISASSOCIATION = 0xa0, PS_POLL = 0xa4, AUTHENTICATION = 0xb0 };
enum { DEAUTHENTICATION = 0xc0, CTS = 0xc4, NULL_DATA = 0x48 };
enum { HEADER = 24, BEACON_ELEMENTS = 36, SSID = 0, LONGEST_SSID = 32 };

const char *__real_rc_start(const rc_config *config, void *arena, size_t arena_bytes);
void __real_rc_on_received(rc_frame *frame);
void __real_rc_on_wake(void);

static struct {
    bool deaf, spinning, authenticated;
} state;

static bool has(const char *fault) {
    const char *chosen = getenv("FAULT");
    return chosen != NULL && strcmp(chosen, fault) == 0;
}

/* It trusts that an SSID is no longer than the standard allows. */
static void note_network(const rc_frame *frame) {
    static char ssid[LONGEST_SSID];
    const uint8_t *element = frame->bytes + BEACON_ELEMENTS;
    if (frame->length >= BEACON_ELEMENTS + 2 && element[0] == SSID) {
        volatile size_t length = element[1];
        memcpy(ssid, element + 2, length);
        setenv("LAST_SSID", ssid[0] == 0 ? "hidden" : "named", 1);
    }
}

/* It takes an empty element for padding, and forgets to step over it. */
static void walk_elements(const rc_frame *frame) {
    for (volatile size_t at = HEADER; at + 2 <= frame->length;) {
        at += frame->bytes[at + 1] == 0 ? 0 : 2 + frame->bytes[at + 1];
    }
}

void __wrap_rc_on_received(rc_frame *frame) {
    int kind = frame->length < 10 ? -1 : frame->bytes[0];
    if (has("crash") && kind == BEACON) {
        note_network(frame);
    } else if (has("hang") && kind == PROBE_REQUEST) {
        walk_elements(frame);
    } else if (has("deaf") && kind == DEAUTHENTICATION && frame->length >= HEADER + 2) {
        /* It leaves the network on anyone's word, and never comes back. */
        state.deaf = true;
    } else if (has("spin") && kind == CTS && frame->bytes[3] & 0x80) {
        /* It reads a Duration as signed, and so waits for a time that has passed. */
        state.spinning = true;
    } else if (has("order") && kind == DISASSOCIATION && state.authenticated) {
        /* This one takes two frames. */
        rc_port_fault("a peer left that had authenticated, but not associated");
    } else if (has("reply") && kind == PS_POLL) {
        /* It gives a null frame the length of a control frame. */
        static const uint8_t null_frame[16] = {NULL_DATA};
        rc_port_transmit(null_frame, sizeof null_frame, null_frame, 0, 6000, frame->end + 16000);
    }
    state.authenticated |= kind == AUTHENTICATION && frame->length >= HEADER + 6;
    if (state.deaf) {
        rc_on_damaged(frame->rssi, frame->start, frame->end);
    } else {
        __real_rc_on_received(frame);
    }
}

void __wrap_rc_on_wake(void) {
    __real_rc_on_wake();
    if (state.spinning) {
        rc_port_set_alarm(0);
    }
}

const char *__wrap_rc_start(const rc_config *config, void *arena, size_t arena_bytes) {
    memset(&state, 0, sizeof state);
    return __real_rc_start(config, arena, arena_bytes);
}
