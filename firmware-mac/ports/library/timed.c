/* The library for a timed radio: rollcall.h and rollcall_port.h. */
#include "rollcall_port.h"

#include "java.h"

/* A protocol may set the CCA as it is built, which must not reach the radio while the arena is only measured. */
static bool is_measuring(void);
#define rc_port_set_cca(...) (is_measuring() ? (void) 0 : rc_port_set_cca(__VA_ARGS__))
#define TRANSLATION "timed_mac.h"
#include "runtime.h"
#undef rc_port_set_cca

#define LACKS_PROTOCOL "this build lacks the protocol; name it in --protocols for build.sh"
#include "timed_tables.h"

#include "station.h"

static rc_radio radio;

/* A message inside the frame in hand, kept from the application until the reply is armed. */
static struct {
    const rc_frame *frame;
    const uint8_t *bytes;
    size_t length;
    rc_address source, destination;
} held;

static void set_radio_defaults(rc_config *defaults) { (void) defaults; }
static void open_radio(void) {}
static bool application_may_send(void) { return true; }

static const char *check_radio(uint32_t needs) {
    radio = (rc_radio){
        .standard = RC_DOT11A,
        .receive_threshold = -8200,
        .sense_threshold = -8200,
        .tone_detection_ns = {5000, 5000, 5000},
        .width_mhz = 20,
        .streams = 1,
        .guard_ns = 800,
    };
    rc_port_describe(&radio);
    uint32_t lacking = needs & ~radio.parts;
    bool is_lacking = !RC_MODERN && radio.standard > RC_DOT11P;
    return (unsigned) radio.standard > RC_DOT11AX ? "the radio's standard is unknown"
           : is_lacking                          ? "this build lacks 802.11n, ac and ax; give build.sh --modern"
           : radio.lead_ns < 0                   ? "the radio's lead_ns is negative"
           : lacking & RC_CCA_CONTROL            ? "the protocol needs a radio with RC_CCA_CONTROL"
           : lacking & RC_PULSES                 ? "the protocol needs a radio with RC_PULSES"
           : lacking & RC_TONES                  ? "the protocol needs a radio with RC_TONES"
           : lacking & RC_SUBCHANNELS            ? "the protocol needs a radio with RC_SUBCHANNELS"
           : lacking & RC_COMMON_CLOCK           ? "the protocol needs a radio with RC_COMMON_CLOCK"
                                                 : NULL;
}

/* ---- What the Java calls ---- */

static int64_t radio_setting(int32_t which) {
    switch (which) {
    case SETTING_STANDARD: return radio.standard;
    case SETTING_SHORT_PREAMBLE: return radio.short_preamble;
    case SETTING_SHORT_SLOT: return radio.short_slot;
    case SETTING_RATE_COST: return radio.tone_rate_cost_permille;
    case SETTING_SUBCHANNELS: return radio.subchannels;
    case SETTING_FULL_RATE: return radio.full_rate_subchannels;
    case SETTING_LEAD: return radio.lead_ns;
    case SETTING_PARTS: return radio.parts;
    case SETTING_RECEIVE_THRESHOLD: return radio.receive_threshold;
    case SETTING_SENSE_THRESHOLD: return radio.sense_threshold;
    case SETTING_WIDTH: return radio.width_mhz;
    case SETTING_STREAMS: return radio.streams;
    case SETTING_GUARD: return radio.guard_ns;
    case SETTING_TONE_DETECTION:
    case SETTING_TONE_DETECTION + 1:
    case SETTING_TONE_DETECTION + 2: return radio.tone_detection_ns[which - SETTING_TONE_DETECTION];
    default: fail("the MAC asked for a setting that does not exist");
    }
}

static void hand_up_held(void) {
    const uint8_t *bytes = held.bytes;
    held.bytes = NULL;
    if (bytes != NULL) {
        deliver(held.source, held.destination, bytes, held.length);
    }
}

static void rc_glue_delivered(int64_t source, int64_t destination, const void *bytes, int32_t length) {
    hand_up_held();
    held.source = source;
    held.destination = destination;
    held.bytes = bytes;
    held.length = (size_t) length;
    if (held.frame == NULL || (uintptr_t) bytes - (uintptr_t) held.frame->bytes > held.frame->length) {
        hand_up_held();
    }
}

