package org.rollcall.mac.multicast.rollcall.receive;

import org.rollcall.mac.erasure.Decoder;
import org.rollcall.mac.multicast.rollcall.repair.Positions;

/** What a member has of the latest positions of one stream: one life of one sender's messages to one destination. */
public final class Inflow {
    /** The loss is that of about the last so many first copies. */
    private static final int LOSS_MEMORY = 256;

    /** A longer gap is an outage, or a stream that was joined late. It says little about the next frame. */
    private static final int LONGEST_TELLING_GAP = 32;

    /** Its place in the table, which is also its stream in the decoder. */
    final int index;

    long sender;
    long destination;
    int life;
    long usedNanos;

    /** The sender has ended every message below this position. */
    int floor;

    /** Whether the floor is the sender's word, and not merely the end of this member's memory. */
    boolean isFloorKnown;

    /** Whether the last coded repair was too long for the decoder. */
    boolean hasDroppedRepair;

    private final Decoder decoder;
    private final Ring handedUp = new Ring();
    private final Ring ended = new Ring();

    /** One above the highest position that it has heard of. */
    private int end;

    /** What was handed up below this position may be of another life. */
    private int trusted;

    /** For delivery in order: nothing below this position is waited for. */
    private int turn;

    private int generation;
    private int firstCopiesSent;
    private int firstCopiesHeard;

    Inflow(int index, Decoder decoder) {
        this.index = index;
        this.decoder = decoder;
    }

    /** Changes whenever it forgets all, so that what refers to it can tell. */
    public int generation() {
        return generation;
    }

    public int index() {
        return index;
    }

    public long sender() {
        return sender;
    }

    public int end() {
        return end;
    }

    /** The share of the recent first copies that did not come, in 256ths. */
    public int loss() {
        return firstCopiesSent <= firstCopiesHeard
                ? 0
                : Math.min(255, 256 * (firstCopiesSent - firstCopiesHeard) / firstCopiesSent);
    }

    /** Forgets everything, and expects this position next. */
    public void restartAt(int position) {
        forgetBelow(end);
        generation++;
        end = position;
        floor = position - Positions.REACH;
        trusted = floor;
        turn = floor;
        isFloorKnown = false;
        hasDroppedRepair = false;
        firstCopiesSent = 0;
        firstCopiesHeard = 0;
    }

    /** Forgets the positions below this one, which were of another life. */
    public void forgetBelow(int position) {
        int from = end - Positions.REACH;
        for (int old = from; old - position < 0; old++) {
            handedUp.remove(old);
        }
        for (int old = from; old != end; old++) {
            ended.remove(old);
        }
        if (position - from > 0) {
            decoder.forget(index, from, position);
        }
        floor = from;
        turn = from;
        isFloorKnown = false;
    }

    /** What it has had so far may be of this life or another, so none of those positions is claimed or handed up again. */
    public void distrust() {
        for (int position = end - Positions.REACH; position != end; position++) {
            handedUp.add(position);
        }
        decoder.forget(index, end - Positions.REACH, end);
        trusted = end;
    }

    /** Takes note that the sender has used the positions below this one. Returns how many more first copies count as sent. */
    public int extendTo(int newEnd) {
        int ahead = newEnd - end;
        if (ahead <= 0) {
            return 0;
        }
        for (int position = newEnd - Math.min(ahead, Positions.REACH); position != newEnd; position++) {
            handedUp.remove(position);
            ended.remove(position);
        }
        int oldest = newEnd - Positions.REACH;
        if (oldest - floor > 0) {
            decoder.forget(index, floor, ahead > Positions.REACH ? end : oldest);
            floor = oldest;
        }
        trusted = oldest - trusted > 0 ? oldest : trusted;
        turn = turn();
        end = newEnd;
        int sent = Math.min(ahead, LONGEST_TELLING_GAP);
        firstCopiesSent += sent;
        return sent;
    }

    /** A first copy has come, which may have been for the core. */
    public void countFirstCopy() {
        firstCopiesHeard++;
        if (firstCopiesSent >= LOSS_MEMORY) {
            firstCopiesSent /= 2;
            firstCopiesHeard /= 2;
        }
    }

    /** Whether a position is recent enough for it to know what it has of it. */
    boolean remembers(int position) {
        return end - position > 0 && end - position <= Positions.REACH;
    }

    boolean isHandedUp(int position) {
        return handedUp.has(position);
    }

    /** Whether the program above surely has this life's message at a position. */
    boolean canClaim(int position) {
        return remembers(position) && handedUp.has(position) && position - trusted >= 0;
    }

    /** Whether the sender is known to have ended the message at a position, or to have put none there. */
    boolean isEnded(int position) {
        return remembers(position) && (ended.has(position) || position - floor < 0);
    }

    int turn() {
        return turn - floor > 0 ? turn : floor;
    }

    void passTurn() {
        turn = turn() + 1;
    }

    void onHandedUp(int position) {
        handedUp.add(position);
    }

    void onEnded(int position) {
        if (remembers(position)) {
            ended.add(position);
        }
    }
}
