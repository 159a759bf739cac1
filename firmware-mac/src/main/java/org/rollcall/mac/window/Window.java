package org.rollcall.mac.window;

import org.rollcall.mac.protocol.Message;

/**
 * A run of messages to one group that are sent, and asked about, together. A message's <i>place</i> is the distance of its
 * sequence number from the first's. It is <i>live</i> until it ends.
 *
 * <p>Give it every message with {@link #add}, and call {@link #open} whenever the last run may have ended. A run takes the
 * oldest message, and the later ones to the same group while they have the same retry limit and their first copies take
 * at most a quarter of the shortest lifetime. Other messages wait here for a later run.
 */
public final class Window {
    /** The first copies may take one such share of a message's lifetime. The rest is for waiting, asking and repair. */
    private static final int LIFETIME_SHARES = 4;

    private static final long LONGEST_SENDING_NANOS = 4_000_000_000L;

    private static final int MOST_RETRIES = 0xFFFF;

    private final Message[] messages;
    private final Bitmap live;
    private final Bitmap unsent;
    private final Backlog backlog;
    private final Recipients recipients;
    private final Roll roll;
    private long group;
    private int firstOrdinal;
    private int span;
    private int mostSpan;
    private int liveMessages;
    private int retryLimit;
    private long sendingNanos;
    private long mostSendingNanos;
    private boolean isClosed;

    /**
     * Makes an empty window.
     *
     * @param mostSpan the most places that the protocol wants, up to {@link Bitmap#SIZE}
     * @param maxMessages the most messages that the station holds; with 0 the roll has no rows
     * @param maxNeighbors the most neighbours that the station knows
     */
    public Window(int mostSpan, int maxMessages, int maxNeighbors) {
        this(new Bitmap(), mostSpan, maxMessages, maxNeighbors);
    }

    private Window(Bitmap empty, int mostSpan, int maxMessages, int maxNeighbors) {
        if (mostSpan < 1 || mostSpan > empty.size()) {
            throw new IllegalArgumentException("a window spans from 1 to 128 messages, and a wide one to 256");
        }
        live = empty;
        unsent = empty.another();
        messages = new Message[Math.max(1, Math.min(mostSpan, maxMessages))];
        backlog = new Backlog(messages.length);
        recipients = new Recipients(maxMessages == 0 ? 0 : maxNeighbors);
        roll = new Roll(recipients, messages, live, unsent);
    }

    /**
     * Makes one more window, for a sender that has several in flight. They share their {@link Recipient}s and {@link Column}s.
     * Such a sender keeps one {@link Backlog} for all, and fills each by {@link #begin} and {@link #place}.
     */
    public Window(Window sibling) {
        live = sibling.newBitmap();
        unsent = sibling.newBitmap();
        messages = new Message[sibling.capacity()];
        backlog = new Backlog(0);
        recipients = sibling.recipients;
        roll = new Roll(recipients, messages, live, unsent);
    }

    /** As the constructor, for up to {@link Bitmap#WIDE_SIZE} places. Take the bitmaps to use with it from {@link #newBitmap}. */
    public static Window wide(int mostSpan, int maxMessages, int maxNeighbors) {
        return new Window(new WideBitmap(), mostSpan, maxMessages, maxNeighbors);
    }

    /** For start only: an empty set of its places. */
    public Bitmap newBitmap() {
        return live.another();
    }

    /** The most messages that it holds, waiting ones included, and the most places. Return it from {@code Sender.window}. */
    public int capacity() {
        return messages.length;
    }

    public Roll roll() {
        return roll;
    }

    /** Takes a message, whose first copy will take so long to send. It joins the present run if it can, or else waits. */
    public void add(Message message, int firstCopyNanos) {
        if (live.isEmpty() || !offer(message, firstCopyNanos)) {
            backlog.add(message, firstCopyNanos);
        }
    }

    /** Forgets a message, live or waiting, that the core has withdrawn. */
    public void withdraw(Message message) {
        if (!drop(message)) {
            backlog.remove(message);
        }
    }

