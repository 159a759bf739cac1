/* The application above a testbed's station: it does what the medium asks, and reports what comes of it. */
#include <string.h>

#include "records.h"
#include "wire.h"

#ifndef MOST_EXPECTED
#define MOST_EXPECTED 128
#endif
#define MOST_PARAMETERS 16

static rc_address own_address;

static void on_delivered(rc_address source, rc_address destination, const uint8_t *bytes, size_t length) {
    begin_record(DELIVERED, 2 + length + 6 + 6);
    put_number((int64_t) length, 2);
    put_raw(bytes, length);
    put_address(source);
    put_address(destination);
    end_record();
}

static void on_outcome(const rc_outcome *outcome) {
    begin_record(OUTCOME, 4 + 6 + 4 + 4 + 4 + 8 * (size_t) outcome->member_count);
    put_number(outcome->id, 4);
    put_address(outcome->destination);
    put_number(outcome->channel_accesses, 4);
    put_number(outcome->data_frames, 4);
    put_number(outcome->member_count, 4);
    for (int32_t i = 0; i < outcome->member_count; i++) {
        rc_member member = rc_outcome_member(i);
        put_address(member.address);
        put_number(member.claim, 1);
        put_number(member.reason, 1);
    }
    end_record();
}

static void move(void) {
    int32_t x_cm = get_int();
    rc_set_position(x_cm, get_int());
}

/* Returns NULL, or why it cannot. */
static const char *boot(void *arena, size_t arena_bytes) {
    rc_config config = rc_default_config();
    config.on_delivered = on_delivered;
    config.on_outcome = on_outcome;
    own_address = config.address = get_address();
    config.bssid = get_address();
    config.restarted = get_code();
    wire_radio_seed((uint64_t) get_long());
    config.lifetime = get_long();
    int32_t *const numbers[] = {
        &config.data_rate_kbps,     &config.control_rate_kbps,     &config.rts_threshold,
        &config.fragment_threshold, &config.retry_limit,           &config.long_retry_limit,
        &config.max_distance_m,     &config.queue,                 &config.max_message_bytes,
        &config.max_neighbors,      &config.max_groups,            &config.max_expected,
        &config.duplicate_entries,  &config.reassembly_buffers,    &config.double_range_loss_cdb,
        &config.range_cm,
    };
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        *numbers[i] = get_int();
    }
    config.beacon_interval = get_long();
    config.neighbor_timeout = get_long();
    config.coordinator = get_address();
    config.coordinator = config.coordinator == RC_BROADCAST ? RC_NO_ADDRESS : config.coordinator;

    char protocol[32];
    get_text(protocol, sizeof protocol);
    rc_parameter parameters[MOST_PARAMETERS];
    config.protocol = protocol;
    config.parameters = parameters;
    config.parameter_count = (uint32_t) get_int();
    if (config.parameter_count > MOST_PARAMETERS) {
        return "the protocol has more parameters than this station can hold";
    }
    for (size_t i = 0; i < config.parameter_count; i++) {
        parameters[i] = (rc_parameter){NULL, get_int()};
    }
    int32_t x_cm = get_int(), y_cm = get_int();
    for (int number = get_code(); number != 0; number = get_code()) {
        if (!rc_config_set(&config, number, get_long())) {
            return "the scenario uses a setting that this station lacks; run the same version at both ends";
        }
    }
    const char *refusal = rc_start(&config, arena, arena_bytes);
    rc_set_position(x_cm, y_cm);
    return refusal;
}

static void send(void) {
    static rc_address expected[MOST_EXPECTED];
    int32_t id = get_int();
    rc_address destination = get_address();
    size_t length = get_bytes(wire_frame.bytes, sizeof wire_frame.bytes);
    rc_options options = {.expected = expected};
    options.unreliable = !get_code();
    options.only_expected = get_code();
    options.lifetime = get_long();
    options.retry_limit = get_int();
    options.quorum = get_int();
    options.expected_count = (uint32_t) get_int();
    rc_admission admission = RC_TABLE_FULL;
    if (options.expected_count <= MOST_EXPECTED) {
        for (size_t i = 0; i < options.expected_count; i++) {
            expected[i] = get_address();
        }
        options.category = (rc_category) get_code();
        bool is_whole = length <= sizeof wire_frame.bytes;
        admission = is_whole ? rc_send(id, destination, wire_frame.bytes, length, &options) : RC_TOO_LONG;
    }
    begin_record(ADMISSION, 4 + 1);
    put_number(id, 4);
    put_number(admission, 1);
    end_record();
}

static void add_neighbor(void) {
    rc_address neighbor = get_address();
    int32_t x_cm = get_int();
    rc_add_neighbor(neighbor, x_cm, get_int());
}

static void set_neighbor_phy(void) {
    rc_address neighbor = get_address();
    rc_standard standard = (rc_standard) get_code();
    int32_t width_mhz = get_code();
    rc_set_neighbor_phy(neighbor, standard, width_mhz, get_code());
}

static void set_member(void) {
    rc_address station = get_address();
    rc_address group = get_address();
    bool member = get_code();
    if (station != own_address) {
        rc_set_member(station, group, member);
    } else if (member) {
        rc_join(group);
    } else {
        rc_leave(group);
    }
}

static void report_counters(void) {
    const char *name;
    for (size_t i = 0; (name = rc_counter_name(i)) != NULL; i++) {
        begin_record(COUNTER, 2 + strlen(name) + 8);
        put_text(name);
        put_number(rc_counter(name), 8);
        end_record();
    }
}

const char *wire_serve(void *arena, size_t arena_bytes) {
    for (;;) {
        int type = next_record();
        switch (type) {
        case END:
            get_text((char *) wire_frame.bytes, sizeof wire_frame.bytes);
            return (const char *) wire_frame.bytes;
        case BOOT: {
            const char *refusal = boot(arena, arena_bytes);
            if (refusal != NULL) {
                write_text(FAULT, refusal);
            }
            break;
        }
        case STEP_END: write_number(DONE, 0, 0); break;
        case STOP: rc_stop(); break;
        case NEIGHBOR: add_neighbor(); break;
        case NEIGHBOR_PHY: set_neighbor_phy(); break;
        case MEMBER: set_member(); break;
        case SEND: send(); break;
        case POSITION: move(); break;
        case REPORT_COUNTERS: report_counters(); break;
        case RADIO:
            /* A new run: the medium wants to hear no more of the last one's MAC. */
            discard_output(true);
            rc_stop();
            discard_output(false);
            wire_radio_take(type);
            break;
        default: wire_radio_take(type); break;
        }
    }
}
