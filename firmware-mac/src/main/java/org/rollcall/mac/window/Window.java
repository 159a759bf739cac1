package org.rollcall.mac.window;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.AddressIndex;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;

/**
 * A run of messages to one group that are sent and asked about together, and their members. A message's place is the
 * distance of its sequence number from the first's. Other messages wait for a later window, oldest first.
 */
public final class Window {
    /** The first copies may take this share of a message's lifetime. The rest is for waiting, asking and repair. */
    private static final int LIFETIME_SHARES = 4;

    private static final long LONGEST_NANOS = 4_000_000_000L;

    /** The messages that have not ended. */
    public final Bitmap live = new Bitmap();

    /** Those of them that have not been on the air. */
    public final Bitmap unsent = new Bitmap();

    private final Mac mac;
    private final Message[] placed;
    private final int[] confirmations;
    private final Message[] waiting;
    private final AddressIndex addresses;
    private final Recipient[] roster;
    private final Bitmap scratch = new Bitmap();
    private int waitingCount;
    private long group = Address.NONE;
    private int firstOrdinal;
    private int span;
    private int retryLimit;
    private long airtimeNanos;
    private long mostAirtimeNanos;
    private boolean closed;

    /** A station that sends nothing gets no roster. */
    public Window(Mac mac, int mostSpan) {
        this.mac = mac;
        placed = new Message[Math.max(1, Math.min(mostSpan, mac.maxMessages()))];
        confirmations = new int[placed.length];
        waiting = new Message[placed.length];
        roster = new Recipient[mac.maxMessages() == 0 ? 0 : mac.maxNeighbors()];
        addresses = new AddressIndex(roster.length);
        for (int place = 0; place < roster.length; place++) {
            roster[place] = new Recipient(place);
        }
    }

    /** The most messages that it holds, and the most numbers that it spans. */
    public int capacity() {
        return placed.length;
    }

    public int rosterCapacity() {
        return roster.length;
    }

    public long group() {
        return group;
    }

    public int firstOrdinal() {
        return firstOrdinal;
    }

    public int firstNumber() {
        return firstOrdinal & (Frame.SEQUENCE_NUMBERS - 1);
    }

    public int span() {
        return span;
    }

    /** All of a window's messages have the same. */
    public int retryLimit() {
        return retryLimit;
    }

    public Message get(int place) {
        return placed[place];
    }

    public int attendees() {
        return addresses.size();
    }

    public Recipient attendee(int place) {
        return roster[place];
    }

    public @Nullable Recipient find(long address) {
        int place = addresses.find(address);
        return place == AddressIndex.ABSENT ? null : roster[place];
    }

    public void hold(Message message) {
        if (live.isEmpty() || !offer(message)) {
            waiting[waitingCount++] = message;
        }
    }

