/*
 * One chip, as `stand_in PORT NUMBER`. The air is a broadcast on loopback that loses a fifth of the packets, and the driver
 * refuses a tenth. What the documents forbid ends the program. Other tasks run only while the application waits.
 */
#define _DEFAULT_SOURCE
#include "stand_in.h"

#include <arpa/inet.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static esp_err_t require(bool condition, const char *text) {
    if (!condition) {
        esp_system_abort(text);
    }
    return ESP_OK;
}
#define REQUIRE(condition) require(condition, "broken: " #condition)

static struct pollfd air = {.events = POLLIN};
static struct sockaddr_in everyone = {.sin_family = AF_INET};
static uint8_t chip, peer[6];
static bool has_wifi, has_started, has_esp_now;
static esp_now_recv_cb_t on_received;
static esp_now_send_cb_t on_sent;
static int unreported;
static struct timer { void (*callback)(void *); int64_t due; } only_timer;
static struct queue { unsigned room, item_bytes, first, count; uint8_t *items; } only_queue;

void esp_system_abort(const char *why) { puts(why), exit(1); }
uint32_t esp_random(void) { return (uint32_t) mrand48(); }
esp_err_t nvs_flash_init(void) { return ESP_OK; }
esp_err_t esp_event_loop_create_default(void) { return ESP_OK; }
esp_err_t esp_wifi_init(const wifi_init_config_t *config) { return has_wifi = true, REQUIRE(config != NULL); }
esp_err_t esp_wifi_set_mode(wifi_mode_t mode) { return REQUIRE(has_wifi && mode == WIFI_MODE_STA); }
esp_err_t esp_wifi_start(void) { return has_started = true, REQUIRE(has_wifi); }
esp_err_t esp_wifi_set_channel(uint8_t primary, wifi_second_chan_t second) { return REQUIRE(has_started && primary && !second); }
esp_err_t esp_now_init(void) { return has_esp_now = true, REQUIRE(has_started); }
esp_err_t esp_now_register_recv_cb(esp_now_recv_cb_t callback) { return on_received = callback, REQUIRE(has_esp_now); }
esp_err_t esp_now_register_send_cb(esp_now_send_cb_t callback) { return on_sent = callback, REQUIRE(has_esp_now); }
esp_err_t esp_now_add_peer(const esp_now_peer_info_t *added) { return memcpy(peer, added->peer_addr, 6), REQUIRE(has_esp_now); }

esp_err_t esp_wifi_get_mac(wifi_interface_t interface, uint8_t address[6]) {
    memcpy(address, (uint8_t[]){2, 0, 0, 0, 0, chip}, 6);
    return REQUIRE(has_wifi && interface == WIFI_IF_STA);
}

esp_err_t esp_now_send(const uint8_t *address, const uint8_t *bytes, size_t length) {
    REQUIRE(memcmp(address, peer, 6) == 0 && length <= ESP_NOW_MAX_DATA_LEN && unreported < 2);
    if (esp_random() % 10 == 0) {
        return ESP_ERR_ESPNOW_NO_MEM;
    }
    unreported++;
    return REQUIRE(sendto(air.fd, bytes, length, 0, (struct sockaddr *) &everyone, sizeof everyone) > 0);
}

int64_t esp_timer_get_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * INT64_C(1000000) + now.tv_nsec / 1000;
}

esp_err_t esp_timer_create(const esp_timer_create_args_t *arguments, esp_timer_handle_t *timer) {
    only_timer.callback = arguments->callback;
    return *timer = &only_timer, ESP_OK;
}

esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t microseconds) {
    REQUIRE(timer->due == 0);
    return timer->due = esp_timer_get_time() + (int64_t) microseconds, ESP_OK;
}

esp_err_t esp_timer_stop(esp_timer_handle_t timer) {
    return timer->due == 0 ? ESP_ERR_INVALID_STATE : (timer->due = 0, ESP_OK);
}

static void run_other_tasks(void) {
    int64_t wait_us = only_timer.due == 0 ? 1000000 : only_timer.due - esp_timer_get_time();
    if (unreported > 0) {
        unreported--;
        on_sent(&(esp_now_send_info_t){peer}, ESP_NOW_SEND_SUCCESS);
    } else if (wait_us <= 0) {
        only_timer.due = 0;
        only_timer.callback(NULL);
    } else if (poll(&air, 1, (int) (wait_us / 1000 + 1)) > 0) {
        uint8_t bytes[ESP_NOW_MAX_DATA_LEN];
        int length = (int) recv(air.fd, bytes, sizeof bytes, 0);
        if (esp_random() % 5 != 0) {
            on_received(&(esp_now_recv_info_t){&(wifi_pkt_rx_ctrl_t){-60}}, bytes, length);
        }
    }
}

QueueHandle_t xQueueCreate(unsigned items, unsigned item_bytes) {
    only_queue = (struct queue){items, item_bytes, 0, 0, calloc(items, item_bytes)};
    return &only_queue;
}

/* Only callbacks send, and they must not wait. */
int xQueueSend(QueueHandle_t queue, const void *item, TickType_t ticks) {
    REQUIRE(ticks == 0);
    if (queue->count == queue->room) {
        return 0;
    }
    memcpy(queue->items + (queue->first + queue->count++) % queue->room * queue->item_bytes, item, queue->item_bytes);
    return pdTRUE;
}

int xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks) {
    while (queue->count == 0 && ticks == portMAX_DELAY) {
        run_other_tasks();
    }
    if (queue->count == 0) {
        return 0;
    }
    memcpy(item, queue->items + queue->first * queue->item_bytes, queue->item_bytes);
    queue->first = (queue->first + 1) % queue->room;
    return queue->count--, pdTRUE;
}

int main(int count, char **arguments) {
    REQUIRE(count == 3);
    setvbuf(stdout, NULL, _IOLBF, 0);
    chip = (uint8_t) atoi(arguments[2]);
    srand48(chip);
    everyone.sin_port = htons((uint16_t) atoi(arguments[1]));
    inet_pton(AF_INET, "127.255.255.255", &everyone.sin_addr);
    air.fd = socket(AF_INET, SOCK_DGRAM, 0);
    setsockopt(air.fd, SOL_SOCKET, SO_BROADCAST, &(int){1}, sizeof(int));
    setsockopt(air.fd, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
    REQUIRE(bind(air.fd, (struct sockaddr *) &everyone, sizeof everyone) == 0);
    app_main();
}
