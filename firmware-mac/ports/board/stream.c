/*
 * Whether rollcall members on packet radios keep up with a stream, for speed.sh, which links four copies of the library
 * under different names. One sends as fast as it can on a link of 24 Mb/s, and each hearer loses 10 % of the packets.
 *
 * Time is virtual. Each member's processor runs 160 million instructions a second, which QEMU counts. Packets that come
 * while it is busy wait in a short queue, and are lost if that is full. The sender's processor takes no time.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rollcall_packet.h"

enum { AIR_KBPS = 24000, LOSS_PERCENT = 10, MIPS = 160 };
enum { STATIONS = 4, MOST_MESSAGES = 2000, SENDER_QUEUE = 128, WAITING_PACKETS = 16, MOST_PACKET_BYTES = 1470 };
enum { SENDER_ARENA_BYTES = 1 << 20, MEMBER_ARENA_BYTES = 256 << 10 };
enum { STACK_WORDS = 768, STACK_PAINT = 0x5A5A5A5A };

#define GROUP INT64_C(0x030000000001)
#define MICROSECOND INT64_C(1000)
#define SECOND INT64_C(1000000000)

/* The members' beacons have come by then. */
#define STREAM_START (3 * SECOND)

/* ---- Counting instructions, under -icount shift=0, where each takes a nanosecond ---- */

#ifdef __riscv
static void start_counting(void) {}

static uint32_t instructions(void) {
    uint32_t count;
    __asm__ volatile(".option push\n.option arch, +zicsr\ncsrr %0, minstret\n.option pop" : "=r"(count) : : "memory");
    return count;
}
#else
/* The CMSDK timer counts down, once in 40 ns. */
#define TIMER ((volatile uint32_t *) 0x40000000)
enum { CONTROL, VALUE, RELOAD };

static void start_counting(void) {
    TIMER[RELOAD] = TIMER[VALUE] = UINT32_MAX;
    TIMER[CONTROL] = 1;
}

static uint32_t instructions(void) { return 40 * -TIMER[VALUE]; }
#endif

__attribute__((noinline)) static void run_a_thousand(void) { __asm__ volatile(".rept 1000\nnop\n.endr"); }

/* ---- The stations ---- */

typedef struct {
    __typeof__(rc_start) *start;
    __typeof__(rc_join) *join;
    __typeof__(rc_on_packet) *on_packet;
    __typeof__(rc_on_wake) *on_wake;
} library;

#define DECLARE(copy)                                    \
    extern __typeof__(rc_start) copy##_rc_start;         \
    extern __typeof__(rc_join) copy##_rc_join;           \
    extern __typeof__(rc_on_packet) copy##_rc_on_packet; \
    extern __typeof__(rc_on_wake) copy##_rc_on_wake;
#define LIBRARY(copy) {copy##_rc_start, copy##_rc_join, copy##_rc_on_packet, copy##_rc_on_wake}
DECLARE(first) DECLARE(second) DECLARE(third)
static const library libraries[STATIONS] = {
    {rc_start, rc_join, rc_on_packet, rc_on_wake}, LIBRARY(first), LIBRARY(second), LIBRARY(third)};

typedef struct {
    rc_time arrival;
    size_t length;
    _Alignas(4) uint8_t bytes[MOST_PACKET_BYTES];
} packet;

typedef struct {
    rc_time alarm, busy_until, sending_until;
    bool wants_room;
    packet waiting[WAITING_PACKETS];
    unsigned taken, added;

    /* Since the stream began. */
    uint64_t instructions;
    int delivered, rebuilt, overruns;
    rc_time last_delivery;
    bool has[MOST_MESSAGES];
} station;

static station stations[STATIONS], *current;
#define SENDER (&stations[0])

/* The run in hand. With 0 decoders the members have their default. */
static int32_t packet_bytes, decoders;
static int messages;
static size_t message_bytes;
static rc_time now, air_free;
static const packet *in_hand;
static int offered, ended;
static int deepest_stack;
static uint32_t random_state = 1;

/* What this program's own functions take while the library has called them. */
static uint32_t own_instructions;

static void write_message(int32_t id, uint8_t *into) {
    uint32_t bits = (uint32_t) id;
    for (size_t at = 0; at + sizeof bits <= MOST_PACKET_BYTES; at += sizeof bits, bits = bits * 1664525 + 1013904223) {
        memcpy(into + at, &bits, sizeof bits);
    }
}

