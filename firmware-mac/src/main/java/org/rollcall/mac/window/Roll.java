package org.rollcall.mac.window;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.protocol.Message;

/**
 * Who has yet to confirm which messages of a {@link Window}, and who is still to be asked. It makes the claims on the
 * messages themselves.
 *
 * <p>A member is <i>open</i> while some live message has no claim for it. It is <i>due</i> from {@link #markOpenDue} until
 * {@link #clearDue}, which lets a sender spread its questions over any number of channel accesses.
 */
public final class Roll {
    private final Recipients recipients;
    private final Row[] rows;

    /** The roll that was made before this one, for the same recipients. */
    private final @Nullable Roll sibling;

    // The window's own.
    private final Message[] messages;
    private final Bitmap live;
    private final Bitmap unsent;

    /** By place. */
    private final int[] confirmations;

    private final Bitmap scratch;

    private static final class Row {
        /** The places that have no claim for the member, and perhaps some whose messages have ended. */
        final Bitmap unclaimed;

        boolean isDue;

        /** The member's index in the last message that was searched, which most messages share. */
        int hint;

        Row(Bitmap empty) {
            unclaimed = empty;
        }
    }

    Roll(Recipients recipients, Message[] messages, Bitmap live, Bitmap unsent) {
        this.recipients = recipients;
        this.messages = messages;
        this.live = live;
        this.unsent = unsent;
        scratch = live.another();
        confirmations = new int[messages.length];
        rows = new Row[recipients.capacity()];
        for (int index = 0; index < rows.length; index++) {
            rows[index] = new Row(live.another());
        }
        sibling = recipients.lastRoll;
        recipients.lastRoll = this;
    }

    /** The size of a table that has an entry for each {@link Recipient#index}. */
    public int capacity() {
        return rows.length;
    }

    /** The rows in use. They include members of earlier windows, which are not open. */
    public int size() {
        return recipients.size();
    }

    public Recipient get(int index) {
        return recipients.get(index);
    }

    public @Nullable Recipient find(long address) {
        return recipients.find(address);
    }

    /** Adds a number of the protocol's own to every row. Call it at start only. */
    public Column newColumn() {
        return recipients.newColumn();
    }

    public boolean isOpen(Recipient member) {
        return rows[member.index()].unclaimed.intersects(live);
    }

    /** The places for which a member is open. The set is valid until the next call of this roll. */
    public Bitmap openPlaces(Recipient member) {
        return scratch.copy(rows[member.index()].unclaimed).retainAll(live);
    }

    /** Confirms a member for the places that it says it has. It cannot have one that was never sent, whatever it says. */
    public void confirm(Recipient member, Bitmap received) {
        Bitmap news = openPlaces(member).retainAll(received).removeAll(unsent);
        for (int place = news.next(0); place != Bitmap.NONE; place = news.next(place + 1)) {
            messages[place].confirm(indexOf(member, messages[place]));
            confirmations[place]++;
        }
        rows[member.index()].unclaimed.removeAll(news);
    }

    /** Gives a member up for all that it has not confirmed. */
    public void fail(Recipient member) {
        Bitmap open = openPlaces(member);
        for (int place = open.next(0); place != Bitmap.NONE; place = open.next(place + 1)) {
            messages[place].fail(indexOf(member, messages[place]));
        }
        rows[member.index()].unclaimed.clear();
    }

    /** The most confirmations that any live message is short of its quorum, or {@link #capacity} if one has no quorum. */
    public int shortfall() {
        int most = 0;
        for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
            int quorum = messages[place].quorum();
            most = Math.max(most, quorum == 0 ? rows.length : quorum - confirmations[place]);
        }
        return most;
    }

    /** Makes the open members due, and no others. Returns how many they are. */
    public int markOpenDue() {
        int count = 0;
        for (int index = 0; index < size(); index++) {
            rows[index].isDue = isOpen(get(index));
            count += rows[index].isDue ? 1 : 0;
        }
        return count;
    }

    public boolean isDue(Recipient member) {
        return rows[member.index()].isDue;
    }

    public void clearDue(Recipient member) {
        rows[member.index()].isDue = false;
    }

    /** The first member from this index on that is due and still open, or null. */
    public @Nullable Recipient nextDue(int fromIndex) {
        for (int index = fromIndex, size = size(); index < size; index++) {
            if (rows[index].isDue && rows[index].unclaimed.intersects(live)) {
                return get(index);
            }
        }
        return null;
    }

    void clear() {
        for (int index = 0; index < size(); index++) {
            clear(index);
        }
    }

    void shiftDown(int places) {
        System.arraycopy(confirmations, places, confirmations, 0, confirmations.length - places);
        for (int index = 0; index < size(); index++) {
            rows[index].unclaimed.retainAll(live).shiftDown(places);
        }
    }

    /** Enters the open members of the message that has just taken this place. */
    void enrol(int place) {
        confirmations[place] = 0;
        // Those that have a row go first, so that a newcomer takes none of theirs.
        Message message = messages[place];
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
                    rows[member.index()].unclaimed.add(place);
                    member.setRoundTripNanos(message.roundTripNanos(index));
                }
            }
        }
    }

    /** Every open member is in the station's table of neighbours, which is no larger, so a row is always free. */
    private Recipient admit(long address) {
        int index = size();
        if (index == rows.length) {
            index = 0;
            while (isOpenInAny(get(index))) {
                index++;
            }
        }
        for (Roll roll = recipients.lastRoll; roll != null; roll = roll.sibling) {
            roll.clear(index);
        }
        return recipients.put(index, address);
    }

    private boolean isOpenInAny(Recipient member) {
        Roll roll = recipients.lastRoll;
        while (roll != null && !roll.isOpen(member)) {
            roll = roll.sibling;
        }
        return roll != null;
    }

    private void clear(int index) {
        rows[index].unclaimed.clear();
        rows[index].isDue = false;
    }

    private int indexOf(Recipient member, Message message) {
        Row row = rows[member.index()];
        while (row.hint >= message.memberCount() || message.member(row.hint) != member.address()) {
            row.hint = row.hint + 1 >= message.memberCount() ? 0 : row.hint + 1;
        }
        return row.hint;
    }
}
