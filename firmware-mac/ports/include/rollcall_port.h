/*
 * Rollcall: a timed radio's side of the MAC. The porter writes the rc_port_ functions, and calls the rc_on_ functions.
 *
 * No rc_port_ function may call into the library. The radio adds and checks the FCS, so no length includes it.
 * Levels are in hundredths of a dBm. docs/hal.md is the contract.
 */
#ifndef ROLLCALL_PORT_H
#define ROLLCALL_PORT_H

#include "rollcall.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- What the radio is ---- */

/* The last three need a timed radio, and a library from `build.sh --modern`. */
typedef enum { RC_FHSS, RC_DOT11B, RC_DOT11A, RC_DOT11G, RC_DOT11P, RC_DOT11N, RC_DOT11AC, RC_DOT11AX } rc_standard;

/* The optional parts. */
enum { RC_CCA_CONTROL = 1, RC_PULSES = 2, RC_TONES = 4, RC_SUBCHANNELS = 8, RC_COMMON_CLOCK = 16 };
enum { RC_AGGREGATES = 32, RC_TRIGGERS = 64 };

/*
 * Every rate_kbps here is a legacy rate's speed, or else a code that names an MCS and is no speed. RC_MCS_RATE makes
 * such a code, and the other macros take it apart. A trigger-based rate has 20 MHz, 1 stream and a guard of 1600 ns.
 */
typedef enum { RC_LEGACY, RC_HT, RC_VHT, RC_HE, RC_HE_TRIGGER } rc_format;
#define RC_MCS_RATE(format, mcs, width_mhz, streams, guard_ns)                                        \
    (INT32_C(1) << 30 | (int32_t) (format) << 24 | (int32_t) (guard_ns) / 100 << 16 |                 \
     (int32_t) (width_mhz) / 20 << 12 | (streams) << 8 | (mcs))
#define RC_RATE_FORMAT(rate) ((rc_format) ((rate) >> 24 & 7))
#define RC_RATE_MCS(rate) ((rate) & 0xFF)
#define RC_RATE_STREAMS(rate) ((rate) >> 8 & 0xF)
#define RC_RATE_WIDTH_MHZ(rate) (((rate) >> 12 & 0xF) * 20)
#define RC_RATE_GUARD_NS(rate) (((rate) >> 16 & 0xFF) * 100)

typedef enum { RC_TONE_BUSY, RC_TONE_FEEDBACK, RC_TONE_DATA, RC_TONE_COUNT } rc_tone;

typedef struct {
    rc_standard standard;
    bool short_preamble;
    bool short_slot;
    int32_t lead_ns; /* From rc_port_now to the earliest start of a frame. 0 is the PHY's turnaround. */
    uint32_t parts;

    /* Only for the optional parts. */
    int32_t receive_threshold;
    int32_t sense_threshold;
    int32_t tone_detection_ns[RC_TONE_COUNT];
    int32_t tone_rate_cost_permille;
    int32_t subchannels;
    bool full_rate_subchannels;

    /* From 802.11n. They begin as 20, 1 and 800. */
    int32_t width_mhz;
    int32_t streams;
    int32_t guard_ns;
} rc_radio;

/* Called first at each start, with an ordinary 802.11a radio to change. */
void rc_port_describe(rc_radio *radio);

/* For the application: the rates that a neighbour can read, if no beacon says so. False in a build without --modern. */
bool rc_set_neighbor_phy(rc_address neighbor, rc_standard standard, int32_t width_mhz, int32_t streams);

/* ---- Clock, entropy and faults ---- */

/* It never goes back. It is read once for each batch of events, and once for each call from the application. */
rc_time rc_port_now(void);

/* Call rc_on_wake once, at this time or as soon as may be. It replaces the earlier alarm; RC_NEVER clears it. */
void rc_port_set_alarm(rc_time at);

/* 32 bits that no other station shares. */
uint32_t rc_port_random(void);

/* The MAC cannot go on. No frame from the air causes this. It must not return: log it, and reset. */
void rc_port_fault(const char *what);

/* ---- Commands that every radio has ---- */

/* On. The medium counts as idle until rc_on_busy. Deliver every good frame, whoever it is for, and answer none. */
void rc_port_start(rc_address own);

/* Off: drop the armed frame, the tones, the wait and the events not yet delivered. */
void rc_port_stop(void);

/*
 * Arm one frame, header and then body, to start at this time whatever the medium's state. Unless it is cancelled, it
 * ends in rc_on_transmitted or rc_on_refused, and the bytes stay unchanged until then.
 */
void rc_port_transmit(const uint8_t *header, size_t header_length, const uint8_t *body, size_t body_length,
                      int32_t rate_kbps, rc_time start);

