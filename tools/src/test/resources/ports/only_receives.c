/* Sends from a station on a packet radio, first without a sender and then with one. */
#include <stdio.h>
#include <stdlib.h>

#include "rollcall.h"
#include "rollcall_packet.h"

void rc_port_describe_packets(rc_packet_radio *radio) { (void) radio; }
bool rc_port_can_send(void) { return false; }
rc_time rc_port_now(void) { return 0; }
void rc_port_set_alarm(rc_time at) { (void) at; }
uint32_t rc_port_random(void) { return 1; }

void rc_port_send(rc_address to, const uint8_t *packet, size_t length, int32_t rate) {
    (void) to, (void) packet, (void) length, (void) rate;
}

void rc_port_fault(const char *what) {
    puts(what);
    exit(1);
}

static const char *start_and_send(void) {
    static uint8_t arena[1 << 20];
    rc_config config = rc_default_config();
    config.address = INT64_C(0x020000000001);
    const char *refusal = rc_start(&config, arena, sizeof arena);
    if (refusal != NULL) {
        return refusal;
    }
    rc_admission admission = rc_send(1, INT64_C(0x030000000001), "x", 1, NULL);
    rc_stop();
    return admission == RC_INVALID ? "invalid" : admission == RC_ACCEPTED ? "accepted" : "something else";
}

int main(void) {
    puts(start_and_send());
    rc_use_sender(true);
    puts(start_and_send());
    return 0;
}
