/* station HOST:PORT NAME: the C library as one station of a medium on this machine, over UDP. It has no key. */
#define _POSIX_C_SOURCE 200809L

#include <errno.h>
#include <netdb.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "records.h"
#include "wire.h"

enum { HEADER = 16, MOST_PAYLOAD = 1152, WINDOW = 32768, VERSION = 1, URGENT = 4, KEY_REFUSED = 8 };
enum { RESEND_MS = 40, REMARK_MS = 2000, SILENCE_MS = 10000 };

/* A name may have several addresses, as localhost has one for IPv6 and one for IPv4. */
static struct addrinfo *addresses, *address_in_use;
static int medium = -1;
static uint32_t stream_id;
static bool answered;
static bool remarked;
static int64_t heard_ms; /* Until the medium answers, when the calls began. */

/* What the medium has not acknowledged. Its first byte has this place in the stream. */
static uint8_t outgoing[1 << 21];
static size_t outgoing_length, sent;
static uint32_t outgoing_place;

static uint8_t incoming[HEADER + MOST_PAYLOAD];
static size_t incoming_at, incoming_length;
static uint32_t expected_place;

static uint8_t arena[256 << 20];

_Noreturn static void quit(const char *why) {
    fprintf(stderr, "station: %s\n", why);
    exit(1);
}

_Noreturn static void quit_because(const char *what, const char *cause) {
    fprintf(stderr, "station: %s: %s; check its address\n", what, cause);
    exit(1);
}

static int64_t clock_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t) now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static uint32_t word_at(size_t at) {
    return incoming[at] | incoming[at + 1] << 8 | incoming[at + 2] << 16 | (uint32_t) incoming[at + 3] << 24;
}

/* Turns to the next address that this machine can reach. */
static void connect_to_next(void) {
    struct addrinfo *first = address_in_use != NULL && address_in_use->ai_next != NULL ? address_in_use->ai_next : addresses;
    address_in_use = first;
    int error;
    do {
        if (medium >= 0) {
            close(medium);
        }
        medium = socket(address_in_use->ai_family, SOCK_DGRAM, 0);
        if (medium >= 0 && connect(medium, address_in_use->ai_addr, address_in_use->ai_addrlen) == 0) {
            return;
        }
        error = errno;
        address_in_use = address_in_use->ai_next != NULL ? address_in_use->ai_next : addresses;
    } while (address_in_use != first);
    quit_because("cannot reach the medium", strerror(error));
}

/* With nothing unsent, one empty datagram acknowledges. */
static void send_unsent(void) {
    do {
        size_t length = outgoing_length - sent < MOST_PAYLOAD ? outgoing_length - sent : MOST_PAYLOAD;
        uint8_t datagram[HEADER + MOST_PAYLOAD] = {'R', 'C', VERSION};
        uint32_t words[] = {stream_id, outgoing_place + (uint32_t) sent, expected_place};
        for (size_t i = 0; i < sizeof words; i++) {
            datagram[4 + i] = (uint8_t) (words[i / 4] >> 8 * (i % 4));
        }
        memcpy(datagram + HEADER, outgoing + sent, length);
        /* An error is a lost datagram: the medium may not be listening yet. */
        (void) send(medium, datagram, HEADER + length, 0);
        sent += length;
    } while (sent < outgoing_length && sent < WINDOW);
}

static void take_datagram(size_t length) {
    if (!answered && (incoming[2] != VERSION || incoming[3] & KEY_REFUSED)) {
        quit("the medium has a key, or another version of the wire protocol");
    }
    answered = true;
    heard_ms = clock_ms();
    uint32_t acknowledged = word_at(12) - outgoing_place;
    if (acknowledged <= outgoing_length) {
        memmove(outgoing, outgoing + acknowledged, outgoing_length -= acknowledged);
        outgoing_place += acknowledged;
        sent = sent > acknowledged ? sent - acknowledged : 0;
    }
    uint32_t known = expected_place - word_at(8);
    if (known < length - HEADER) {
        incoming_at = HEADER + known;
        incoming_length = length;
        expected_place += (uint32_t) (length - incoming_at);
    } else if (incoming[3] & URGENT) {
        sent = 0;
        send_unsent();
    }
}

static void await_datagram(void) {
    if (sent < outgoing_length && sent < WINDOW) {
        send_unsent();
    }
    if (poll(&(struct pollfd){.fd = medium, .events = POLLIN}, 1, RESEND_MS) <= 0) {
        if (answered && clock_ms() - heard_ms > SILENCE_MS) {
            quit("the medium is lost");
        }
        if (!answered && !remarked && clock_ms() - heard_ms > REMARK_MS) {
            fputs("station: no medium answers at that address yet; calling until one does\n", stderr);
            remarked = true;
        }
        sent = 0;
        send_unsent();
        return;
    }
    ssize_t length = recv(medium, incoming, sizeof incoming, 0);
    if (length < 0 && !answered) {
        /* The call was refused, so no medium has it, and another address may be tried. */
        connect_to_next();
    } else if (length >= HEADER && incoming[0] == 'R' && incoming[1] == 'C' && word_at(4) == stream_id) {
        take_datagram((size_t) length);
    }
}

void stream_read(uint8_t *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        while (incoming_at == incoming_length) {
            await_datagram();
        }
        bytes[i] = incoming[incoming_at++];
    }
}

void stream_write(const uint8_t *bytes, size_t length) {
    if (length > sizeof outgoing - outgoing_length) {
        quit("one step has more to report than this station can hold");
    }
    memcpy(outgoing + outgoing_length, bytes, length);
    outgoing_length += length;
}

void rc_port_fault(const char *what) {
    write_text(FAULT, what);
    send_unsent();
    quit(what);
}

static void look_up(char *address) {
    char *port = strrchr(address, ':');
    char *rest = NULL;
    long number = port == NULL ? 0 : strtol(port + 1, &rest, 10);
    if (port == address || number < 1 || number > 65535 || *rest != 0) {
        quit("write the medium's address as HOST:PORT, such as 127.0.0.1:8021");
    }
    *port = 0;
    if (address[0] == '[' && port[-1] == ']') {
        address++;
        port[-1] = 0;
    }
    int error = getaddrinfo(address, port + 1, &(struct addrinfo){.ai_socktype = SOCK_DGRAM}, &addresses);
    if (error != 0) {
        quit_because("cannot look up the medium's host", gai_strerror(error));
    }
}

int main(int count, char **arguments) {
    if (count != 3) {
        fputs("usage: station HOST:PORT NAME\n", stderr);
        return 2;
    }
    look_up(arguments[1]);
    connect_to_next();
    heard_ms = clock_ms();
    stream_id = (uint32_t) clock_ms() ^ (uint32_t) getpid() << 16;
    write_text(HELLO, arguments[2]);
    const char *ending = wire_serve(arena, sizeof arena);
    send_unsent();
    if (*ending != 0) {
        quit(ending);
    }
    return 0;
}
