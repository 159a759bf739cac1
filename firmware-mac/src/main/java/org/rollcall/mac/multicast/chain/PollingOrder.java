package org.rollcall.mac.multicast.chain;

import org.rollcall.hal.Clock;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Timer;

/**
 * A round's open members in the order of their chains. The search runs from a timer, a little at a time, while the data is
 * on the air; the order is usable all along. It is kept for as long as the members and their links stay the same.
 */
final class PollingOrder implements Graph, Timer.Listener {
    /** About how many links one run of the timer looks at. */
    private static final int LINKS_A_RUN = 4096;

    private final Mac mac;
    private final Connectivity connectivity;
    private final Search search;
    private final Timer timer;

    // By member of the graph: its index in the message, and in the table of links.
    private final int[] inMessage;
    private final int[] inTable;

    private final int[] order;
    private int size;
    private int version = -1;
    private boolean searching;

    PollingOrder(Mac mac, Connectivity connectivity, Search search, int capacity) {
        this.mac = mac;
        this.connectivity = connectivity;
        this.search = search;
        timer = mac.newTimer(this);
        inMessage = new int[capacity];
        inTable = new int[capacity];
        order = new int[capacity];
    }

    void plan(Message message) {
        boolean same = version == connectivity.version() && !searching;
        int count = 0;
        for (int member = 0; member < message.memberCount(); member++) {
            if (message.isOpen(member)) {
                int index = connectivity.indexOf(message.member(member));
                same &= inTable[count] == index;
                inMessage[count] = member;
                inTable[count++] = index;
            }
        }
        if (!same || count != size) {
            size = count;
            version = connectivity.version();
            for (int place = 0; place < size; place++) {
                order[place] = place;
            }
            search.begin(this, order);
            searching = true;
            timer.set(mac.nowNanos());
        }
    }

    /** Polling begins, so the order must stay as it is. */
    void freeze() {
        timer.cancel();
    }

    @Override
    public void onTimer() {
        for (int links = 0; searching && links < LINKS_A_RUN; links += size + 1) {
            searching = !search.step(this, order);
        }
        timer.set(searching ? mac.nowNanos() : Clock.NEVER);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public boolean links(int first, int second) {
        return connectivity.hears(inTable[second], inTable[first]);
    }

    /** Whether the member at a place hears the one before it. */
    boolean continuesAt(int place) {
        return links(order[place - 1], order[place]);
    }

    int memberAt(int place) {
        return inMessage[order[place]];
    }

    int tableIndexAt(int place) {
        return inTable[order[place]];
    }
}
