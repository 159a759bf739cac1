/*
 * Rollcall: a packet radio's side of the MAC, such as ESP-NOW or a UDP socket. docs/packet-radio.md is the contract.
 *
 * The porter writes the three rc_port_ functions here, and the four under "Clock, entropy and faults" in
 * rollcall_port.h. None of them may call into the library.
 */
#ifndef ROLLCALL_PACKET_H
#define ROLLCALL_PACKET_H

#include "rollcall_port.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- The port ---- */

typedef struct {
    int32_t max_packet_bytes; /* 128 to 4,091, and the same at all stations. It sizes the library's frame buffers. */
    rc_standard standard;     /* Whose rates the configuration may name. */
    int32_t speed_kbps;       /* Of a link that is not 802.11. With 0, a packet takes its airtime at its rate. */
    bool whole_frames;        /* Packets are 802.11 frames without the FCS. If not, their header is shortened as for UDP. */
} rc_packet_radio;

/* Called first at each start, with packets of 250 bytes on 802.11g to change. */
void rc_port_describe_packets(rc_packet_radio *radio);

/* Whether the radio can take a packet now. After a no, call rc_on_wake as soon as it can. */
bool rc_port_can_send(void);

/*
 * Send a packet soon, or lose it. The bytes are valid only during the call. The rate is a hint, and so is the station
 * or group that it is for: a radio may broadcast everything.
 */
void rc_port_send(rc_address to, const uint8_t *packet, size_t length, int32_t rate_kbps);

#define RC_NO_RSSI INT32_MIN

/*
 * Hand over every packet. The bytes are copied. Call rc_on_wake after the last of any run of them. Returns the station
 * that sent it, for a port that learns where stations are; or RC_NO_ADDRESS if it was not taken, or not believed.
 */
rc_address rc_on_packet(const void *packet, size_t length, int32_t rssi);

/*
 * ---- Optional parts ----
 *
 * Each call holds from the next rc_start on, and what it points to must last. With --gc-sections, an image has none of
 * the code of a part that it never asks for.
 */

/*
 * Lets the application call rc_send. Without it the station only receives and answers, it keeps no queue or neighbours,
 * and rc_send returns RC_INVALID.
 */
void rc_use_sender(bool wanted);

/* Fits the station's speed to the link, and echoes the probes of so many other senders. 0 switches it off. */
void rc_use_pace(int32_t senders);

/* The seal encrypts every frame, and drops what is forged or replayed. With it, rc_port_random must be fit for keys. */
typedef struct {
    uint8_t key[16]; /* For a key file: the start of the HMAC-SHA-256 of "rollcall seal 1" under the file's text. */
    int32_t peers;   /* Stations whose frames are taken. Count all that send to it or to any group. */

    /* AES-128-GCM with a nonce of 12 bytes. A tag of 16 bytes follows the length bytes that are sealed. */
    void (*encrypt)(const uint8_t *key, const uint8_t *nonce, const uint8_t *associated, size_t associated_length,
                    const uint8_t *plain, size_t length, uint8_t *sealed);
    bool (*decrypt)(const uint8_t *key, const uint8_t *nonce, const uint8_t *associated, size_t associated_length,
                    const uint8_t *sealed, size_t length, uint8_t *plain);

    void (*on_wrong_key)(rc_address claimed); /* May be NULL. A station has another key, or its hello was damaged. */
} rc_seal;

/* NULL switches it off. */
void rc_use_seal(const rc_seal *seal);

#ifdef __cplusplus
}
#endif
#endif
