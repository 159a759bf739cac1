/*
 * Rollcall: single files over a packet radio, to and from `rollcall send` and `rollcall receive`.
 *
 * Each is an optional part, as in rollcall_packet.h, and has the station to itself: rc_send is refused, and the part
 * sets the queue, the messages' length, the groups and the beacons. The functions given here may not call the library.
 */
#ifndef ROLLCALL_FILES_H
#define ROLLCALL_FILES_H

#include "rollcall_packet.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Why a receiver lacks a file. docs/files.md explains each. */
typedef enum {
    RC_NO_TROUBLE,
    RC_NO_SPACE,
    RC_CANNOT_WRITE,
    RC_EXISTS,
    RC_BAD_NAME,
    RC_IN_THE_WAY,
    RC_DAMAGED,
    RC_BLOCKS_TOO_LONG,
    RC_UNWANTED,
    RC_NAME_CLASH,
    RC_IN_USE
} rc_trouble;

typedef struct {
    const uint8_t *name; /* As the sender gave it, with no NUL. Trust nothing about it. */
    size_t name_length;
    const uint8_t *sha256;
    int64_t bytes;
    int32_t block_bytes; /* Of all but the last block. */
    int32_t blocks;
} rc_offer;

/* A function here that returns bool says whether it succeeded, unless it asks a question. */
typedef struct {
    const char *name; /* What senders call this receiver: 1 to 63 bytes of UTF-8. */

    /* Takes up an offer, or refuses it. To resume, keep the blocks of an earlier one with this digest and these lengths. */
    rc_trouble (*open)(const rc_offer *offer);

    /* May be NULL. Say no while an erase that open or discard began goes on, and call rc_on_wake when it ends. */
    bool (*is_ready)(void);

    bool (*holds)(int32_t block);
    bool (*write)(int32_t block, const uint8_t *bytes, size_t length); /* Only a block that it does not hold. */
    bool (*read)(int64_t position, uint8_t *into, size_t length);

    /* What was read back does not match the digest: forget every block. */
    bool (*discard)(void);

    /* What was read back matches the digest: make it last. The sender is told that it is stored only after this. */
    bool (*keep)(void);

    /* SHA-256. */
    void (*hash_reset)(void);
    void (*hash_update)(const uint8_t *bytes, size_t length);
    void (*hash_finish)(uint8_t *digest);
} rc_receiver;

/* NULL gives the station back to the application. */
void rc_receive_files(const rc_receiver *receiver);

typedef struct {
    const char *name; /* 1 to 100 bytes of UTF-8. */
    int64_t bytes;
    uint8_t sha256[32];
    int32_t max_receivers;
    rc_time patience; /* How long it waits for a first receiver, or for one that has fallen silent. */
    bool (*read)(int64_t position, uint8_t *into, size_t length);

    /* At the end, once for each receiver that answered. Its name has no NUL. */
    void (*on_result)(const uint8_t *name, size_t name_length, bool stored, rc_trouble trouble);
} rc_file;

/* Offers the file to every receiver that answers. NULL gives the station back to the application. */
void rc_send_file(const rc_file *file);

/* Whether a file is being sent, or a sender is still in touch. Wait for a no before a restart, so that it learns the result. */
bool rc_in_transfer(void);

#ifdef __cplusplus
}
#endif
#endif
