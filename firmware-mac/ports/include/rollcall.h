/*
 * Rollcall: the application's side of the MAC.
 *
 * There is one station. Call everything from one thread or one interrupt priority, the same as the events in
 * rollcall_port.h or rollcall_packet.h. No call blocks. docs/porting.md is the guide.
 */
#ifndef ROLLCALL_H
#define ROLLCALL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The release that these headers belong to. Test it with #if RC_VERSION >= RC_VERSION_OF(0, 1, 0). */
#define RC_VERSION_OF(major, minor, patch) ((major) * 10000 + (minor) * 100 + (patch))
#define RC_VERSION RC_VERSION_OF(0, 1, 0)

/* Nanoseconds on the station's clock. */
typedef int64_t rc_time;
#define RC_NEVER INT64_MAX

/* A MAC address as it is written: 02:00:00:00:00:01 is 0x020000000001. */
typedef int64_t rc_address;
#define RC_BROADCAST INT64_C(0xFFFFFFFFFFFF)
#define RC_NO_ADDRESS INT64_C(-1)

#define RC_MAX_MESSAGE_BYTES 2304

/* A threshold that no frame reaches. */
#define RC_OFF 65535

/* ---- Outcomes ---- */

/* What the sender really knows about one member and one message. */
typedef enum {
    RC_CONFIRMED, /* The member itself acknowledged it. */
    RC_PRESUMED,  /* Nobody complained, or another station answered for it. */
    RC_SENT,      /* It went on the air; nothing more is known. */
    RC_FAILED     /* Given up, though it may have arrived. */
} rc_claim;

typedef enum {
    RC_REASON_NONE,
    RC_REASON_RETRIES,
    RC_REASON_LIFETIME,
    RC_REASON_UNKNOWN, /* It was expected, but is not known as a member. */
    RC_REASON_STOPPED
} rc_reason;

typedef struct {
    int32_t id;
    rc_address destination;
    int32_t member_count;
    int32_t channel_accesses;
    int32_t data_frames;
} rc_outcome;

typedef struct {
    rc_address address;
    rc_claim claim;
    rc_reason reason;
} rc_member;

/* One line of the outcome in hand, from 0 to member_count - 1. Only during on_outcome. */
rc_member rc_outcome_member(int32_t index);

/* ---- Starting and stopping ---- */

/* A setting of the protocol, in the unit that `rollcall protocols` gives. A word is its place in that list, from 0. */
typedef struct {
    const char *name; /* As in `rollcall protocols`. NULL takes the name from the place in the list. */
    int32_t value;
} rc_parameter;

typedef struct {
    rc_address address;
    rc_address bssid;
    const char *protocol; /* For reliable group messages: "plain", or one that the library was built with. */
    const rc_parameter *parameters;
    size_t parameter_count; /* Those left out have their defaults. */

    /* Either may be NULL. They may send, but not start or stop. The bytes are valid only during the call. */
    void (*on_delivered)(rc_address source, rc_address destination, const uint8_t *bytes, size_t length);
    void (*on_outcome)(const rc_outcome *outcome); /* Once for each message accepted. */

    bool restarted;             /* Whether others may remember this address. True unless it is the first start. */
    int32_t data_rate_kbps;     /* 0 is the PHY's lowest. */
    int32_t control_rate_kbps;  /* The same. */
    int32_t data_mcs;           /* From 802.11n. With -1, data_rate_kbps holds. */
    bool auto_rate;             /* Whether the station chooses the rate of data for each receiver. */
    int32_t rts_threshold;      /* Bytes. */
    int32_t fragment_threshold; /* Bytes: even, and at least 256. */
    int32_t retry_limit;        /* Attempts for a short frame, and rounds for a group message. */
    int32_t long_retry_limit;
    rc_time lifetime;
    int32_t max_distance_m;         /* The longest link that waits for replies allow for. */
    int32_t range_cm;               /* How far its frames can be decoded; 0 if unknown. For lamm. */
    int32_t double_range_loss_cdb;  /* In 0.01 dB: how much weaker a signal is at twice that range. For lbp-i. */
    rc_time beacon_interval;        /* 1 ms to a minute; with 0, it knows only the neighbours that it is told of. */
    rc_time neighbor_timeout;       /* Longer than the beacon interval. */
    rc_address coordinator;         /* For chain; RC_NO_ADDRESS lets each sender be its own. */
    int32_t aggregate_bytes;        /* From 802.11n on: the longest A-MPDU; with 0 it sends none. */
    int32_t block_ack_window;       /* 1 to 256; 0 is the PHY's most. */

    /* Of a network with access points, which this library cannot join. rc_start refuses any role but 0, a peer. */
    int32_t role;
    int32_t beacon_period_tu; /* Between an access point's beacons, in units of 1,024 us. */
    int32_t relay_queue;      /* Other stations' messages that an access point can hold. */

    /* These set the memory that rc_start takes from the arena. */
    int32_t queue;              /* Messages accepted and unfinished. */
    int32_t max_message_bytes;
    int32_t max_neighbors;
    int32_t max_groups;
    int32_t max_expected;       /* In one rc_options. */
    int32_t duplicate_entries;  /* Pairs of sender and destination that are heard. */
    int32_t reassembly_buffers; /* Senders whose fragments can be collected at once. */
    int32_t busy_categories;    /* This and the rest count from 802.11n on. Categories whose queues can be full at once. */
    int32_t max_streams;        /* Pairs of receiver and category that it sends to; at least 1. */
    int32_t max_agreements;     /* Block ack agreements that it grants. */
    int32_t reorder_buffers;    /* Frames that can wait behind a missing one. */
} rc_config;

