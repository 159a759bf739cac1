package org.rollcall.mac.multicast.rollcall.repair;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Column;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Roll;
import org.rollcall.mac.window.Window;

/** One window in flight: its messages, its repairs, and how far it has come. {@link Rounds} moves it on. */
public final class Flight {
    private enum State {
        /** No member has been asked yet. */
        SENDING,
        /** A call names it, and some members are due. */
        ASKED,
        /** Its round has ended with members open, so repairs and another call follow. */
        ANSWERED
    }

    /** The repairs that each member asked for in this round, or 0. */
    final Column statedLack;

    /** Counts the windows that have been here, so that a late answer is not taken for the wrong one. */
    int serial;

    Outflow outflow = new Outflow(0);

    /** Its reliable first copies. */
    int messages;

    /** The places below this have been given their unasked repairs. */
    int coveredSpan;

    /** How many windows its members can hold at once. */
    int decoders;

    /** By this time it is called, even if other windows could share the call. */
    long askByNanos;

    /** From this time its first copies go before other windows' rounds, which serve only a few members. */
    long sendByNanos;

    long copiesNanos;
    boolean isForecast;

    /** Whether messages wait for the room that it takes up. */
    boolean isSteady;

    /** The repairs that were ordered with no answer asking for them, and so far as they do not count against the budget. */
    int unasked;

    int rounds;
    int answers;

    /** The latest call that names it. */
    @Nullable
    Call call;

    /** An answer to a call with a lower number knows nothing of the latest repairs. */
    int firstInformedCall;

    /** The most that any of its messages has. */
    int members;

    /** That of its most urgent message. */
    int urgency;

    /** The largest quorum of its messages, or 0 if one needs all members. */
    int quorum;

    /** Whether some of its first copies went at a rate that is no longer in use. */
    boolean isOfOldRate;

    /** Whether repairs have been ordered since its last call. */
    boolean isRepaired;

    private final Window window;
    private final RepairQueue repairs;
    private final int pieceBytes;

    /** What the code covers after each message. Only a timed radio has any, and it splits no message. */
    private final int sourceBytes;

    private State state = State.SENDING;
    private int lastLack;
    private int stalls;

    Flight(Window window, int pieceBytes, int sourceBytes) {
        this.sourceBytes = sourceBytes;
        this.window = window;
        this.pieceBytes = pieceBytes;
        repairs = new RepairQueue(window);
        statedLack = window.roll().newColumn();
    }

    public Window window() {
        return window;
    }

    public RepairQueue repairs() {
        return repairs;
    }

    public Outflow outflow() {
        return outflow;
    }

    /** Whether its sender is an access point, whose code covers the source of each message. */
    public boolean coversSources() {
        return sourceBytes != 0;
    }

    public int messages() {
        return messages;
    }

    public int members() {
        return members;
    }

    public int urgency() {
        return urgency;
    }

    public int quorum() {
        return quorum;
    }

    /** How many of its rounds of repairs have left the largest lack as it was. */
    public int stalls() {
        return stalls;
    }

    /** What a member lacks in this round: no more than its open places, and 0 if it is not open, or was silent. */
    public int lackOf(Recipient member) {
        Roll roll = window.roll();
        return roll.isOpen(member)
                ? (int) Math.min(statedLack.get(member), roll.openPlaces(member).count())
                : 0;
    }

    /** The position of place 0. */
    public int first() {
        return window.firstOrdinal();
    }

    /** The piece at a live place is a slice of this. */
    public byte[] payload(int place) {
        return window.get(place).payload();
    }

    public int offset(int place) {
        int length = window.get(place).length();
        return length <= pieceBytes ? 0 : (place - window.firstPiece(place)) * Pieces.bytes(length, pieceBytes);
    }

    /** The piece's length, with the flags of {@link Pieces}. */
    public int lengthField(int place) {
        Message message = window.get(place);
        int offset = offset(place);
        int length = Math.min(message.length() - offset, Pieces.bytes(message.length(), pieceBytes));
        return (length + sourceBytes)
                | (offset > 0 ? Pieces.CONTINUES : 0)
                | (offset + length < message.length() ? Pieces.CONTINUED : 0)
                | (message.isReliable() ? 0 : Pieces.PLAIN);
    }

    /** A coded symbol is as long as the longest live piece. */
    public int codedBytes() {
        Bitmap live = window.live();
        int longest = 0;
        for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
            longest = Math.max(longest, Pieces.bytes(window.get(place).length(), pieceBytes));
        }
        return longest + sourceBytes;
    }

    /** The places that a repair names. */
    public int coveredSpan() {
        return coveredSpan;
    }

    /** The live ones among them. */
    Bitmap covered(Bitmap into) {
        return into.copy(window.live()).retainBelow(coveredSpan);
    }

    void begin(Outflow stream, Message message, int first, int mostSpan) {
        window.begin(message, first, mostSpan);
        repairs.begin();
        enter(State.SENDING);
        serial++;
        outflow = stream;
        messages = 0;
        coveredSpan = 0;
        askByNanos = Clock.NEVER;
        copiesNanos = Clock.NEVER;
        isForecast = false;
        isSteady = false;
        unasked = 0;
        rounds = 0;
        stalls = 0;
        answers = 0;
        call = null;
        isRepaired = true;
        members = 0;
        quorum = message.quorum();
        isOfOldRate = false;
    }

    /** What it has lost says nothing of the new rate, and is not held against its members. */
    void onRateChanged() {
        isOfOldRate = true;
        isForecast = false;
        unasked = repairs.taken();
    }

    boolean isUnasked() {
        return state == State.SENDING;
    }

    public boolean isAsked() {
        return state == State.ASKED;
    }

    boolean isAnswered() {
        return state == State.ANSWERED;
    }

    void onAsked(Call by) {
        enter(State.ASKED);
        window.close();
        call = by;
        firstInformedCall = isRepaired ? by.number() : firstInformedCall;
        isRepaired = false;
    }

    void onRoundEnded(int largestLack) {
        stalls += rounds > 0 && largestLack >= lastLack ? 1 : 0;
        lastLack = largestLack;
        enter(State.ANSWERED);
        rounds++;
    }

    private void enter(State next) {
        state = next;
    }
}
