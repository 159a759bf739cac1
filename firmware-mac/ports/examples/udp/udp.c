#define _DEFAULT_SOURCE
#include "udp.h"

#include <arpa/inet.h>
#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/socket.h>
#include <time.h>

#include "crypto.h"

#define GROUP "239.255.82.67"
#define LOOPBACK_GROUP "127.255.255.255" /* Linux hands this broadcast to every socket on the host. */

enum { PORT = 8267, PACKET_BYTES = 1500 - 20 - 8, BUFFER_BYTES = 1 << 20, MOST_IN_A_RUN = 32 };

/* The group's socket is shared, so packets leave from one of the station's own, to which others can answer. */
static struct pollfd sockets[2];
#define SHARED sockets[0].fd
#define OWN sockets[1].fd

static struct sockaddr_in group;

/* Where stations were last heard from. A packet for one that is not here goes to the group. */
typedef struct {
    rc_address station;
    struct sockaddr_in socket;
} route;
static route routes[256];

static rc_time alarm_at = RC_NEVER;
static uint32_t loss_percent;

void udp_die(const char *what) {
    perror(what);
    exit(1);
}

/* The station's entry or a free one; in a full table, another's. */
static route *route_of(rc_address station) {
    size_t count = sizeof routes / sizeof *routes, at = 0;
    while (at < count && routes[at].station != station && routes[at].station != 0) {
        at++;
    }
    return &routes[at < count ? at : (size_t) station % count];
}

_Noreturn static void refuse(const char *subject, const char *why) {
    fprintf(stderr, "%s: %s\n", subject, why);
    exit(2);
}

/* ---- The port ---- */

void rc_port_describe_packets(rc_packet_radio *radio) {
    radio->max_packet_bytes = PACKET_BYTES;
    radio->speed_kbps = 10000000; /* The best that it may be. The pace finds out the truth. */
}

bool rc_port_can_send(void) { return true; }

/* A packet that the system refuses is a lost one. */
void rc_port_send(rc_address to, const uint8_t *packet, size_t length, int32_t rate_kbps) {
    (void) rate_kbps;
    const route *known = route_of(to);
    sendto(OWN, packet, length, MSG_DONTWAIT, (const struct sockaddr *) (known->station == to ? &known->socket : &group),
           sizeof group);
}

rc_time rc_port_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

void rc_port_set_alarm(rc_time at) { alarm_at = at; }

uint32_t rc_port_random(void) {
    uint32_t bits;
    if (getentropy(&bits, sizeof bits) != 0) {
        udp_die("getentropy");
    }
    return bits;
}

void rc_port_fault(const char *what) {
    fprintf(stderr, "fault: %s\n", what);
    abort();
}

static bool receive(int socket) {
    uint8_t packet[PACKET_BYTES + 1];
    route heard = {.station = RC_NO_ADDRESS};
    ssize_t length = recvfrom(socket, packet, sizeof packet, MSG_DONTWAIT, (struct sockaddr *) &heard.socket,
                              &(socklen_t){sizeof heard.socket});
    if (length > 0 && (loss_percent == 0 || rc_port_random() % 100 >= loss_percent)) {
        heard.station = rc_on_packet(packet, (size_t) length, RC_NO_RSSI);
    }
    if (heard.station != RC_NO_ADDRESS) {
        *route_of(heard.station) = heard;
    }
    return length >= 0;
}

void udp_serve(void) {
    rc_time wait = alarm_at == RC_NEVER ? INT64_C(1000000000) : alarm_at - rc_port_now();
    if (poll(sockets, 2, wait > 0 ? (int) ((wait + 999999) / 1000000) : 0) < 0 && errno != EINTR) {
        udp_die("poll");
    }
    for (size_t i = 0; i < 2; i++) {
        for (int taken = 0; sockets[i].revents != 0 && taken < MOST_IN_A_RUN && receive(sockets[i].fd); taken++) {
        }
    }
    rc_on_wake();
}

/* ---- Starting ---- */

static void set_option(int socket, int level, int name, const void *value, socklen_t length) {
    if (setsockopt(socket, level, name, value, length) != 0) {
        udp_die("cannot set a socket up; give the address of an interface that is up");
    }
}

