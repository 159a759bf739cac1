/* A packet radio on UDP over IPv4, which joins the link of `rollcall send --link udp:...`. Each call ends the program if it fails. */
#ifndef UDP_H
#define UDP_H

#include "rollcall_packet.h"

/*
 * Opens the sockets, and starts a station with the seal and the pace. Ask for the other parts first.
 * The link is the interface's own address, and perhaps a port: 192.168.1.7, or 127.0.0.1:8267.
 * With ROLLCALL_LOSS=10 in the environment, it drops 10 % of what it hears.
 */
void udp_start(const char *link, const char *key_file, int32_t peers);

/* Waits for packets or the alarm, and hands them to the library. */
void udp_serve(void);

/* Prints what failed, with errno's reason, and exits. */
_Noreturn void udp_die(const char *what);

#endif
