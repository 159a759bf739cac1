/* A whole port, but for rc_port_fault. Where this writes and reads records, a real one writes and reads registers. */
#include "records.h"
#include "wire.h"

rc_frame wire_frame;

static rc_radio facts;
static rc_time now;
static uint64_t random_state;

void rc_port_describe(rc_radio *radio) { *radio = facts; }
rc_time rc_port_now(void) { return now; }
void rc_port_set_alarm(rc_time at) { write_number(ALARM, at, 8); }

void wire_radio_seed(uint64_t seed) { random_state = seed; }

/* SplitMix64, as the medium's own stations use, so that a run is the same with this one among them. */
uint32_t rc_port_random(void) {
    uint64_t z = random_state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return (uint32_t) ((z ^ z >> 31) >> 32);
}

void rc_port_start(rc_address own) {
    begin_record(RADIO_START, 6);
    put_address(own);
    end_record();
}

void rc_port_stop(void) { write_number(RADIO_STOP, 0, 0); }
void rc_port_cancel(void) { write_number(CANCEL, 0, 0); }
void rc_port_wake_on(uint32_t events) { write_number(WAKE_ON, events, 4); }
void rc_port_stop_waiting(void) { write_number(STOP_WAITING, 0, 0); }
void rc_port_measure_rssi(rc_time at) { write_number(MEASURE_RSSI, at, 8); }

void rc_port_transmit(const uint8_t *header, size_t header_length, const uint8_t *body, size_t body_length,
                      int32_t rate_kbps, rc_time start) {
    begin_record(TRANSMIT, 2 + header_length + body_length + 4 + 8);
    put_number((int64_t) (header_length + body_length), 2);
    put_raw(header, header_length);
    put_raw(body, body_length);
    put_number(rate_kbps, 4);
    put_number(start, 8);
    end_record();
}

void rc_port_transmit_on(int32_t subchannel, const uint8_t *frame, size_t length, int32_t rate_kbps, rc_time start) {
    begin_record(TRANSMIT_ON, 1 + 2 + length + 4 + 8);
    put_number(subchannel, 1);
    put_number((int64_t) length, 2);
    put_raw(frame, length);
    put_number(rate_kbps, 4);
    put_number(start, 8);
    end_record();
}

void rc_port_add_subframe(const uint8_t *header, size_t header_length, const uint8_t *body, size_t body_length) {
    begin_record(ADD_SUBFRAME, 2 + header_length + body_length);
    put_number((int64_t) (header_length + body_length), 2);
    put_raw(header, header_length);
    put_raw(body, body_length);
    end_record();
}

void rc_port_transmit_aggregate(int32_t rate_kbps, rc_time start) {
    begin_record(TRANSMIT_AGGREGATE, 4 + 8);
    put_number(rate_kbps, 4);
    put_number(start, 8);
    end_record();
}

void rc_port_wait(rc_time not_before, int32_t idle_ns) {
    begin_record(WAIT, 8 + 4);
    put_number(not_before, 8);
    put_number(idle_ns, 4);
    end_record();
}

void rc_port_set_cca(rc_cca_mode mode, int32_t energy_threshold, int32_t carrier_threshold) {
    begin_record(SET_CCA, 1 + 4 + 4);
    put_number(mode, 1);
    put_number(energy_threshold, 4);
    put_number(carrier_threshold, 4);
    end_record();
}

void rc_port_set_tone(rc_tone tone, rc_time from, rc_time until) {
    begin_record(SET_TONE, 1 + 8 + 8);
    put_number(tone, 1);
    put_number(from, 8);
    put_number(until, 8);
    end_record();
}

static void read_facts(void) {
    facts.standard = (rc_standard) get_code();
    facts.short_preamble = get_code();
    facts.short_slot = get_code();
    facts.tone_rate_cost_permille = get_short();
    facts.subchannels = get_code();
    facts.full_rate_subchannels = get_code();
    facts.lead_ns = get_int();
    facts.parts = (uint32_t) get_int();
    facts.receive_threshold = get_int();
    facts.sense_threshold = get_int();
    for (int tone = 0; tone < RC_TONE_COUNT; tone++) {
        facts.tone_detection_ns[tone] = get_int();
    }
    facts.width_mhz = get_int();
    facts.streams = get_int();
    facts.guard_ns = get_int();
}

static rc_frame *read_frame(void) {
    size_t length = get_bytes(wire_frame.bytes, sizeof wire_frame.bytes);
    wire_frame.length = length <= sizeof wire_frame.bytes ? length : 0; /* A frame that was cut is unreadable. */
    wire_frame.rate_kbps = get_int();
    wire_frame.rssi = get_int();
    wire_frame.start = get_long();
    wire_frame.end = get_long();
    return &wire_frame;
}

/* C may evaluate arguments in any order, so a call reads at most one field itself. */
void wire_radio_take(int type) {
    switch (type) {
    case RADIO: read_facts(); break;
    case STEP: now = get_long(); break;
    case BUSY: rc_on_busy(get_long()); break;
    case IDLE: rc_on_idle(get_long()); break;
    case RECEIVE_START: rc_on_receive_start(get_long()); break;
    case RECEIVED: rc_on_received(read_frame()); break;
    case SUBFRAME: rc_on_subframe(read_frame()); break;
    case AGGREGATE_END: rc_on_aggregate_end(get_long()); break;
    case TRANSMITTED: rc_on_transmitted(get_long()); break;
    case REFUSED: rc_on_refused((rc_refusal) get_code()); break;
    case WAKE: rc_on_wake(); break;
    case DAMAGED: {
        int32_t rssi = get_int();
        rc_time start = get_long();
        rc_on_damaged(rssi, start, get_long());
        break;
    }
    case SUBCHANNEL_FRAME: {
        int subchannel = get_code();
        rc_on_subchannel_frame(subchannel, read_frame());
        break;
    }
    case TONE: {
        rc_tone tone = (rc_tone) get_code();
        bool present = get_code();
        rc_on_tone(tone, present, get_long());
        break;
    }
    case RSSI: {
        int32_t level = get_int();
        rc_on_rssi(level, get_long());
        break;
    }
    default: break; /* So that either end can be newer. */
    }
}
