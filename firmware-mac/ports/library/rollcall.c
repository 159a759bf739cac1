/* The two public headers, on the translated Java. All is one translation unit, so that nothing else is exported. */
#include "runtime.c"

#include "tables.h"

#if defined(__GNUC__) && !defined(__clang__)
#define PUBLIC __attribute__((externally_visible))
#else
#define PUBLIC
#endif
#define COUNT(array) (sizeof(array) / sizeof *(array))
#define MOST_PARAMETERS 16

typedef struct {
    const char *name;
    int32_t fallback, min, max;
} parameter_spec;

typedef struct {
    const char *id;
    uint32_t needs;
    size_t parameter_count;
    const parameter_spec *parameters;
    size_t counter_count;
    const char *const *counters;
} protocol_spec;

static const protocol_spec protocols[] = {RC_PROTOCOLS};
static const char *const counter_names[] = {RC_COUNTER_NAMES};

static const protocol_spec *started; /* That of the station, once it is built. */
static rc_config config;
static rc_radio radio;
static int32_t parameters[MOST_PARAMETERS];

static bool built;   /* A station exists, and may have been stopped. */
static bool running;
static bool in_batch;
static int callbacks; /* Under way. */
static int32_t outcome_members; /* Of the outcome in hand. */

/* A message inside the frame in hand, kept from the application until the reply is armed. */
static struct {
    const rc_frame *frame;
    const uint8_t *bytes;
    size_t length;
    rc_address source, destination;
} held;

/* ---- What the Java calls ---- */

int64_t rc_glue_setting(int32_t which) {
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
#define GET(number, field, fallback) case SETTING_CONFIG + number: return config.field;
    RC_SETTINGS(GET)
    case SETTING_TONE_DETECTION:
    case SETTING_TONE_DETECTION + 1:
    case SETTING_TONE_DETECTION + 2: return radio.tone_detection_ns[which - SETTING_TONE_DETECTION];
    default:
        if (which < SETTING_PARAMETER || which >= SETTING_PARAMETER + MOST_PARAMETERS) {
            fail("the MAC asked for a setting that does not exist");
        }
        return parameters[which - SETTING_PARAMETER];
    }
}

static void hand_up_held(void) {
    const uint8_t *bytes = held.bytes;
    held.bytes = NULL;
    if (bytes != NULL && config.on_delivered != NULL) {
        callbacks++;
        config.on_delivered(held.source, held.destination, bytes, held.length);
        callbacks--;
    }
}

void rc_glue_delivered(int64_t source, int64_t destination, const void *bytes, int32_t length) {
    hand_up_held();
    held.source = source;
    held.destination = destination;
    held.bytes = bytes;
    held.length = (size_t) length;
    if (held.frame == NULL || (uintptr_t) bytes - (uintptr_t) held.frame->bytes > held.frame->length) {
        hand_up_held();
    }
}

void rc_glue_outcome(int32_t id, int64_t destination, int32_t members, int32_t accesses, int32_t frames) {
    if (config.on_outcome != NULL) {
        callbacks++;
        outcome_members = members;
        config.on_outcome(&(rc_outcome){id, destination, members, accesses, frames});
        outcome_members = 0;
        callbacks--;
    }
}

/* A port need not define the commands of parts that its radio lacks. */
#define ABSENT(command) fail("the radio declares a part, but the port lacks " #command)
#define OPTIONAL PUBLIC __attribute__((weak))
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-parameter"
OPTIONAL void rc_port_set_cca(rc_cca_mode mode, int32_t energy, int32_t carrier) { ABSENT(rc_port_set_cca); }
OPTIONAL void rc_port_measure_rssi(rc_time at) { ABSENT(rc_port_measure_rssi); }
OPTIONAL void rc_port_set_tone(rc_tone tone, rc_time from, rc_time until) { ABSENT(rc_port_set_tone); }
OPTIONAL void rc_port_transmit_on(int32_t subchannel, const uint8_t *frame, size_t length, int32_t rate, rc_time at) {
    ABSENT(rc_port_transmit_on);
}
#pragma GCC diagnostic pop

/* ---- The application's calls ---- */

/* Returns whether there is a station to call. Time stands still through a batch and its callbacks. */
static bool enter(void) {
    if (running && !in_batch && callbacks == 0) {
        rc_java_set_now(rc_port_now());
    }
    return running;
}

PUBLIC rc_config rc_default_config(void) {
#define DEFAULT(number, field, fallback) .field = fallback,
    rc_config defaults = {.protocol = "plain", RC_SETTINGS(DEFAULT)};
    /* Unlike a station in Java, a board has nobody to tell it its neighbours, and little memory. */
    defaults.beacon_interval = INT64_C(500000000);
    defaults.queue = 8;
    defaults.max_message_bytes = 1500;
    defaults.max_expected = 8;
    defaults.reassembly_buffers = 1;
    return defaults;
}

