/* The seal's cipher and the files' hash, from Mbed TLS 2.28 or 3. */
#ifndef CRYPTO_H
#define CRYPTO_H

#include "rollcall_packet.h"

/* The secret is a key file's text, without the white space round it. */
rc_seal crypto_seal(const char *secret, size_t length, int32_t peers);

void crypto_hash_reset(void);
void crypto_hash_update(const uint8_t *bytes, size_t length);
void crypto_hash_finish(uint8_t *digest);

#endif
