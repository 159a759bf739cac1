/* rollcall.h, on the translated Java. timed.c and packet.c each include it, so that nothing else is exported. */

/* What those two supply. */
static void set_radio_defaults(rc_config *defaults);
static const char *check_radio(uint32_t needs);
static void open_radio(void);
static int64_t radio_setting(int32_t which);
static bool application_may_send(void);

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
static int32_t parameters[MOST_PARAMETERS];

static bool built;   /* A station exists, and may have been stopped. */
static bool running;
static bool in_batch;
static int callbacks; /* Under way. */
static int32_t outcome_members; /* Of the outcome in hand. */

/* ---- What the Java calls ---- */

static int64_t rc_glue_setting(int32_t which) {
    switch (which) {
#define GET(number, field, fallback) case SETTING_CONFIG + number: return config.field;
    RC_SETTINGS(GET)
    default:
        return which >= SETTING_PARAMETER && which < SETTING_PARAMETER + MOST_PARAMETERS
                   ? parameters[which - SETTING_PARAMETER]
                   : radio_setting(which);
    }
}

static void deliver(rc_address source, rc_address destination, const uint8_t *bytes, size_t length) {
    if (config.on_delivered != NULL) {
        callbacks++;
        config.on_delivered(source, destination, bytes, length);
        callbacks--;
    }
}

static void rc_glue_outcome(int32_t id, int64_t destination, int32_t members, int32_t accesses, int32_t frames) {
    if (config.on_outcome != NULL) {
        callbacks++;
        /* The callback may send, and that may end another message before it returns. */
        int32_t outer_members = outcome_members;
        outcome_members = members;
        config.on_outcome(&(rc_outcome){id, destination, members, accesses, frames});
        outcome_members = outer_members;
        callbacks--;
    }
}

/* ---- The application's calls ---- */

/* Returns whether there is a station to call. Time stands still through a batch and its callbacks. */
static bool enter(void) {
    if (running && !in_batch && callbacks == 0) {
        rc_java_set_now(rc_port_now());
    }
    return running;
}

rc_config rc_default_config(void) {
#define DEFAULT(number, field, fallback) .field = fallback,
    rc_config defaults = {.protocol = "plain", RC_SETTINGS(DEFAULT)};
    /* Unlike a station in Java, a board has nobody to tell it its neighbours, and little memory. */
    defaults.beacon_interval = INT64_C(500000000);
    defaults.queue = 8;
    defaults.max_message_bytes = 1500;
    defaults.max_expected = 8;
    defaults.reassembly_buffers = 1;
    set_radio_defaults(&defaults);
    return defaults;
}

bool rc_config_set(rc_config *target, int number, int64_t value) {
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

static const char *build(void) {
    jmp_buf leave;
    if (setjmp(leave) == 0) {
        heap.failure = NULL;
        heap.leave_start = &leave;
        initialise_classes();
        rc_java_set_now(rc_port_now());
        open_radio();
        rc_java_start((int32_t) (started - protocols));
        config.max_message_bytes = rc_java_max_message_bytes();
        built = running = true;
    }
    heap.leave_start = NULL;
    heap.sealed = true;
    return heap.failure;
}

static const char *start_in(const rc_config *wanted, void *arena, size_t arena_bytes) {
    built = false;
    config = *wanted;
    open_heap(arena, arena_bytes);
    for (size_t i = 0; i < COUNT(protocols) && config.protocol != NULL; i++) {
        if (strcmp(protocols[i].id, config.protocol) == 0) {
            started = &protocols[i];
            const char *refusal = check_radio(started->needs);
            refusal = refusal != NULL ? refusal : choose_parameters(started);
            return refusal != NULL ? refusal : build();
        }
    }
    return LACKS_PROTOCOL;
}

const char *rc_start(const rc_config *wanted, void *arena, size_t arena_bytes) {
    if (callbacks > 0) {
        return "a callback may not start the station";
    }
    rc_stop();
    return start_in(wanted, arena, arena_bytes);
}

const char *rc_arena_needed(const rc_config *wanted, void *(*take)(size_t), void (*give_back)(void *), size_t *bytes) {
    if (running || callbacks > 0) {
        return "stop the station before you measure an arena";
    }
    heap.take = take;
    heap.measured_bytes = 0;
    const char *refusal = start_in(wanted, NULL, 0);
    heap.take = NULL;
    while (heap.loans != NULL) {
        loan *last = heap.loans;
        heap.loans = last->earlier;
        give_back(last);
    }
    *bytes = refusal == NULL ? heap.measured_bytes : 0;
    return refusal;
}

void rc_stop(void) {
    if (callbacks == 0 && enter()) {
        running = in_batch = false;
        rc_java_stop();
    }
}

size_t rc_arena_used(void) {
    return built ? (size_t) (heap.next - heap.start) : 0;
}

size_t rc_max_message_bytes(void) {
    return built ? (size_t) config.max_message_bytes : 0;
}

const char *rc_protocol_id(size_t index) {
    return index < COUNT(protocols) ? protocols[index].id : NULL;
}

uint8_t *rc_message_buffer(void) {
    return built ? rc_java_message() : NULL;
}

rc_admission rc_send(int32_t id, rc_address destination, const void *bytes, size_t length,
                     const rc_options *options) {
    static const rc_options ordinary;
    options = options != NULL ? options : &ordinary;
    if (!enter()) {
        return RC_STOPPED;
    }
    if (!application_may_send()) {
        return RC_INVALID;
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
                                       options->only_expected, (int32_t) options->category);
}

rc_member rc_outcome_member(int32_t index) {
    if (index < 0 || index >= outcome_members) {
        fail("rc_outcome_member takes 0 to member_count - 1, during on_outcome");
    }
    return (rc_member){rc_java_member(index), (rc_claim) rc_java_claim(index), (rc_reason) rc_java_reason(index)};
}

bool rc_join(rc_address group) {
    return enter() && rc_java_set_joined(group, true);
}

bool rc_leave(rc_address group) {
    return enter() && rc_java_set_joined(group, false);
}

bool rc_add_neighbor(rc_address neighbor, int32_t x_cm, int32_t y_cm) {
    return enter() && rc_java_add_neighbor(neighbor, x_cm, y_cm);
}

bool rc_set_member(rc_address neighbor, rc_address group, bool member) {
    return enter() && rc_java_set_member(neighbor, group, member);
}

void rc_set_position(int32_t x_cm, int32_t y_cm) {
    if (enter()) {
        rc_java_set_position(x_cm, y_cm);
    }
}

const char *rc_counter_name(size_t index) {
    if (index < COUNT(counter_names)) {
        return counter_names[index];
    }
    index -= COUNT(counter_names);
    return built && index < started->counter_count ? started->counters[index] : NULL;
}

int64_t rc_counter(const char *name) {
    for (size_t i = 0; rc_counter_name(i) != NULL; i++) {
        if (strcmp(rc_counter_name(i), name) == 0) {
            return built ? rc_java_counter((int32_t) i) : 0;
        }
    }
    return -1;
}
