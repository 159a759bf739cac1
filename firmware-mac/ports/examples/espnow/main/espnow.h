/* A packet radio on ESP-NOW, for ESP-IDF 5. It has not run on a chip. */
#ifndef ESPNOW_H
#define ESPNOW_H

#include "rollcall_packet.h"

/* Call it once Wi-Fi has started as a station. Returns the chip's own address. */
rc_address espnow_open(void);

/* Waits for the radio, the alarm or this time, and wakes the library. Call the library only from the task that calls this. */
void espnow_serve(rc_time until);

#endif