/*
 * All but the address: 32 neighbours, and a beacon every 500 ms. On a timed radio it has plain, and a queue of 8 messages
 * of 1,500 bytes. On a packet radio it has rollcall, a queue of 4 and 4 duplicate_entries, and max_message_bytes is 0:
 * what fits one packet.
 */
rc_config rc_default_config(void);

/* Sets the field that has this number in the wire protocol. Returns false if there is none. */
bool rc_config_set(rc_config *config, int number, int64_t value);

/*
 * Builds the station in the arena and switches the radio on. A station that was running is stopped first.
 * Returns NULL, or a sentence that says why it cannot start. The arena must last until the next rc_start.
 */
const char *rc_start(const rc_config *config, void *arena, size_t arena_bytes);

/* Switches the radio off, and fails the open members of every unfinished message. */
void rc_stop(void);

/*
 * Finds how large an arena rc_start needs for this configuration, if it is aligned to 8 bytes as malloc's are. It builds
 * the station in borrowed memory, with the radio off, and gives all of that back. Pass malloc and free, or their like.
 * No station may be running. Returns NULL, or a sentence that says why the configuration cannot start.
 */
const char *rc_arena_needed(const rc_config *config, void *(*take)(size_t), void (*give_back)(void *), size_t *bytes);

/* What rc_start took. It never grows afterwards. */
size_t rc_arena_used(void);

/* The ids of the protocols in this build, from 0; NULL after the last. */
const char *rc_protocol_id(size_t index);

/* ---- Sending ---- */

/* EDCA's access categories. Before 802.11n, and on a packet radio, every message is best effort. */
typedef enum { RC_BEST_EFFORT, RC_BACKGROUND, RC_VIDEO, RC_VOICE } rc_category;

/* All zeros is the ordinary way to send. */
typedef struct {
    bool unreliable;     /* Send a group message once, as plain 802.11 does. */
    rc_time lifetime;    /* 0 is the station's. */
    int32_t retry_limit; /* 0 is the station's. */
    int32_t quorum;      /* The confirmations that are enough; 0 is all. */
    const rc_address *expected; /* Stations that must be in the outcome, even if they are not known. */
    size_t expected_count;
    bool only_expected;
    rc_category category;
} rc_options;

typedef enum {
    RC_ACCEPTED,
    RC_QUEUE_FULL,
    RC_TOO_LONG,
    RC_TABLE_FULL, /* No room for the destination, or for the stations expected. */
    RC_INVALID,
    RC_STOPPED
} rc_admission;

/*
 * Accepts or refuses at once. The bytes are copied, and the members are fixed now. options may be NULL.
 * On a packet radio it returns RC_INVALID unless rc_use_sender(true) came before rc_start, or if the station carries files.
 */
rc_admission rc_send(int32_t id, rc_address destination, const void *bytes, size_t length, const rc_options *options);

/* The longest message of the station that was started. */
size_t rc_max_message_bytes(void);

/* Room for max_message_bytes, or NULL if there is no queue. A message that is written here saves rc_send a copy. */
uint8_t *rc_message_buffer(void);

/* ---- Groups and neighbours. Each returns false if an address is of the wrong kind or a table is full. ---- */

bool rc_join(rc_address group);
bool rc_leave(rc_address group);

/* For a station without beacons: who can hear it, and which groups they are in. */
bool rc_add_neighbor(rc_address neighbor, int32_t x_cm, int32_t y_cm);
bool rc_set_member(rc_address neighbor, rc_address group, bool member);

void rc_set_position(int32_t x_cm, int32_t y_cm);

/* ---- Counters, as in docs/results.md ---- */

/* The names, from 0; NULL after the last. Once a station is started, its protocol's own follow the MAC's. */
const char *rc_counter_name(size_t index);

/* Its count since rc_start, or -1 for an unknown name. */
int64_t rc_counter(const char *name);

#ifdef __cplusplus
}
#endif
#endif
