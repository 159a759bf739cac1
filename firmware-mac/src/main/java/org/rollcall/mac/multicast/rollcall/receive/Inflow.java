package org.rollcall.mac.multicast.rollcall.receive;

import org.rollcall.mac.erasure.Decoder;
import org.rollcall.mac.multicast.rollcall.repair.Positions;
import org.rollcall.mac.window.Bitmap;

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
    private final Bitmap scratch = new Bitmap();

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
        decoder.forget(index, oldest(), end);
        handedUp.setAll(false);
        generation++;
        end = position;
        turn = oldest();
        forgetLoss();
        forgetWhatWasSaid();
    }

    public void forgetLoss() {
        firstCopiesSent = 0;
        firstCopiesHeard = 0;
    }

    /** Forgets the positions below this one, which were of another life. None may be distrusted from there on. */
    public void forgetBelow(int position) {
        int count = Math.max(0, Math.min(Positions.REACH, position - oldest()));
        handedUp.remove(oldest(), count);
        decoder.forget(index, oldest(), oldest() + count);
        // Where a message of this life was handed up in the other's turn, those before it have missed theirs.
        turn = turn() - oldest() > count ? turn() : oldest();
        forgetWhatWasSaid();
    }

    /** What it has had so far may be of this life or another, so none of those positions is claimed or handed up again. */
    public void distrust() {
        handedUp.setAll(true);
        decoder.forget(index, oldest(), end);
        trusted = end;
    }

    /** Takes note that the sender has used the positions below this one. Returns how many more first copies count as sent. */
    public int extendTo(int newEnd) {
        int ahead = newEnd - end;
        if (ahead <= 0) {
            return 0;
        }
        int passed = Math.min(ahead, Positions.REACH);
        handedUp.remove(oldest(), passed);
        ended.remove(oldest(), passed);
        decoder.forget(index, oldest(), oldest() + passed);
        end = newEnd;
        floor = oldest() - floor > 0 ? oldest() : floor;
        trusted = oldest() - trusted > 0 ? oldest() : trusted;
        turn = turn();
        if (firstCopiesSent >= LOSS_MEMORY) {
            firstCopiesSent /= 2;
            firstCopiesHeard /= 2;
        }
        int sent = Math.min(ahead, LONGEST_TELLING_GAP);
        firstCopiesSent += sent;
        return sent;
    }

    /** A first copy has come, or a plain message that will leave a gap. Returns whether it counts, as a gap's worth do. */
    public boolean countFirstCopy() {
        boolean counts = firstCopiesHeard < firstCopiesSent + LONGEST_TELLING_GAP;
        firstCopiesHeard += counts ? 1 : 0;
        return counts;
    }

    /** Whether a position is recent enough for it to know what it has of it. */
    boolean remembers(int position) {
        return end - position > 0 && end - position <= Positions.REACH;
    }

    boolean isHandedUp(int position) {
        return handedUp.has(position);
    }

    /** Whether the sender is known to have ended the message at a position, or to have put none there. */
    boolean isEnded(int position) {
        return remembers(position) && (ended.has(position) || position - floor < 0);
    }

    // The next four take a window that it remembers.

    /** The places that are not to be handed up again. */
    Bitmap handedUp(int first, int span, Bitmap into) {
        return handedUp.read(first, span, into);
    }

    /** The places whose messages the program above surely has, from this life. */
    Bitmap claims(int first, int span, Bitmap into) {
        return dropBelow(trusted - first, handedUp.read(first, span, into));
    }

    /** The places that are not known to have ended. */
    Bitmap live(int first, int span, Bitmap into) {
        return dropBelow(floor - first, ended.readAbsent(first, span, into));
    }

    /** The window's other places have ended. */
    void onLive(int first, int span, Bitmap places) {
        ended.addAll(first, scratch.fill(span).removeAll(places));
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

    /** The lowest position that it remembers. The decoder holds nothing below it. */
    private int oldest() {
        return end - Positions.REACH;
    }

    private Bitmap dropBelow(int place, Bitmap places) {
        return place <= 0 ? places : places.removeAll(scratch.fill(place));
    }

    private void forgetWhatWasSaid() {
        ended.setAll(false);
        floor = oldest();
        trusted = floor;
        isFloorKnown = false;
        hasDroppedRepair = false;
    }
}
