/* The library for a packet radio: rollcall.h, rollcall_packet.h and rollcall_files.h. */
#include "rollcall_files.h"

#include "java.h"

static const rc_seal *seal;
static const rc_receiver *receiver;
static const rc_file *file;

/* ---- What the Java calls ---- */

#define rc_glue_encrypt seal->encrypt
#define rc_glue_decrypt seal->decrypt
#define rc_glue_wrong_key(claimed) (seal->on_wrong_key != NULL ? seal->on_wrong_key(claimed) : (void) 0)
#define rc_glue_is_ready() (receiver->is_ready == NULL || receiver->is_ready())
#define rc_glue_holds receiver->holds
#define rc_glue_write receiver->write
#define rc_glue_read_back receiver->read
#define rc_glue_discard receiver->discard
#define rc_glue_keep_file receiver->keep
#define rc_glue_hash_reset receiver->hash_reset
#define rc_glue_hash_update receiver->hash_update
#define rc_glue_hash_finish receiver->hash_finish
#define rc_glue_read_file file->read
#define rc_glue_report file->on_result

static int32_t rc_glue_open(const void *name, int32_t name_length, const void *digest, int64_t bytes,
                            int32_t block_bytes, int32_t blocks) {
    return (int32_t) receiver->open(&(rc_offer){name, (size_t) name_length, digest, bytes, block_bytes, blocks});
}

#define TRANSLATION "packet_mac.h"
#include "runtime.h"

#define LACKS_PROTOCOL "this build lacks the protocol, or it needs a timed radio; use rollcall or plain"
#include "packet_tables.h"

#include "station.h"

static void rc_glue_delivered(int64_t source, int64_t destination, const void *bytes, int32_t length) {
    deliver(source, destination, bytes, (size_t) length);
}

static int64_t radio_setting(int32_t which) {
    (void) which;
    fail("the MAC asked for a setting that does not exist");
}

/* ---- The optional parts. Only the call that asks for one names its code, so that the linker can drop the others. ---- */

static struct {
    const rc_seal *seal;
    const rc_receiver *receiver;
    const rc_file *file;
    int32_t senders;
    void (*add_seal)(void), (*add_pace)(void), (*add_sending)(void), (*add_files)(void);
} next;

static bool sends_messages;

static void add_seal(void) { rc_java_add_seal((void *) seal->key, seal->peers); }
static void add_pace(void) { rc_java_add_pace(next.senders, sends_messages || file != NULL); }

/* It sends its reports as messages. */
static void add_receiver(void) {
    rc_java_add_sending();
    rc_java_add_receiver((void *) receiver->name, (int32_t) strlen(receiver->name));
}

static void add_sender(void) {
    rc_java_add_sending();
    rc_java_add_sender((void *) file->name, (int32_t) strlen(file->name), file->bytes, (void *) file->sha256,
                       file->max_receivers, file->patience);
}

void rc_use_sender(bool wanted) {
    next.add_sending = wanted ? rc_java_add_sending : NULL;
}

void rc_use_seal(const rc_seal *wanted) {
    next.seal = wanted;
    next.add_seal = wanted != NULL ? add_seal : NULL;
}

void rc_use_pace(int32_t senders) {
    next.senders = senders;
    next.add_pace = senders > 0 ? add_pace : NULL;
}

void rc_receive_files(const rc_receiver *wanted) {
    next.receiver = wanted;
    next.file = NULL;
    next.add_files = wanted != NULL ? add_receiver : NULL;
}

void rc_send_file(const rc_file *wanted) {
    next.file = wanted;
    next.receiver = NULL;
    next.add_files = wanted != NULL ? add_sender : NULL;
}

bool rc_in_transfer(void) {
    return running && rc_java_in_transfer();
}

/* ---- Starting ---- */

static rc_packet_radio radio;

static void set_radio_defaults(rc_config *defaults) {
    defaults->protocol = "rollcall";
    defaults->max_message_bytes = 0;
    defaults->queue = 4;
    defaults->duplicate_entries = 4;
}

static const char *check_radio(uint32_t needs) {
    radio = (rc_packet_radio){.max_packet_bytes = 250, .standard = RC_DOT11G};
    rc_port_describe_packets(&radio);
    bool fits = radio.max_packet_bytes >= 128 && radio.max_packet_bytes <= RC_MAX_FRAME_BYTES;
    return (unsigned) radio.standard > RC_DOT11P ? "the radio's standard is unknown"
           : !fits                               ? "the radio's max_packet_bytes must be 128 to 4,091"
           : radio.speed_kbps < 0                ? "the radio's speed_kbps is negative"
           : needs != 0                          ? "the protocol needs optional parts of a timed radio"
                                                 : NULL;
}

static void open_radio(void) {
    seal = next.seal;
    receiver = next.receiver;
    file = next.file;
    sends_messages = next.add_sending != NULL && next.add_files == NULL;
    rc_java_open_radio(radio.standard, radio.max_packet_bytes, radio.speed_kbps, !radio.whole_frames, seal != NULL);
    void (*const from_the_bottom[])(void) = {next.add_seal, next.add_pace, next.add_sending, next.add_files};
    for (size_t i = 0; i < COUNT(from_the_bottom); i++) {
        if (from_the_bottom[i] != NULL) {
            from_the_bottom[i]();
        }
    }
}

static bool application_may_send(void) { return sends_messages; }

/* ---- The radio's events. Each reads the clock, since the pace measures when a packet came. ---- */

rc_address rc_on_packet(const void *packet, size_t length, int32_t rssi) {
    bool is_taken = length > 0 && length <= RC_MAX_FRAME_BYTES && enter();
    return is_taken ? rc_java_packet((void *) packet, (int32_t) length, rssi) : RC_NO_ADDRESS;
}

void rc_on_wake(void) {
    if (enter()) {
        rc_java_wake();
    }
}
