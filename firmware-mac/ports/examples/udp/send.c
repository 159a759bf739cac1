/* Sends one file to every `rollcall receive` on the link, and to every board that runs the update example. */
#include <stdio.h>
#include <string.h>

#include "crypto.h"
#include "rollcall_files.h"
#include "udp.h"

enum { MOST_RECEIVERS = 64 };

static FILE *source;
static int answered, stored;

static bool read_file(int64_t position, uint8_t *into, size_t length) {
    return fseek(source, (long) position, SEEK_SET) == 0 && fread(into, 1, length, source) == length;
}

static void on_result(const uint8_t *name, size_t name_length, bool has_it, rc_trouble trouble) {
    for (size_t i = 0; i < name_length; i++) {
        putchar(name[i] < ' ' || name[i] > '~' ? '?' : name[i]);
    }
    if (has_it) {
        puts(" has it");
    } else {
        printf(" lacks it, with rc_trouble %d\n", (int) trouble);
    }
    answered++;
    stored += has_it;
}

int main(int count, char **arguments) {
    if (count != 4) {
        fputs("usage: send FILE ADDRESS[:PORT] KEY-FILE\n", stderr);
        return 2;
    }
    const char *path = arguments[1], *slash = strrchr(path, '/');
    rc_file file = {
        .name = slash != NULL ? slash + 1 : path,
        .max_receivers = MOST_RECEIVERS,
        .patience = INT64_C(30000000000),
        .read = read_file,
        .on_result = on_result,
    };
    if ((source = fopen(path, "rb")) == NULL) {
        udp_die(path);
    }
    crypto_hash_reset();
    uint8_t piece[4096];
    for (size_t length; (length = fread(piece, 1, sizeof piece, source)) > 0; file.bytes += (int64_t) length) {
        crypto_hash_update(piece, length);
    }
    if (ferror(source)) {
        udp_die(path);
    }
    crypto_hash_finish(file.sha256);

    rc_send_file(&file);
    udp_start(arguments[2], arguments[3], MOST_RECEIVERS);
    while (rc_in_transfer()) {
        udp_serve();
    }
    printf("stored at %d of %d receivers\n", stored, answered);
    return answered > 0 && stored == answered ? 0 : 1;
}
