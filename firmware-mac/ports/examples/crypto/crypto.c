#include "crypto.h"

#include <string.h>

#include <mbedtls/gcm.h>
#include <mbedtls/md.h>

enum { KEY_BYTES = 16, NONCE_BYTES = 12, TAG_BYTES = 16 };

static void require(int status) {
    if (status != 0) {
        rc_port_fault("Mbed TLS failed");
    }
}

static mbedtls_gcm_context *cipher_with(const uint8_t *key) {
    static mbedtls_gcm_context cipher;
    static uint8_t last_key[KEY_BYTES];
    static bool has_key;
    if (!has_key) {
        mbedtls_gcm_init(&cipher);
    }
    if (!has_key || memcmp(key, last_key, KEY_BYTES) != 0) {
        require(mbedtls_gcm_setkey(&cipher, MBEDTLS_CIPHER_ID_AES, key, 8 * KEY_BYTES));
        memcpy(last_key, key, KEY_BYTES);
        has_key = true;
    }
    return &cipher;
}

static void seal_bytes(const uint8_t *key, const uint8_t *nonce, const uint8_t *associated, size_t associated_length,
                       const uint8_t *plain, size_t length, uint8_t *sealed) {
    require(mbedtls_gcm_crypt_and_tag(cipher_with(key), MBEDTLS_GCM_ENCRYPT, length, nonce, NONCE_BYTES, associated,
                                      associated_length, plain, sealed, TAG_BYTES, sealed + length));
}

static bool open_bytes(const uint8_t *key, const uint8_t *nonce, const uint8_t *associated, size_t associated_length,
                       const uint8_t *sealed, size_t length, uint8_t *plain) {
    return mbedtls_gcm_auth_decrypt(cipher_with(key), length, nonce, NONCE_BYTES, associated, associated_length,
                                    sealed + length, TAG_BYTES, sealed, plain) == 0;
}

rc_seal crypto_seal(const char *secret, size_t length, int32_t peers) {
    static const uint8_t label[] = "rollcall seal 1";
    uint8_t digest[32];
    require(mbedtls_md_hmac(mbedtls_md_info_from_type(MBEDTLS_MD_SHA256), (const uint8_t *) secret, length, label,
                            sizeof label - 1, digest));
    rc_seal seal = {.peers = peers, .encrypt = seal_bytes, .decrypt = open_bytes};
    memcpy(seal.key, digest, sizeof seal.key);
    return seal;
}

static mbedtls_md_context_t hash;

void crypto_hash_reset(void) {
    static bool is_set_up;
    if (!is_set_up) {
        mbedtls_md_init(&hash);
        require(mbedtls_md_setup(&hash, mbedtls_md_info_from_type(MBEDTLS_MD_SHA256), 0));
        is_set_up = true;
    }
    require(mbedtls_md_starts(&hash));
}

void crypto_hash_update(const uint8_t *bytes, size_t length) { require(mbedtls_md_update(&hash, bytes, length)); }
void crypto_hash_finish(uint8_t *digest) { require(mbedtls_md_finish(&hash, digest)); }
