/* Receives a firmware image into one slot of NOR flash, and goes on after a reset from the blocks that it has. */
#ifndef IMAGE_STORE_H
#define IMAGE_STORE_H

#include "rollcall_files.h"

/* The slot starts with notes on what has come. The image follows them. */
enum { FLASH_SECTOR_BYTES = 4096, IMAGE_OFFSET = FLASH_SECTOR_BYTES };

/* The board supplies these. Erasing sets every bit of a sector, and programming only clears bits. A byte may be programmed again. */
uint32_t flash_bytes(void);
bool flash_erase(uint32_t offset);
bool flash_program(uint32_t offset, const void *bytes, size_t length);
bool flash_read(uint32_t offset, void *into, size_t length);

/* For rc_receive_files. */
const rc_receiver *image_receiver(const char *name);

/* The length of the image if it is whole and has matched its digest, and otherwise -1. A boot loader asks this. */
int32_t image_stored_bytes(void);

#endif