/* Where the compiler has weak symbols, a port need not define the commands of parts that its radio lacks. */
#ifdef __GNUC__
#define ABSENT(command) fail("the radio declares a part, but the port lacks " #command)
#define OPTIONAL __attribute__((weak))
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-parameter"
OPTIONAL void rc_port_set_cca(rc_cca_mode mode, int32_t energy, int32_t carrier) { ABSENT(rc_port_set_cca); }
OPTIONAL void rc_port_measure_rssi(rc_time at) { ABSENT(rc_port_measure_rssi); }
OPTIONAL void rc_port_set_tone(rc_tone tone, rc_time from, rc_time until) { ABSENT(rc_port_set_tone); }
OPTIONAL void rc_port_transmit_on(int32_t subchannel, const uint8_t *frame, size_t length, int32_t rate, rc_time at) {
    ABSENT(rc_port_transmit_on);
}
#if RC_MODERN
OPTIONAL void rc_port_add_subframe(const uint8_t *header, size_t header_length, const uint8_t *body, size_t length) {
    ABSENT(rc_port_add_subframe);
}
OPTIONAL void rc_port_transmit_aggregate(int32_t rate, rc_time at) { ABSENT(rc_port_transmit_aggregate); }
#endif
#pragma GCC diagnostic pop
#endif

/* ---- The radio's events ---- */

static bool enter_batch(void) {
    return in_batch = enter();
}

/* The words before the bytes become the header of a Java array. */
static TeaVM_Array *as_array(rc_frame *frame) {
    _Static_assert(sizeof frame->reserved >= sizeof(TeaVM_Array), "reserved must hold an array's header");
    TeaVM_Array *array = (TeaVM_Array *) (void *) frame->bytes - 1;
    array->parent.header = TEAVM_PACK_CLASS(&Arr_B_Cls);
    array->size = frame->length > RC_MAX_FRAME_BYTES ? 0 : (int32_t) frame->length;
    return array;
}

void rc_on_received(rc_frame *frame) {
    if (enter_batch()) {
        TeaVM_Array *array = as_array(frame);
        held.frame = frame;
        rc_java_received(array, array->size, frame->rate_kbps, frame->rssi, frame->start, frame->end);
        held.frame = NULL;
        hand_up_held();
    }
}

void rc_on_subchannel_frame(int32_t subchannel, rc_frame *frame) {
    if (enter_batch()) {
        TeaVM_Array *array = as_array(frame);
        rc_java_subchannel_frame(subchannel, array, array->size, frame->rate_kbps, frame->rssi, frame->start,
                                 frame->end);
    }
}

#define EVENT(call)      \
    if (enter_batch()) { \
        call;            \
    }

void rc_on_busy(rc_time at) { EVENT(rc_java_busy(at)) }
void rc_on_idle(rc_time at) { EVENT(rc_java_idle(at)) }
void rc_on_receive_start(rc_time at) { EVENT(rc_java_receive_start(at)) }
void rc_on_damaged(int32_t rssi, rc_time start, rc_time end) { EVENT(rc_java_damaged(rssi, start, end)) }
void rc_on_transmitted(rc_time end) { EVENT(rc_java_transmitted(end)) }
void rc_on_refused(rc_refusal why) { EVENT(rc_java_refused(why == RC_LATE)) }
void rc_on_tone(rc_tone tone, bool present, rc_time at) { EVENT(rc_java_tone((int32_t) tone, present, at)) }
void rc_on_rssi(int32_t level, rc_time at) { EVENT(rc_java_rssi(level, at)) }

#if RC_MODERN
void rc_on_subframe(rc_frame *frame) {
    if (enter_batch()) {
        TeaVM_Array *array = as_array(frame);
        rc_java_subframe(array, array->size, frame->rate_kbps, frame->rssi, frame->start, frame->end);
    }
}

void rc_on_aggregate_end(rc_time end) { EVENT(rc_java_aggregate_end(end)) }

bool rc_set_neighbor_phy(rc_address neighbor, rc_standard standard, int32_t width_mhz, int32_t streams) {
    return (unsigned) standard <= RC_DOT11AX && enter() &&
           rc_java_set_neighbor_phy(neighbor, (int32_t) standard, width_mhz, streams);
}
#else
/* No radio that this build accepts has aggregates. These let one port link with either build. */
void rc_on_subframe(rc_frame *frame) { (void) frame; }
void rc_on_aggregate_end(rc_time end) { (void) end; }

bool rc_set_neighbor_phy(rc_address neighbor, rc_standard standard, int32_t width_mhz, int32_t streams) {
    (void) neighbor, (void) standard, (void) width_mhz, (void) streams;
    return false;
}
#endif

void rc_on_wake(void) {
    EVENT(rc_java_wake())
    in_batch = false;
}