PUBLIC bool rc_config_set(rc_config *target, int number, int64_t value) {
    switch (number) {
#define SET(number, field, fallback) case number: target->field = value; return true;
    RC_SETTINGS(SET)
    default: return false;
    }
}

static const char *choose_parameters(const protocol_spec *protocol) {
    if (protocol->parameter_count > MOST_PARAMETERS) {
        return "the protocol has more parameters than the library can hold";
    }
    for (size_t i = 0; i < protocol->parameter_count; i++) {
        parameters[i] = protocol->parameters[i].fallback;
    }
    for (size_t given = 0; given < config.parameter_count; given++) {
        rc_parameter parameter = config.parameters[given];
        size_t i = parameter.name == NULL ? given : 0;
        while (parameter.name != NULL && i < protocol->parameter_count &&
               strcmp(parameter.name, protocol->parameters[i].name) != 0) {
            i++;
        }
        if (i >= protocol->parameter_count) {
            return "the protocol lacks a parameter that was given; see `rollcall protocols`";
        }
        if (parameter.value < protocol->parameters[i].min || parameter.value > protocol->parameters[i].max) {
            return "a parameter of the protocol is out of range; see `rollcall protocols`";
        }
        parameters[i] = parameter.value;
    }
    return NULL;
}

static const char *check_radio(uint32_t needs) {
    uint32_t lacking = needs & ~radio.parts;
    return (unsigned) radio.standard > RC_DOT11P ? "the radio's standard is unknown"
           : radio.lead_ns < 0                   ? "the radio's lead_ns is negative"
           : lacking & RC_CCA_CONTROL            ? "the protocol needs a radio with RC_CCA_CONTROL"
           : lacking & RC_PULSES                 ? "the protocol needs a radio with RC_PULSES"
           : lacking & RC_TONES                  ? "the protocol needs a radio with RC_TONES"
           : lacking & RC_SUBCHANNELS            ? "the protocol needs a radio with RC_SUBCHANNELS"
           : lacking & RC_COMMON_CLOCK           ? "the protocol needs a radio with RC_COMMON_CLOCK"
                                                 : NULL;
}

static const char *build(int32_t protocol) {
    jmp_buf failed;
    if (setjmp(failed) == 0) {
        heap.failure = NULL;
        heap.failed_start = &failed;
        initialise_classes();
        rc_java_set_now(rc_port_now());
        rc_java_start(protocol);
        built = running = true;
    }
    heap.failed_start = NULL;
    heap.sealed = true;
    return heap.failure;
}

PUBLIC const char *rc_start(const rc_config *wanted, void *arena, size_t arena_bytes) {
    if (callbacks > 0) {
        return "a callback may not start the station";
    }
    rc_stop();
    built = false;
    config = *wanted;
    radio = (rc_radio){
        .standard = RC_DOT11A,
        .receive_threshold = -8200,
        .sense_threshold = -8200,
        .tone_detection_ns = {5000, 5000, 5000},
    };
    rc_port_describe(&radio);
    open_heap(arena, arena_bytes);
    for (size_t i = 0; i < COUNT(protocols) && config.protocol != NULL; i++) {
        if (strcmp(protocols[i].id, config.protocol) == 0) {
            started = &protocols[i];
            const char *refusal = check_radio(protocols[i].needs);
            refusal = refusal != NULL ? refusal : choose_parameters(&protocols[i]);
            return refusal != NULL ? refusal : build((int32_t) i);
        }
    }
    return "this build lacks the protocol; name it in --protocols for build.sh";
}

PUBLIC void rc_stop(void) {
    if (callbacks == 0 && enter()) {
        running = in_batch = false;
        rc_java_stop();
    }
}

PUBLIC size_t rc_arena_used(void) {
    return built ? (size_t) (heap.next - heap.start) : 0;
}

PUBLIC const char *rc_protocol_id(size_t index) {
    return index < COUNT(protocols) ? protocols[index].id : NULL;
}

PUBLIC uint8_t *rc_message_buffer(void) {
    return built && config.queue > 0 ? rc_java_message() : NULL;
}

