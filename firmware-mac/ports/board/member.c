/*
 * A rollcall member on a packet radio, with the default configuration, for sizes.sh. With SENDER it can send too. With
 * UPDATE it has the seal, the pace and the receiver of files, but neither a cipher nor a hash. It prints its arena for
 * each size of packet.
 */
#include <stdio.h>
#include <stdlib.h>

#include "rollcall_files.h"

static int32_t packet_bytes;

void rc_port_describe_packets(rc_packet_radio *radio) { radio->max_packet_bytes = packet_bytes; }
bool rc_port_can_send(void) { return true; }
void rc_port_send(rc_address to, const uint8_t *packet, size_t length, int32_t rate) {
    (void) to, (void) packet, (void) length, (void) rate;
}
rc_time rc_port_now(void) { return 0; }
void rc_port_set_alarm(rc_time at) { (void) at; }
uint32_t rc_port_random(void) { return (uint32_t) rand(); }

void rc_port_fault(const char *what) {
    puts(what);
    exit(1);
}

#ifdef UPDATE
static void no_cipher(const uint8_t *key, const uint8_t *nonce, const uint8_t *associated, size_t associated_length,
                      const uint8_t *plain, size_t length, uint8_t *sealed) {
    (void) key, (void) nonce, (void) associated, (void) associated_length, (void) plain, (void) length, (void) sealed;
}
#endif

int main(void) {
    static uint8_t arena[1 << 20];
    static const int32_t packets[] = {250, 1470};
#ifdef SENDER
    rc_use_sender(true);
#endif
#ifdef UPDATE
    rc_use_seal(&(rc_seal){.peers = 4, .encrypt = no_cipher});
    rc_use_pace(2);
    rc_receive_files(&(rc_receiver){.name = "member"});
#endif
    rc_config config = rc_default_config();
    config.address = INT64_C(0x020000000001);
#ifdef UPDATE
    config.max_neighbors = 4;
#endif
    for (size_t i = 0; i < sizeof packets / sizeof *packets; i++) {
        packet_bytes = packets[i];
        const char *refusal = rc_start(&config, arena, sizeof arena);
        if (refusal != NULL) {
            rc_port_fault(refusal);
        }
        rc_join(INT64_C(0x030000000001));
        rc_on_packet("", 0, RC_NO_RSSI);
        rc_on_wake();
#ifdef SENDER
        rc_send(1, INT64_C(0x030000000001), "", 0, NULL);
#endif
        printf("%d ", (int) rc_arena_used());
    }
    return 0;
}
