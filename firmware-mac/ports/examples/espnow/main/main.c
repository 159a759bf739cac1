/* Flash this to two or more chips. Each sends a message to the group every second, and prints who has confirmed it. */
#include <stdio.h>
#include <stdlib.h>

#include "esp_event.h"
#include "esp_wifi.h"
#include "espnow.h"
#include "nvs_flash.h"

#define GROUP INT64_C(0x030000000001)
#define SECOND INT64_C(1000000000)

enum { CHANNEL = 1 };

static void start_wifi(void) {
    ESP_ERROR_CHECK(nvs_flash_init());
    ESP_ERROR_CHECK(esp_event_loop_create_default());
    wifi_init_config_t defaults = WIFI_INIT_CONFIG_DEFAULT();
    ESP_ERROR_CHECK(esp_wifi_init(&defaults));
    ESP_ERROR_CHECK(esp_wifi_set_mode(WIFI_MODE_STA));
    ESP_ERROR_CHECK(esp_wifi_start());
    ESP_ERROR_CHECK(esp_wifi_set_channel(CHANNEL, WIFI_SECOND_CHAN_NONE));
}

static void on_delivered(rc_address source, rc_address destination, const uint8_t *bytes, size_t length) {
    (void) destination;
    printf("from %06lx: %.*s\n", (unsigned long) (source & 0xFFFFFF), (int) length, (const char *) bytes);
}

static void on_outcome(const rc_outcome *outcome) {
    int confirmed = 0;
    for (int32_t i = 0; i < outcome->member_count; i++) {
        confirmed += rc_outcome_member(i).claim == RC_CONFIRMED;
    }
    printf("message %d: confirmed by %d of %d\n", (int) outcome->id, confirmed, (int) outcome->member_count);
}

void app_main(void) {
    start_wifi();
    rc_use_sender(true);
    rc_config config = rc_default_config();
    config.address = espnow_open();
    config.on_delivered = on_delivered;
    config.on_outcome = on_outcome;
    size_t bytes;
    const char *refusal = rc_arena_needed(&config, malloc, free, &bytes);
    void *arena = malloc(bytes);
    if (refusal != NULL || (refusal = rc_start(&config, arena, arena != NULL ? bytes : 0)) != NULL) {
        rc_port_fault(refusal);
    }
    rc_join(GROUP);

    for (int id = 1;; id++) {
        for (rc_time next = rc_port_now() + SECOND; rc_port_now() < next;) {
            espnow_serve(next);
        }
        char text[32];
        int length = snprintf(text, sizeof text, "hello %d", id);
        if (rc_send(id, GROUP, text, (size_t) length, NULL) != RC_ACCEPTED) {
            printf("message %d: refused\n", id);
        }
    }
}
