/* A station whose buffer for envelopes is made too short behind the library's back, so that its Java goes past the end. */
#include <stdio.h>
#include <stdlib.h>

#include "packet.c"

void rc_port_describe_packets(rc_packet_radio *described) { described->max_packet_bytes = 200; }
bool rc_port_can_send(void) { return true; }
void rc_port_send(rc_address to, const uint8_t *packet, size_t length, int32_t rate) {
    (void) to, (void) packet, (void) length, (void) rate;
}
rc_time rc_port_now(void) { return 0; }
void rc_port_set_alarm(rc_time at) { (void) at; }
uint32_t rc_port_random(void) { return 4; }
void rc_port_fault(const char *what) { puts(what), exit(0); }

int main(void) {
    static uint8_t arena[1 << 20];
    rc_config wanted = rc_default_config();
    wanted.address = INT64_C(0x020000000001);
    if (rc_start(&wanted, arena, sizeof arena) == NULL) {
        TEAVM_ARRAY_LENGTH(TEAVM_FIELD(sfld_orp_PacketLibrary_driver, cls_orp_PacketDriver, fld_envelope)) = 0;
        rc_on_packet((uint8_t[40]){0xB0}, 40, RC_NO_RSSI);
    }
    return 1;
}