    /** Forgets a message if it is live here, and returns whether it was. */
    public boolean drop(Message message) {
        for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
            if (messages[place] == message) {
                remove(place);
                return true;
            }
        }
        return false;
    }

    /** Begins the next run if no message is live and one waits. Returns whether it did. */
    public boolean open() {
        return open(messages.length);
    }

    /** The same, for a run of at most so many places. */
    public boolean open(int mostSpan) {
        if (!live.isEmpty() || backlog.isEmpty()) {
            return false;
        }
        begin(backlog.oldest(), backlog.oldest().ordinal(), mostSpan);
        backlog.offerTo(this);
        return true;
    }

    /** The group of the run that {@link #open} would begin now, or else of the last one. */
    public long nextGroup() {
        return live.isEmpty() && !backlog.isEmpty() ? backlog.oldest().destination() : group;
    }

    /**
     * Lets waiting messages into the room that ended ones have left at the start of the run, if the oldest that waits belongs here.
     * The run then begins at its first live message, so every place is lower by as many, and it is open again.
     *
     * @return whether it did
     */
    public boolean slide(int mostSpan) {
        int ended = live.next(0);
        int most = Math.min(mostSpan, messages.length);
        if (ended <= 0
                || backlog.isEmpty()
                || backlog.oldest().destination() != group
                || backlog.oldest().retryLimit() != retryLimit
                || backlog.oldest().ordinal() - firstOrdinal - ended >= most) {
            return false;
        }
        firstOrdinal += ended;
        span -= ended;
        System.arraycopy(messages, ended, messages, 0, span);
        roll.shiftDown(ended);
        live.shiftDown(ended);
        unsent.shiftDown(ended);
        this.mostSpan = most;
        sendingNanos = 0;
        isClosed = false;
        backlog.offerTo(this);
        return true;
    }

    /** Begins an empty run for messages like this one. None may be live. */
    public void begin(Message first, int firstOrdinal, int mostSpan) {
        group = first.destination();
        this.firstOrdinal = firstOrdinal;
        this.mostSpan = Math.min(mostSpan, messages.length);
        retryLimit = first.retryLimit();
        span = 0;
        sendingNanos = 0;
        mostSendingNanos = LONGEST_SENDING_NANOS;
        isClosed = false;
        roll.clear();
    }

    /**
     * Places a message for this run's group, or else closes the run. A message that is sent in several pieces takes a place for
     * each, and a member that is confirmed for any of them is confirmed for the message.
     *
     * @param ordinal that of its first piece, which is above all in this run
     * @param firstCopyNanos the time that all its pieces take to send
     * @return whether it belongs here, as the first of a run always does
     */
    public boolean place(Message message, int ordinal, int pieces, int firstCopyNanos) {
        int first = ordinal - firstOrdinal;
        sendingNanos += firstCopyNanos;
        mostSendingNanos = Math.min(mostSendingNanos, message.lifetimeNanos() / LIFETIME_SHARES);
        isClosed |= span > 0
                && (first > mostSpan - pieces || message.retryLimit() != retryLimit || sendingNanos > mostSendingNanos);
        if (isClosed) {
            return false;
        }
        span = first + pieces;
        liveMessages++;
        for (int place = first; place < span; place++) {
            messages[place] = message;
            live.add(place);
            unsent.add(place);
            if (message.isReliable()) {
                roll.enrol(place);
            }
        }
        isClosed = span >= mostSpan;
        return true;
    }

    /** Lowers the most places of this run, for the messages that are still to be placed. */
    public void limitSpan(int places) {
        mostSpan = Math.min(mostSpan, places);
    }

    /** How many messages have not ended. */
    public int liveMessages() {
        return liveMessages;
    }

    public boolean isClosed() {
        return isClosed;
    }

    /** Lets no further message into this run. Call it before the first question, so that all are about the same places. */
    public void close() {
        isClosed = true;
    }

    public long group() {
        return group;
    }

    /** The {@link Message#ordinal} of place 0. */
    public int firstOrdinal() {
        return firstOrdinal;
    }

    /** The sequence number of place 0. */
    public int firstNumber() {
        return Sequence.plus(firstOrdinal, 0);
    }

    /** One more than the highest place that this run has used. */
    public int span() {
        return span;
    }

    /** That of every message of this run, but at most 65,535, so that a budget for all its places fits in an int. */
    public int retryLimit() {
        return Math.min(retryLimit, MOST_RETRIES);
    }

    /** The message at a live place. */
    public Message get(int place) {
        return messages[place];
    }

    /** The lowest place of the message at a live place. */
    public int firstPiece(int place) {
        int first = place;
        while (first > 0 && messages[first - 1] == messages[place] && live.has(first - 1)) {
            first--;
        }
        return first;
    }

    /** The places whose messages have not ended. The set is the window's own: do not change it. */
    public Bitmap live() {
        return live;
    }

    /** The live places that {@link #markSent} has not named. The set is the window's own: do not change it. */
    public Bitmap unsent() {
        return unsent;
    }

    /** The first copy of this message is going out, so members may be confirmed for it. */
    public void markSent(int place) {
        unsent.remove(place);
    }

    /** Ends the messages that have been sent and need no more. With nobody to ask, one still goes out once. */
    public void finishServed() {
        for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
            if (!unsent.has(place)
                    && isLastPiece(place)
                    && (messages[place].isServed() || !messages[place].isReliable())) {
                finish(place);
            }
        }
    }

    /** Ends the message at the lowest live place if it has been sent, and returns whether it did. */
    public boolean finishOldest() {
        int place = live.next(0);
        while (place != Bitmap.NONE && !isLastPiece(place)) {
            place++;
        }
        if (place == Bitmap.NONE || unsent.has(place)) {
            return false;
        }
        finish(place);
        return true;
    }

    /** Ends the message at a live place, by {@link Message#finish}. */
    public void finish(int place) {
        remove(place);
        messages[place].finish();
    }

    /** Ends every live message, by {@link Message#giveUp}. */
    public void giveUp() {
        for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
            giveUp(place);
        }
    }

    /** Ends the message at a live place, by {@link Message#giveUp}. */
    public void giveUp(int place) {
        remove(place);
        messages[place].giveUp();
    }

    /** Places a message if it belongs here. One for the same group that does not ends the run. */
    boolean offer(Message message, int firstCopyNanos) {
        return message.destination() == group && place(message, message.ordinal(), 1, firstCopyNanos);
    }

    private boolean isLastPiece(int place) {
        return place + 1 == span || messages[place + 1] != messages[place] || !live.has(place + 1);
    }

    private void remove(int place) {
        liveMessages--;
        for (int piece = firstPiece(place);
                piece < span && messages[piece] == messages[place] && live.has(piece);
                piece++) {
            live.remove(piece);
            unsent.remove(piece);
        }
    }
}
