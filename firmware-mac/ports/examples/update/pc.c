/*
 * The update example on a PC, where a file is the flash and UDP is the radio. It ends once it has an image and the
 * sender has left, which is when a board would restart. With ROLLCALL_RESET_AFTER=300 in the environment, the power
 * fails in the middle of the 300th write to the image.
 */
#define _DEFAULT_SOURCE
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "image_store.h"
#include "udp.h"

enum { FLASH_BYTES = 2 << 20, PEERS = 64, RESET_STATUS = 3 };

static uint8_t *flash;
static int writes, reset_after;

uint32_t flash_bytes(void) { return FLASH_BYTES; }

bool flash_erase(uint32_t offset) {
    memset(flash + offset, 0xFF, FLASH_SECTOR_BYTES);
    return true;
}

bool flash_program(uint32_t offset, const void *bytes, size_t length) {
    bool resets = offset >= IMAGE_OFFSET && ++writes == reset_after;
    for (size_t i = 0; i < (resets ? length / 2 : length); i++) {
        flash[offset + i] &= ((const uint8_t *) bytes)[i];
    }
    if (resets) {
        _exit(RESET_STATUS);
    }
    return true;
}

bool flash_read(uint32_t offset, void *into, size_t length) {
    memcpy(into, flash + offset, length);
    return true;
}

static void open_flash(const char *path) {
    int file = open(path, O_RDWR | O_CREAT, 0666);
    off_t length = file < 0 ? -1 : lseek(file, 0, SEEK_END);
    if (length > 0 && length != FLASH_BYTES) {
        fprintf(stderr, "%s: this is some other file; name a new one\n", path);
        exit(2);
    }
    if (length < 0 || ftruncate(file, FLASH_BYTES) != 0 ||
        (flash = mmap(NULL, FLASH_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)) == MAP_FAILED) {
        udp_die(path);
    }
    if (length == 0) {
        flash_erase(0);
    }
}

int main(int count, char **arguments) {
    if (count != 5) {
        fputs("usage: update FLASH-FILE ADDRESS[:PORT] KEY-FILE NAME\n", stderr);
        return 2;
    }
    const char *reset = getenv("ROLLCALL_RESET_AFTER");
    reset_after = reset != NULL ? atoi(reset) : 0;
    open_flash(arguments[1]);
    rc_receive_files(image_receiver(arguments[4]));
    udp_start(arguments[2], arguments[3], PEERS);
    fprintf(stderr, "waiting for an image, in an arena of %zu bytes\n", rc_arena_used());
    for (bool has_met = false; !has_met || rc_in_transfer() || image_stored_bytes() < 0;) {
        udp_serve();
        has_met |= rc_in_transfer();
    }
    printf("the flash has an image of %ld bytes, after %d writes\n", (long) image_stored_bytes(), writes);
    return 0;
}