static void on_delivered(rc_address source, rc_address destination, const uint8_t *bytes, size_t length) {
    uint32_t before = instructions(), id;
    static uint8_t expected[MOST_PACKET_BYTES];
    (void) source, (void) destination;
    memcpy(&id, bytes, sizeof id);
    write_message((int32_t) id, expected);
    if (id >= (uint32_t) messages || current->has[id] || length != message_bytes || memcmp(bytes, expected, length) != 0) {
        rc_port_fault("a message is wrong, or came twice");
    }
    current->has[id] = true;
    current->delivered++;
    current->rebuilt += in_hand == NULL || in_hand->length < length ||
                        memcmp(in_hand->bytes + in_hand->length - length, bytes, length) != 0;
    own_instructions += instructions() - before;
}

static void on_outcome(const rc_outcome *outcome) {
    int confirmed = 0;
    for (int32_t i = 0; i < outcome->member_count; i++) {
        confirmed += rc_outcome_member(i).claim == RC_CONFIRMED;
    }
    if (confirmed != STATIONS - 1) {
        rc_port_fault("the sender gave a member up");
    }
    ended++;
}

/* ---- The port, which all copies share ---- */

void rc_port_describe_packets(rc_packet_radio *radio) {
    radio->max_packet_bytes = packet_bytes;
    radio->speed_kbps = AIR_KBPS;
}

rc_time rc_port_now(void) { return now; }
void rc_port_set_alarm(rc_time at) { current->alarm = at; }

bool rc_port_can_send(void) {
    current->wants_room = current->sending_until > now;
    return !current->wants_room;
}

uint32_t rc_port_random(void) {
    random_state ^= random_state << 13;
    random_state ^= random_state >> 17;
    return random_state ^= random_state << 5;
}

/* Packets take turns on the air, and all stations hear them all. */
void rc_port_send(rc_address to, const uint8_t *bytes, size_t length, int32_t rate_kbps) {
    uint32_t before = instructions();
    (void) to, (void) rate_kbps;
    air_free = (air_free > now ? air_free : now) + (rc_time) length * 8000 * MICROSECOND / AIR_KBPS;
    current->sending_until = air_free;
    for (station *hearer = stations; hearer < stations + STATIONS; hearer++) {
        if (hearer == current || rc_port_random() % 100 < LOSS_PERCENT) {
            continue;
        }
        if (hearer->added - hearer->taken == WAITING_PACKETS) {
            hearer->overruns++;
            continue;
        }
        packet *heard = &hearer->waiting[hearer->added++ % WAITING_PACKETS];
        heard->arrival = air_free;
        heard->length = length;
        memcpy(heard->bytes, bytes, length);
    }
    own_instructions += instructions() - before;
}

void rc_port_fault(const char *what) {
    puts(what);
    exit(1);
}

/* ---- The run ---- */

static rc_time next_turn(const station *of) {
    rc_time due = of->wants_room && of->sending_until < of->alarm ? of->sending_until : of->alarm;
    if (of->taken != of->added && of->waiting[of->taken % WAITING_PACKETS].arrival < due) {
        due = of->waiting[of->taken % WAITING_PACKETS].arrival;
    }
    return due > of->busy_until ? due : of->busy_until;
}

/* Returns how much stack was used below the caller since the last call. */
__attribute__((noinline)) static int repaint_stack(void) {
    volatile uint32_t words[STACK_WORDS];
    int clean = 0;
    __asm__ volatile("" : "=m"(words));
    while (clean < STACK_WORDS && words[clean] == STACK_PAINT) {
        clean++;
    }
    for (int i = clean; i < STACK_WORDS; i++) {
        words[i] = STACK_PAINT;
    }
    return (STACK_WORDS - clean) * (int) sizeof *words;
}

static void take_turn(void) {
    const library *calls = &libraries[current - stations];
    const packet *next = &current->waiting[current->taken % WAITING_PACKETS];
    in_hand = current->taken != current->added && next->arrival <= now ? next : NULL;
    int delivered = current->delivered;
    current->wants_room = false;
    own_instructions = 0;
    bool watches_stack = current == SENDER + 1;
    if (watches_stack) {
        repaint_stack();
    }
    uint32_t before = instructions();
    if (in_hand != NULL) {
        calls->on_packet(in_hand->bytes, in_hand->length, RC_NO_RSSI);
    }
    calls->on_wake();
    uint32_t used = instructions() - before - own_instructions;
    int stack = watches_stack ? repaint_stack() : 0;
    deepest_stack = stack > deepest_stack ? stack : deepest_stack;
    current->taken += in_hand != NULL;
    current->busy_until = current == SENDER ? now : now + used * MICROSECOND / MIPS;
    current->instructions += now >= STREAM_START ? used : 0;
    current->last_delivery = current->delivered > delivered ? current->busy_until : current->last_delivery;
}

