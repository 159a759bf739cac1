/* The records of docs/wire-protocol.md, read and written field by field so that neither needs a buffer. */
#ifndef RECORDS_H
#define RECORDS_H

#include "rollcall.h"

/* What a transport supplies: a reliable stream of bytes. Reading blocks, and sends what was written first. */
void stream_read(uint8_t *bytes, size_t length);
void stream_write(const uint8_t *bytes, size_t length);

/* From the medium. */
enum {
    END = 0x01, RADIO, STEP, STEP_END,
    BUSY = 0x10, IDLE, RECEIVE_START, RECEIVED, DAMAGED, TRANSMITTED, REFUSED, WAKE, SUBCHANNEL_FRAME, TONE, RSSI,
    SUBFRAME, AGGREGATE_END,
    BOOT = 0x20, STOP, NEIGHBOR, MEMBER, SEND, REPORT_COUNTERS, POSITION, NEIGHBOR_PHY = 0x2A
};

/* From a station. */
enum {
    HELLO = 0x81, FAULT, DONE, NOTE = 0x86,
    RADIO_START = 0x90, RADIO_STOP, TRANSMIT, CANCEL, WAKE_ON, WAIT, STOP_WAITING, ALARM, TRANSMIT_ON, SET_TONE,
    SET_CCA, MEASURE_RSSI, ADD_SUBFRAME, TRANSMIT_AGGREGATE,
    ADMISSION = 0xA0, DELIVERED, OUTCOME, COUNTER
};

/* Skips what is left of the last record, and returns the next one's type. Past a record's end, fields read as 0. */
int next_record(void);
int get_code(void);
int32_t get_short(void);
int32_t get_int(void);
int64_t get_long(void);
rc_address get_address(void);

/* Returns the field's length, of which only the room is kept. */
size_t get_bytes(uint8_t *into, size_t room);
void get_text(char *into, size_t room);

void begin_record(int type, size_t length);
void put_number(int64_t value, size_t bytes);
void put_address(rc_address address);
void put_raw(const void *bytes, size_t length);
void put_text(const char *text);
void end_record(void);

/* While this is on, nothing is written. */
void discard_output(bool on);

/* A whole record with one number, or with none if bytes is 0. */
void write_number(int type, int64_t value, size_t bytes);
void write_text(int type, const char *text);

#endif