static int open_socket(const struct sockaddr_in *address) {
    int opened = socket(AF_INET, SOCK_DGRAM, 0);
    set_option(opened, SOL_SOCKET, SO_BROADCAST, &(int){1}, sizeof(int));
    set_option(opened, SOL_SOCKET, SO_REUSEADDR, &(int){address->sin_port != 0}, sizeof(int));
    set_option(opened, SOL_SOCKET, SO_RCVBUF, &(int){BUFFER_BYTES}, sizeof(int));
    if (bind(opened, (const struct sockaddr *) address, sizeof *address) != 0) {
        udp_die("cannot listen; give the address of an interface of this machine, and a free port");
    }
    return opened;
}

static void open_link(const char *link) {
    char host[16] = "";
    unsigned port = PORT;
    int end = 0;
    sscanf(link, "%15[0-9.]%n:%5u%n", host, &end, &port, &end);
    struct sockaddr_in own = {.sin_family = AF_INET};
    if (link[end] != 0 || inet_pton(AF_INET, host, &own.sin_addr) != 1 || port == 0 || port > 65535) {
        refuse(link, "give the interface's IPv4 address, and perhaps a port, such as 192.168.1.7 or 127.0.0.1:8267");
    }
    bool is_loopback = ntohl(own.sin_addr.s_addr) >> 24 == 127;
    group = (struct sockaddr_in){.sin_family = AF_INET, .sin_port = htons((uint16_t) port)};
    inet_pton(AF_INET, is_loopback ? LOOPBACK_GROUP : GROUP, &group.sin_addr);
    sockets[1] = (struct pollfd){.fd = open_socket(&own), .events = POLLIN};
    sockets[0] = (struct pollfd){.fd = open_socket(&group), .events = POLLIN};
    if (!is_loopback) {
        struct ip_mreq membership = {.imr_multiaddr = group.sin_addr, .imr_interface = own.sin_addr};
        set_option(SHARED, IPPROTO_IP, IP_ADD_MEMBERSHIP, &membership, sizeof membership);
        set_option(OWN, IPPROTO_IP, IP_MULTICAST_IF, &own.sin_addr, sizeof own.sin_addr);
    }
}

static rc_seal read_seal(const char *key_file, int32_t peers) {
    char text[4097];
    FILE *file = fopen(key_file, "rb");
    if (file == NULL) {
        udp_die(key_file);
    }
    size_t start = 0, length = fread(text, 1, sizeof text, file), end = length;
    fclose(file);
    while (end > 0 && isspace((unsigned char) text[end - 1])) {
        end--;
    }
    while (start < end && isspace((unsigned char) text[start])) {
        start++;
    }
    if (end - start < 16 || length == sizeof text) {
        refuse(key_file, "a key has 16 to 4096 bytes; make one with `head -c 32 /dev/urandom | base64`");
    }
    return crypto_seal(text + start, end - start, peers);
}

static void on_wrong_key(rc_address claimed) {
    static bool has_warned;
    if (!has_warned) {
        fprintf(stderr, "the station %012" PRIx64 " seems to have another key, and is ignored\n", claimed);
    }
    has_warned = true;
}

void udp_start(const char *link, const char *key_file, int32_t peers) {
    static rc_seal seal;
    const char *loss = getenv("ROLLCALL_LOSS");
    loss_percent = loss != NULL ? (uint32_t) atoi(loss) : 0;
    seal = read_seal(key_file, peers);
    seal.on_wrong_key = on_wrong_key;
    open_link(link);
    rc_use_seal(&seal);
    rc_use_pace(8);

    /* A new, locally administered address for each start. */
    rc_config config = rc_default_config();
    config.address = INT64_C(0x060000000000) | (rc_address) (rc_port_random() & 0xFF) << 32 | rc_port_random();
    config.restarted = false;
    config.max_neighbors = 4; /* A receiver of files answers only their senders. */
    size_t bytes;
    const char *refusal = rc_arena_needed(&config, malloc, free, &bytes);
    void *arena = malloc(bytes);
    if (refusal != NULL || (refusal = rc_start(&config, arena, arena != NULL ? bytes : 0)) != NULL) {
        refuse("cannot start", refusal);
    }
}
