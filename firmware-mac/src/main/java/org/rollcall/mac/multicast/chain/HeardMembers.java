package org.rollcall.mac.multicast.chain;

import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.AddressIndex;

/** The members whose ACKs this station has heard lately. Its time is counted in messages, since each answers each. */
final class HeardMembers {
    /** A member is forgotten when it has not been heard for this many. */
    static final int MESSAGES = 8;

    private final AddressIndex stations;
    private final int[] lastMessage;
    private int message;

    /** An ACK that reports the fresh ones. It is made ahead, since a reply has no time even to copy them. */
    private Frame fresh;

    private int freshCount;

    /** Takes the other's place when that has been given out, since the radio may still be reading it. */
    private Frame spare;

    private boolean isGivenOut;

    HeardMembers(int capacity) {
        stations = new AddressIndex(capacity);
        lastMessage = new int[capacity];
        fresh = new Frame(ChainFrames.ackBytes(capacity));
        spare = new Frame(ChainFrames.ackBytes(capacity));
    }

    void onMessage() {
        message++;
        list();
    }

    /** In a full table it takes the place of one that is forgotten, or is left out. */
    void add(long station) {
        int listed = stations.size();
        boolean replaced = false;
        int index = stations.findOrAdd(station);
        for (int old = 0; index == AddressIndex.ABSENT && old < stations.size(); old++) {
            if (!isFresh(old)) {
                stations.replace(old, station);
                index = old;
                replaced = true;
            }
        }
        if (index != AddressIndex.ABSENT) {
            boolean known = index < listed && isFresh(index) && !replaced;
            lastMessage[index] = message;
            if (!known) {
                list();
            }
        }
    }

    /** An ACK that reports at most so many. */
    Frame report(long sender, long member, int token, int most) {
        isGivenOut = true;
        ChainFrames.ack(fresh, sender, member, token)
                .setLength(ChainFrames.ackBytes(Math.min(freshCount, Math.max(most, 0))));
        return fresh;
    }

    private void list() {
        if (isGivenOut) {
            Frame given = fresh;
            fresh = spare;
            spare = given;
            isGivenOut = false;
        }
        fresh.setLength(ChainFrames.ackBytes(0));
        for (int index = 0; index < stations.size(); index++) {
            if (isFresh(index)) {
                fresh.addAddress(stations.addressAt(index));
            }
        }
        freshCount = ChainFrames.reportedCount(fresh);
    }

    private boolean isFresh(int index) {
        return message - lastMessage[index] < MESSAGES;
    }
}
