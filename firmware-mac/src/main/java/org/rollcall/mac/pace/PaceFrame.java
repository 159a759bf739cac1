package org.rollcall.mac.pace;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.layer.BigEndian;

/**
 * A view on a probe or an echo. They are data frames, so that no driver lets them overtake. Counts and times wrap round.
 *
 * <pre>
 * probe   1, or 4 while draining | life 2 | number 2 | time 4 | group frames 4 | witness 6 | odds 1 | delay bar 2 | loss bar 1
 * echo    2, or 3 for a complaint | life 2 | number 2 | transit 4 | group frames 4 | own frames 4 | delay 4 | held 4 | behind 2
 * </pre>
 */
final class PaceFrame {
    static final int PROBE = 1;
    static final int ECHO = 2;
    static final int COMPLAINT = 3;

    /** A probe of a sender that is letting the queue run dry. */
    static final int DRAINING_PROBE = 4;

    /** As the odds: nobody but the witness is to echo. */
    static final int NO_CALL = 0xFF;

    static final int NO_DELAY_BAR = 0xFFFF;
    static final int NO_LOSS_BAR = 100;
    static final int NUMBER_MASK = 0xFFFF;

    // Offsets in the body.
    private static final int KIND = 0;
    private static final int LIFE = KIND + 1;
    private static final int NUMBER = LIFE + 2;
    private static final int TIME = NUMBER + 2;
    private static final int GROUP_FRAMES = TIME + 4;

    private static final int WITNESS = GROUP_FRAMES + 4;
    private static final int ODDS = WITNESS + Address.BYTES;
    private static final int DELAY_BAR = ODDS + 1;
    private static final int LOSS_BAR = DELAY_BAR + 2;
    private static final int PROBE_BYTES = LOSS_BAR + 1;

    private static final int OWN_FRAMES = GROUP_FRAMES + 4;
    private static final int DELAY = OWN_FRAMES + 4;
    private static final int HELD = DELAY + 4;
    private static final int BEHIND = HELD + 4;
    private static final int ECHO_BYTES = BEHIND + 2;

    final Frame frame;

    PaceFrame(Frame frame) {
        this.frame = frame;
    }

    /** One with a buffer of its own. */
    static PaceFrame blank() {
        return new PaceFrame(new Frame(Frames.headerBytes() + Math.max(PROBE_BYTES, ECHO_BYTES)));
    }

    /** Whether a readable frame with three addresses is meant for the pace, sound or not. */
    boolean isForPace() {
        return frame.kind() == FrameKind.DATA && frame.address3() == CodePoints.PACE;
    }

    boolean isProbe() {
        return frame.bodyLength() >= PROBE_BYTES && isProbe(kind());
    }

    boolean isEcho() {
        return frame.bodyLength() >= ECHO_BYTES && (kind() == ECHO || kind() == COMPLAINT);
    }

    void begin(int kind, long receiver, long transmitter, int life, int number, int micros, int groupFrames) {
        Frames.header(frame, FrameKind.DATA, receiver, transmitter, CodePoints.PACE, 0);
        frame.setLength(frame.bodyOffset() + (isProbe(kind) ? PROBE_BYTES : ECHO_BYTES));
        put(KIND, 1, kind);
        put(LIFE, 2, life);
        put(NUMBER, 2, number);
        put(TIME, 4, micros);
        put(GROUP_FRAMES, 4, groupFrames);
    }

    void finishProbe(long witness, int odds, int delayBarMillis, int lossBarPercent) {
        Address.write(frame.bytes(), frame.bodyOffset() + WITNESS, witness);
        put(ODDS, 1, odds);
        put(DELAY_BAR, 2, delayBarMillis);
        put(LOSS_BAR, 1, lossBarPercent);
    }

    void finishEcho(int ownFrames, int delayMicros, int heldMicros, int framesBehind) {
        put(OWN_FRAMES, 4, ownFrames);
        put(DELAY, 4, delayMicros);
        put(HELD, 4, heldMicros);
        put(BEHIND, 2, Math.min(framesBehind, 0xFFFF));
    }

    int kind() {
        return get(KIND, 1);
    }

    /** The random number of the prober's life. */
    int life() {
        return get(LIFE, 2);
    }

    int number() {
        return get(NUMBER, 2);
    }

    /** In a probe, the sender's clock. In an echo, the hearer's clock when the probe came, less that. */
    int micros() {
        return get(TIME, 4);
    }

    /** The prober's frames to groups: those sent, or those heard. */
    int groupFrames() {
        return get(GROUP_FRAMES, 4);
    }

    long witness() {
        return Address.read(frame.bytes(), frame.bodyOffset() + WITNESS);
    }

    /** Any hearer echoes with a chance of one in two to this power. */
    int odds() {
        return get(ODDS, 1);
    }

    /** A hearer that stays above this delay complains. */
    int delayBarMillis() {
        return get(DELAY_BAR, 2);
    }

    int lossBarPercent() {
        return get(LOSS_BAR, 1);
    }

    /** The prober's frames to the hearer alone that it has heard. */
    int ownFrames() {
        return get(OWN_FRAMES, 4);
    }

    /** How much longer this probe took than the quickest of late. */
    int delayMicros() {
        return get(DELAY, 4);
    }

    /** The time from the probe's being read to the echo. */
    int heldMicros() {
        return get(HELD, 4);
    }

    /** The prober's frames that were heard in that time. */
    int framesBehind() {
        return get(BEHIND, 2);
    }

    private static boolean isProbe(int kind) {
        return kind == PROBE || kind == DRAINING_PROBE;
    }

    private int get(int offset, int length) {
        return (int) BigEndian.read(frame.bytes(), frame.bodyOffset() + offset, length);
    }

    private void put(int offset, int length, int value) {
        BigEndian.write(frame.bytes(), frame.bodyOffset() + offset, length, value);
    }
}