static void start_stations(void) {
    static uint8_t arenas[SENDER_ARENA_BYTES + (STATIONS - 1) * MEMBER_ARENA_BYTES];
    uint8_t *arena = arenas;
    memset(stations, 0, sizeof stations);
    now = air_free = offered = ended = 0;
    rc_use_sender(true);
    for (current = stations; current < stations + STATIONS; current++) {
        ptrdiff_t index = current - stations;
        rc_config config = rc_default_config();
        config.address = INT64_C(0x020000000001) + index;
        config.on_delivered = on_delivered;
        config.on_outcome = on_outcome;
        config.queue = current == SENDER ? SENDER_QUEUE : config.queue;
        config.parameters = &(rc_parameter){"decoders", decoders};
        config.parameter_count = decoders > 0;
        size_t arena_bytes = current == SENDER ? SENDER_ARENA_BYTES : MEMBER_ARENA_BYTES;
        const char *refusal = libraries[index].start(&config, arena, arena_bytes);
        arena += arena_bytes;
        if (refusal != NULL) {
            rc_port_fault(refusal);
        }
        if (current != SENDER) {
            libraries[index].join(GROUP);
        }
    }
    message_bytes = rc_max_message_bytes();
}

static void offer_next(void) {
    static uint8_t message[MOST_PACKET_BYTES];
    current = SENDER;
    write_message(offered, message);
    if (rc_send(offered++, GROUP, message, message_bytes, NULL) != RC_ACCEPTED) {
        rc_port_fault("a message was refused");
    }
}

static void run_stream(void) {
    while (ended < messages) {
        rc_time due = offered < messages && offered - ended < SENDER_QUEUE ? STREAM_START : RC_NEVER;
        current = NULL;
        for (station *each = stations; each < stations + STATIONS; each++) {
            if (next_turn(each) < due) {
                due = next_turn(each);
                current = each;
            }
        }
        now = due > now ? due : now;
        if (now > STREAM_START + 10 * SECOND) {
            rc_port_fault("the stream has stalled");
        }
        current != NULL ? take_turn() : offer_next();
    }
}

/* A line of the table, with the worst of the members in each column. */
static void report(void) {
    int rebuilt = messages, overruns = 0;
    uint64_t most = 0, bytes = (uint64_t) messages * message_bytes;
    rc_time last = 0;
    for (const station *member = SENDER + 1; member < stations + STATIONS; member++) {
        if (member->delivered != messages) {
            rc_port_fault("a member lacks a message that was confirmed");
        }
        rebuilt = member->rebuilt < rebuilt ? member->rebuilt : rebuilt;
        overruns = member->overruns > overruns ? member->overruns : overruns;
        most = member->instructions > most ? member->instructions : most;
        last = member->last_delivery > last ? member->last_delivery : last;
    }
    printf("%7d %8s %6d %12d %10d %8d %6d\n", (int) packet_bytes, decoders == 0 ? "default" : "4",
           (int) (bytes * 8000 * MICROSECOND / (uint64_t) (last - STREAM_START)), (int) (most / bytes),
           100 * rebuilt / messages, overruns, deepest_stack);
}

int main(void) {
    start_counting();
    uint32_t before = instructions();
    run_a_thousand();
    if (instructions() - before - 950 > 150) {
        rc_port_fault("this does not count instructions; run it with -icount shift=0");
    }
    puts("packets decoders   kb/s instructions  % rebuilt overruns  stack");
    for (int run = 0; run < 4; run++) {
        packet_bytes = run % 2 == 0 ? 250 : MOST_PACKET_BYTES;
        messages = run % 2 == 0 ? MOST_MESSAGES : MOST_MESSAGES / 4;
        decoders = run / 2 * 4;
        start_stations();
        run_stream();
        report();
        current = SENDER;
        rc_stop();
    }
    return 0;
}