/* Drop the armed frame, with no event, if and only if its start is at least lead_ns after the last rc_port_now. */
void rc_port_cancel(void);

enum {
    RC_WAKE_OWN_FRAME = 1 << 0,
    RC_WAKE_GROUP_FRAME = 1 << 1,
    RC_WAKE_OTHER_FRAME = 1 << 2,
    RC_WAKE_DAMAGED = 1 << 3,
    RC_WAKE_RECEIVE_START = 1 << 4,
    RC_WAKE_TRANSMITTED = 1 << 5,
    RC_WAKE_BUSY = 1 << 6,
    RC_WAKE_IDLE = 1 << 7
};
#define RC_WAKE_TONE(tone) (1u << (8 + (tone)))

/* These events must be delivered at once; the rest may wait for them. A port that holds none back ignores this. */
void rc_port_wake_on(uint32_t events);

/*
 * Call rc_on_wake once, when the medium has been idle for idle_ns, no frame is armed, and not_before has come. If the
 * medium is or turns busy, forget not_before. It replaces the earlier wait.
 */
void rc_port_wait(rc_time not_before, int32_t idle_ns);
void rc_port_stop_waiting(void);

/* ---- Commands of the optional parts. Write only those of the parts that you declare. ---- */

typedef enum { RC_CCA_ENERGY = 1, RC_CCA_CARRIER, RC_CCA_BOTH, RC_CCA_EITHER } rc_cca_mode;

/* RC_CCA_CONTROL. */
void rc_port_set_cca(rc_cca_mode mode, int32_t energy_threshold, int32_t carrier_threshold);

/* RC_CCA_CONTROL or RC_TONES. Answer with rc_on_rssi. */
void rc_port_measure_rssi(rc_time at);

/* RC_PULSES for RC_TONE_DATA, and RC_TONES for the others. It replaces the earlier plan for that tone. */
void rc_port_set_tone(rc_tone tone, rc_time from, rc_time until);

/* RC_SUBCHANNELS, or RC_TRIGGERS for a resource unit at a trigger-based rate. As rc_port_transmit. */
void rc_port_transmit_on(int32_t subchannel, const uint8_t *frame, size_t length, int32_t rate_kbps, rc_time start);

/* RC_AGGREGATES. Copy one frame to the end of the next aggregate, and add its delimiter, FCS and padding. */
void rc_port_add_subframe(const uint8_t *header, size_t header_length, const uint8_t *body, size_t body_length);

/* RC_AGGREGATES. Arm the frames that were added, as rc_port_transmit arms one. A refusal drops them. */
void rc_port_transmit_aggregate(int32_t rate_kbps, rc_time start);

/* ---- Events. Deliver them in the order of their times, and end each batch with rc_on_wake. ---- */

/* The longest that a PHY can carry. */
#define RC_MAX_FRAME_BYTES 4091

/*
 * The room in an rc_frame. To save RAM, define it for your own files as the longest frame of your network, and report
 * a longer one with rc_on_damaged. The library reads only the length that a frame has.
 */
#ifndef RC_FRAME_BYTES
#define RC_FRAME_BYTES RC_MAX_FRAME_BYTES
#endif

/* A receive buffer. The radio may write straight into bytes, which the library reads in place. */
typedef struct {
    rc_time start; /* The first bit of the preamble. */
    rc_time end;
    int32_t rate_kbps;
    int32_t rssi;
    size_t length;
    int32_t reserved[3]; /* The library's. */
    uint8_t bytes[RC_FRAME_BYTES];
} rc_frame;

typedef enum { RC_LATE, RC_BUSY } rc_refusal;

void rc_on_busy(rc_time at);          /* A signal is sensed, or the radio's own frame starts. */
void rc_on_receive_start(rc_time at); /* A PHY header was decoded. rc_on_received or rc_on_damaged must follow. */
void rc_on_received(rc_frame *frame); /* With a good FCS. The buffer is free again when this returns. */
void rc_on_damaged(int32_t rssi, rc_time start, rc_time end);
void rc_on_transmitted(rc_time end);
void rc_on_idle(rc_time at);          /* After the event for the frame that ended at the same instant. */
void rc_on_refused(rc_refusal why);   /* The frame came too late, or another is armed. */
void rc_on_subchannel_frame(int32_t subchannel, rc_frame *frame);
void rc_on_subframe(rc_frame *frame); /* Each good frame of an aggregate, with the times of the whole. */
void rc_on_aggregate_end(rc_time end); /* After the last. An aggregate with none ends in rc_on_damaged. */
void rc_on_tone(rc_tone tone, bool present, rc_time at);
void rc_on_rssi(int32_t level, rc_time at);
void rc_on_wake(void);                /* An alarm, or the end of a wait, is this call alone. */

#ifdef __cplusplus
}
#endif
#endif