PUBLIC rc_admission rc_send(int32_t id, rc_address destination, const void *bytes, size_t length,
                            const rc_options *options) {
    static const rc_options ordinary;
    options = options != NULL ? options : &ordinary;
    if (!enter()) {
        return RC_STOPPED;
    }
    if (length > (size_t) config.max_message_bytes) {
        return RC_TOO_LONG;
    }
    if (options->expected_count > (size_t) config.max_expected) {
        return RC_TABLE_FULL;
    }
    for (size_t i = 0; i < options->expected_count; i++) {
        rc_java_expect((int32_t) i, options->expected[i]);
    }
    uint8_t *staged = rc_message_buffer();
    length = staged == NULL ? 0 : length; /* With no queue it is refused, and counted, whatever its length. */
    if (length > 0 && bytes != staged) {
        memmove(staged, bytes, length);
    }
    return (rc_admission) rc_java_send(id, destination, (int32_t) length, !options->unreliable, options->lifetime,
                                       options->retry_limit, options->quorum, (int32_t) options->expected_count,
                                       options->only_expected);
}

PUBLIC rc_member rc_outcome_member(int32_t index) {
    if (index < 0 || index >= outcome_members) {
        fail("rc_outcome_member takes 0 to member_count - 1, during on_outcome");
    }
    return (rc_member){rc_java_member(index), (rc_claim) rc_java_claim(index), (rc_reason) rc_java_reason(index)};
}

PUBLIC bool rc_join(rc_address group) {
    return enter() && rc_java_set_joined(group, true);
}

PUBLIC bool rc_leave(rc_address group) {
    return enter() && rc_java_set_joined(group, false);
}

PUBLIC bool rc_add_neighbor(rc_address neighbor, int32_t x_cm, int32_t y_cm) {
    return enter() && rc_java_add_neighbor(neighbor, x_cm, y_cm);
}

PUBLIC bool rc_set_member(rc_address neighbor, rc_address group, bool member) {
    return enter() && rc_java_set_member(neighbor, group, member);
}

PUBLIC void rc_set_position(int32_t x_cm, int32_t y_cm) {
    if (enter()) {
        rc_java_set_position(x_cm, y_cm);
    }
}

PUBLIC const char *rc_counter_name(size_t index) {
    if (index < COUNT(counter_names)) {
        return counter_names[index];
    }
    index -= COUNT(counter_names);
    return built && index < started->counter_count ? started->counters[index] : NULL;
}

PUBLIC int64_t rc_counter(const char *name) {
    for (size_t i = 0; rc_counter_name(i) != NULL; i++) {
        if (strcmp(rc_counter_name(i), name) == 0) {
            return built ? rc_java_counter((int32_t) i) : 0;
        }
    }
    return -1;
}

/* ---- The radio's events ---- */

static bool enter_batch(void) {
    return in_batch = enter();
}

/* The words before the bytes become the header of a Java array. */
static TeaVM_Array *as_array(rc_frame *frame) {
    _Static_assert(sizeof frame->reserved == sizeof(TeaVM_Array), "reserved must hold an array's header");
    TeaVM_Array *array = (TeaVM_Array *) frame->reserved;
    array->parent.header = TEAVM_PACK_CLASS(&Arr_B_Cls);
    array->size = frame->length > RC_MAX_FRAME_BYTES ? 0 : (int32_t) frame->length;
    return array;
}

PUBLIC void rc_on_received(rc_frame *frame) {
    if (enter_batch()) {
        TeaVM_Array *array = as_array(frame);
        held.frame = frame;
        rc_java_received(array, array->size, frame->rate_kbps, frame->rssi, frame->start, frame->end);
        held.frame = NULL;
        hand_up_held();
    }
}

PUBLIC void rc_on_subchannel_frame(int32_t subchannel, rc_frame *frame) {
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

PUBLIC void rc_on_busy(rc_time at) { EVENT(rc_java_busy(at)) }
PUBLIC void rc_on_idle(rc_time at) { EVENT(rc_java_idle(at)) }
PUBLIC void rc_on_receive_start(rc_time at) { EVENT(rc_java_receive_start(at)) }
PUBLIC void rc_on_damaged(int32_t rssi, rc_time start, rc_time end) { EVENT(rc_java_damaged(rssi, start, end)) }
PUBLIC void rc_on_transmitted(rc_time end) { EVENT(rc_java_transmitted(end)) }
PUBLIC void rc_on_refused(rc_refusal why) { EVENT(rc_java_refused(why == RC_LATE)) }
PUBLIC void rc_on_tone(rc_tone tone, bool present, rc_time at) { EVENT(rc_java_tone((int32_t) tone, present, at)) }
PUBLIC void rc_on_rssi(int32_t level, rc_time at) { EVENT(rc_java_rssi(level, at)) }

PUBLIC void rc_on_wake(void) {
    EVENT(rc_java_wake())
    in_batch = false;
}
