/*
 * A reset may come at any moment, so each thing is written before the note that says that it is there: the erase before
 * the label, a block before its bit, and the whole image before its mark. A torn block is written again with the same bytes.
 */
#include "image_store.h"

#include <string.h>

#include "crypto.h"

typedef struct {
    uint8_t sha256[32];
    int32_t bytes;
    int32_t block_bytes;
} label;

/* The first sector: the label, a byte that is cleared once the image is checked, and a bit that is cleared for each block. */
enum { CHECKED_AT = sizeof(label), BITS_AT = 64, MOST_BLOCKS = 8 * (FLASH_SECTOR_BYTES - BITS_AT) };

static label wanted;

/* The notes are erased first, so that a half-erased image never counts as there. */
static bool start_afresh(void) {
    for (uint32_t at = 0; at < IMAGE_OFFSET + (uint32_t) wanted.bytes; at += FLASH_SECTOR_BYTES) {
        if (!flash_erase(at)) {
            return false;
        }
    }
    return flash_program(0, &wanted, sizeof wanted);
}

static rc_trouble open_image(const rc_offer *offer) {
    if (offer->bytes > (int64_t) flash_bytes() - IMAGE_OFFSET || offer->blocks > MOST_BLOCKS) {
        return RC_NO_SPACE;
    }
    memcpy(wanted.sha256, offer->sha256, sizeof wanted.sha256);
    wanted.bytes = (int32_t) offer->bytes;
    wanted.block_bytes = offer->block_bytes;
    label found;
    bool resumes = flash_read(0, &found, sizeof found) && memcmp(&found, &wanted, sizeof found) == 0;
    return resumes || start_afresh() ? RC_NO_TROUBLE : RC_CANNOT_WRITE;
}

static bool holds_block(int32_t block) {
    uint8_t bits;
    return flash_read(BITS_AT + (uint32_t) block / 8, &bits, 1) && (bits >> block % 8 & 1) == 0;
}

static bool write_block(int32_t block, const uint8_t *bytes, size_t length) {
    uint8_t bits = (uint8_t) ~(1 << block % 8);
    return flash_program(IMAGE_OFFSET + (uint32_t) (block * wanted.block_bytes), bytes, length) &&
           flash_program(BITS_AT + (uint32_t) block / 8, &bits, 1);
}

static bool read_image(int64_t position, uint8_t *into, size_t length) {
    return flash_read(IMAGE_OFFSET + (uint32_t) position, into, length);
}

static bool mark_checked(void) {
    return flash_program(CHECKED_AT, &(uint8_t){0}, 1) && image_stored_bytes() == wanted.bytes;
}

const rc_receiver *image_receiver(const char *name) {
    static rc_receiver receiver = {
        .open = open_image,
        .holds = holds_block,
        .write = write_block,
        .read = read_image,
        .discard = start_afresh,
        .keep = mark_checked,
        .hash_reset = crypto_hash_reset,
        .hash_update = crypto_hash_update,
        .hash_finish = crypto_hash_finish,
    };
    receiver.name = name;
    return &receiver;
}

int32_t image_stored_bytes(void) {
    label found;
    uint8_t mark;
    return flash_read(0, &found, sizeof found) && flash_read(CHECKED_AT, &mark, 1) && mark == 0 ? found.bytes : -1;
}
