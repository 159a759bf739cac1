// One file over NORM (RFC 5740), through libnorm. The sender ends when every receiver has acknowledged the whole.
//   norm-peer receive ID FILE
//   norm-peer send RECEIVERS FILE KBPS BLOCK PARITY PARITY_UNASKED BACKOFF MOST_ROUND_TRIP_S
// A rate of 0 turns NORM's congestion control on. Receivers have the ids 1 to RECEIVERS.
#include <normApi.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <unistd.h>

static const unsigned SENDER_ID = 1000;
static const unsigned SEGMENT_BYTES = 1440;  // With NORM's header, this fills a frame of 1,500 bytes.
static const unsigned BUFFER_BYTES = 64 << 20;
static const unsigned SOCKET_BYTES = 4 << 20;

static NormSessionHandle join(NormInstanceHandle norm, unsigned id) {
    NormSessionHandle session = NormCreateSession(norm, "239.255.1.1", 6003, id);
    NormSetMulticastInterface(session, "eth0");
    return session;
}

static int receive(NormInstanceHandle norm, unsigned id, const std::string &file) {
    NormSetCacheDirectory(norm, file.substr(0, file.rfind('/')).c_str());
    NormSessionHandle session = join(norm, id);
    NormSetDefaultSyncPolicy(session, NORM_SYNC_ALL);
    NormStartReceiver(session, BUFFER_BYTES);
    NormSetRxSocketBuffer(session, SOCKET_BYTES);
    for (NormEvent event; NormGetNextEvent(norm, &event);) {
        if (event.type == NORM_RX_OBJECT_NEW) {
            NormFileRename(event.object, file.c_str());
        }
    }
    return 1;
}

static int send(NormInstanceHandle norm, char **arguments) {
    int receivers = atoi(arguments[0]);
    double rate = 1000 * atof(arguments[2]);
    NormSessionHandle session = join(norm, SENDER_ID);
    if (rate > 0) {
        NormSetTxRate(session, rate);
    } else {
        NormSetCongestionControl(session, true);
    }
    NormSetGrttEstimate(session, 0.01);
    // With no limit, the estimate grows to a second when receivers are slow to decode, and the ending takes a minute.
    NormSetGrttMax(session, atof(arguments[7]));
    NormSetGroupSize(session, receivers);
    NormSetBackoffFactor(session, atof(arguments[6]));
    NormStartSender(session, getpid(), BUFFER_BYTES, SEGMENT_BYTES, atoi(arguments[3]), atoi(arguments[4]));
    NormSetAutoParity(session, atoi(arguments[5]));
    NormSetTxSocketBuffer(session, SOCKET_BYTES);
    for (int id = 1; id <= receivers; id++) {
        NormAddAckingNode(session, id);
    }
    NormSetWatermark(session, NormFileEnqueue(session, arguments[1]));
    for (NormEvent event; NormGetNextEvent(norm, &event);) {
        if (event.type == NORM_TX_WATERMARK_COMPLETED) {
            if (NormGetAckingStatus(session) == NORM_ACK_SUCCESS) {
                return 0;
            }
            NormResetWatermark(session);
        }
    }
    return 1;
}

int main(int count, char **arguments) {
    if (count == 4 && strcmp(arguments[1], "receive") == 0) {
        return receive(NormCreateInstance(), atoi(arguments[2]), arguments[3]);
    }
    if (count == 10 && strcmp(arguments[1], "send") == 0) {
        return send(NormCreateInstance(), arguments + 2);
    }
    fputs("norm-peer: see the top of norm-peer.cc for the arguments\n", stderr);
    return 2;
}
