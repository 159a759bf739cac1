/* Every packet is a broadcast, so ESP-NOW's limit of 20 peers does not apply. The callbacks run in other tasks, and only queue. */
#include "espnow.h"

#include <stdatomic.h>
#include <string.h>

#include "esp_idf_version.h"
#include "esp_now.h"
#include "esp_random.h"
#include "esp_system.h"
#include "esp_timer.h"
#include "esp_wifi.h"
#include "freertos/FreeRTOS.h"
#include "freertos/queue.h"

/* Two packets in the driver keep the air full. More would only delay the answers behind them. */
enum { MOST_IN_DRIVER = 2, QUEUE_EVENTS = 16 };

/* With no length, it is only a wake. If the queue is full a packet is lost, and the task is awake anyway. */
typedef struct {
    uint16_t length;
    int16_t rssi_dbm;
    uint8_t bytes[ESP_NOW_MAX_DATA_LEN];
} event;

static const uint8_t everyone[ESP_NOW_ETH_ALEN] = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
static QueueHandle_t events;
static esp_timer_handle_t timer;
static atomic_int in_driver;
static rc_time alarm_at = RC_NEVER;

static void wake(void *unused) {
    static const event nothing;
    (void) unused;
    xQueueSend(events, &nothing, 0);
}

static void on_received(const esp_now_recv_info_t *info, const uint8_t *bytes, int length) {
    static event heard;
    if (length > 0 && length <= ESP_NOW_MAX_DATA_LEN) {
        heard.length = (uint16_t) length;
        heard.rssi_dbm = (int16_t) info->rx_ctrl->rssi;
        memcpy(heard.bytes, bytes, (size_t) length);
        xQueueSend(events, &heard, 0);
    }
}

#if ESP_IDF_VERSION >= ESP_IDF_VERSION_VAL(5, 5, 0)
static void on_sent(const esp_now_send_info_t *to, esp_now_send_status_t status) {
#else
static void on_sent(const uint8_t *to, esp_now_send_status_t status) {
#endif
    (void) to, (void) status;
    in_driver--;
    wake(NULL);
}

/* ---- The port ---- */

/* ESP-NOW sends at 1 Mb/s unless it is told otherwise, which is 802.11b's lowest rate. */
void rc_port_describe_packets(rc_packet_radio *radio) {
    radio->max_packet_bytes = ESP_NOW_MAX_DATA_LEN;
    radio->standard = RC_DOT11B;
}

bool rc_port_can_send(void) { return in_driver < MOST_IN_DRIVER; }

/* A packet that the driver refuses is lost, and no callback comes for it. */
void rc_port_send(rc_address to, const uint8_t *packet, size_t length, int32_t rate_kbps) {
    (void) to, (void) rate_kbps;
    in_driver++;
    if (esp_now_send(everyone, packet, length) != ESP_OK) {
        in_driver--;
    }
}

rc_time rc_port_now(void) { return 1000 * esp_timer_get_time(); }
void rc_port_set_alarm(rc_time at) { alarm_at = at; }

/* Fit for keys while Wi-Fi is on. */
uint32_t rc_port_random(void) { return esp_random(); }

void rc_port_fault(const char *what) { esp_system_abort(what); }

rc_address espnow_open(void) {
    events = xQueueCreate(QUEUE_EVENTS, sizeof(event));
    ESP_ERROR_CHECK(events != NULL ? ESP_OK : ESP_ERR_NO_MEM);
    const esp_timer_create_args_t timing = {.callback = wake, .name = "rollcall"};
    ESP_ERROR_CHECK(esp_timer_create(&timing, &timer));
    ESP_ERROR_CHECK(esp_now_init());
    ESP_ERROR_CHECK(esp_now_register_recv_cb(on_received));
    ESP_ERROR_CHECK(esp_now_register_send_cb(on_sent));
    esp_now_peer_info_t peer = {.ifidx = WIFI_IF_STA};
    memcpy(peer.peer_addr, everyone, sizeof everyone);
    ESP_ERROR_CHECK(esp_now_add_peer(&peer));

    uint8_t own[ESP_NOW_ETH_ALEN];
    ESP_ERROR_CHECK(esp_wifi_get_mac(WIFI_IF_STA, own));
    rc_address address = 0;
    for (size_t i = 0; i < sizeof own; i++) {
        address = address << 8 | own[i];
    }
    return address;
}

void espnow_serve(rc_time until) {
    static event next;
    rc_time due = alarm_at < until ? alarm_at : until, wait_ns = due - rc_port_now();

    /* A tick of FreeRTOS is 10 ms, so a timer ends the wait. One that is running cannot be started. */
    esp_timer_stop(timer);
    if (wait_ns > 0 && due != RC_NEVER) {
        ESP_ERROR_CHECK(esp_timer_start_once(timer, (uint64_t) (wait_ns + 999) / 1000));
    }
    TickType_t ticks = wait_ns > 0 ? portMAX_DELAY : 0;
    for (int taken = 0; taken < QUEUE_EVENTS && xQueueReceive(events, &next, ticks) == pdTRUE; taken++, ticks = 0) {
        if (next.length > 0) {
            rc_on_packet(next.bytes, next.length, 100 * next.rssi_dbm);
        }
    }
    rc_on_wake();
}