    public void withdraw(Message message) {
        for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
            if (placed[place] == message) {
                remove(place);
                return;
            }
        }
        int index = 0;
        while (waiting[index] != message) {
            index++;
        }
        System.arraycopy(waiting, index + 1, waiting, index, --waitingCount - index);
    }

    /** Begins the next window if this one has ended and a message waits. Returns whether it did. */
    public boolean open() {
        if (!live.isEmpty() || waitingCount == 0) {
            return false;
        }
        group = waiting[0].destination();
        firstOrdinal = waiting[0].ordinal();
        retryLimit = waiting[0].retryLimit();
        span = 0;
        airtimeNanos = 0;
        mostAirtimeNanos = LONGEST_NANOS;
        closed = false;
        for (int place = 0; place < attendees(); place++) {
            roster[place].owed.clear();
            roster[place].due = false;
        }
        int left = 0;
        for (int index = 0; index < waitingCount; index++) {
            if (!offer(waiting[index])) {
                waiting[left++] = waiting[index];
            }
        }
        waitingCount = left;
        return true;
    }

    /** Lets no further message in. */
    public void close() {
        closed = true;
    }

    /** Whether a member is open for a message that has not ended. */
    public boolean isInDoubt(Recipient member) {
        return member.owed.intersects(live);
    }

    /** Those messages. The set is valid until the next call. */
    public Bitmap owedTo(Recipient member) {
        return scratch.copy(member.owed).retainAll(live);
    }

    /** Makes every member in doubt due, and returns how many there are. */
    public int callAllInDoubt() {
        int count = 0;
        for (int place = 0; place < attendees(); place++) {
            roster[place].due = isInDoubt(roster[place]);
            count += roster[place].due ? 1 : 0;
        }
        return count;
    }

    /** The first member from this place of the roster that is due and still in doubt. */
    public @Nullable Recipient nextDue(int from) {
        for (int place = from; place < attendees(); place++) {
            if (roster[place].due && isInDoubt(roster[place])) {
                return roster[place];
            }
        }
        return null;
    }

    /** No member can have a message that was never sent, whatever it says. */
    public void confirm(Recipient member, Bitmap received) {
        Bitmap news = owedTo(member).retainAll(received).removeAll(unsent);
        for (int place = news.next(0); place != Bitmap.NONE; place = news.next(place + 1)) {
            placed[place].confirm(indexOf(member, placed[place]));
            confirmations[place]++;
        }
        member.owed.removeAll(news);
    }

    /** Gives a member up for all that it has not confirmed. */
    public void fail(Recipient member) {
        Bitmap owed = owedTo(member);
        for (int place = owed.next(0); place != Bitmap.NONE; place = owed.next(place + 1)) {
            placed[place].fail(indexOf(member, placed[place]));
        }
        member.owed.clear();
    }

    /** The most confirmations that any message is short of its quorum; the roster's size if one has no quorum. */
    public int shortfall() {
        int most = 0;
        for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
            int quorum = placed[place].quorum();
            most = Math.max(most, quorum == 0 ? roster.length : quorum - confirmations[place]);
        }
        return most;
    }

    /** Ends the messages that have been sent and need no more. With nobody to ask, one still goes out once. */
    public void finishServed() {
        for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
            if (!unsent.has(place) && placed[place].isServed()) {
                finish(place);
            }
        }
    }

    public void finish(int place) {
        remove(place);
        placed[place].finish();
    }

    /** Fails every member that is still open, and ends every message. */
    public void giveUp() {
        for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
            remove(place);
            placed[place].giveUp();
        }
    }

    private void remove(int place) {
        live.remove(place);
        unsent.remove(place);
    }

    /** Places a message if it belongs here. One for the same group that does not ends the run. */
    private boolean offer(Message message) {
        if (closed || message.destination() != group) {
            return false;
        }
        int place = message.ordinal() - firstOrdinal;
        airtimeNanos += mac.dataAirtimeNanos(message) + mac.phy().sifsNanos();
        mostAirtimeNanos = Math.min(mostAirtimeNanos, message.lifetimeNanos() / LIFETIME_SHARES);
        closed = place >= placed.length
                || message.retryLimit() != retryLimit
                || (span > 0 && airtimeNanos > mostAirtimeNanos);
        if (closed) {
            return false;
        }
        placed[place] = message;
        confirmations[place] = 0;
        span = place + 1;
        live.add(place);
        unsent.add(place);
        enrol(message, place);
        return true;
    }

    private void enrol(Message message, int place) {
        // Those that have an entry go first, so that a newcomer takes none of theirs.
        for (int pass = 0, newcomers = 1; pass < 2 && newcomers > 0; pass++) {
            newcomers = 0;
            for (int index = 0; index < message.memberCount(); index++) {
                if (!message.isOpen(index)) {
                    continue;
                }
                Recipient member = find(message.member(index));
                member = member == null && pass > 0 ? admit(message.member(index)) : member;
                if (member == null) {
                    newcomers++;
                } else {
                    member.owed.add(place);
                    member.roundTripNanos = message.roundTripNanos(index);
                }
            }
        }
    }

    /** Every open member is in the station's table of neighbours, which is no larger, so an entry is always free. */
    private Recipient admit(long address) {
        int place = addresses.findOrAdd(address);
        if (place == AddressIndex.ABSENT) {
            place = 0;
            while (isInDoubt(roster[place])) {
                place++;
            }
            addresses.replace(place, address);
            roster[place].owed.clear();
        }
        roster[place].become(address);
        return roster[place];
    }

    private static int indexOf(Recipient member, Message message) {
        while (member.hint >= message.memberCount() || message.member(member.hint) != member.address) {
            member.hint = member.hint + 1 >= message.memberCount() ? 0 : member.hint + 1;
        }
        return member.hint;
    }
}
