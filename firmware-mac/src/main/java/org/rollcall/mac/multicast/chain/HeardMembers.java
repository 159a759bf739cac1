package org.rollcall.mac.multicast.chain;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.AddressIndex;

/** The members whose ACKs this station has heard lately. Its time is counted in messages, since each answers each. */
final class HeardMembers {
    /** A member is forgotten when it has not been heard for this many. */
    static final int MESSAGES = 8;

    private final AddressIndex stations;
    private final int[] lastMessage;
    private int message;

    /** The fresh ones as a report lists them, made ahead since a reply has no time for it. */
    private final Frame fresh;

    HeardMembers(int capacity) {
        stations = new AddressIndex(capacity);
        lastMessage = new int[capacity];
        fresh = new Frame(capacity * Address.BYTES);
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

    void report(Frame ack, int most) {
        int length = Math.min(fresh.length(), Math.max(most, 0) * Address.BYTES);
        System.arraycopy(fresh.bytes(), 0, ack.bytes(), ack.length(), length);
        ack.setLength(ack.length() + length);
    }

    private void list() {
        fresh.setLength(0);
        for (int index = 0; index < stations.size(); index++) {
            if (isFresh(index)) {
                fresh.addAddress(stations.addressAt(index));
            }
        }
    }

    private boolean isFresh(int index) {
        return message - lastMessage[index] < MESSAGES;
    }
}
