package org.rollcall.conformance.check;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.capture.ExactTimes;

/** What all the rules share. */
final class Context {
    static final String MAYBE_MISSED = "a frame may have been missed; if none was, give --complete";
    static final String MAYBE_TXOP = "the sender may hold a TXOP of QoS; if it is Rollcall's, give --protocol";
    static final String PACKET_RADIO = "a packet radio chooses the times, and rewrites the header";
    static final String NO_GRAMMAR = "the protocol's exchange is not known to the checker";

    /** Duration's step. */
    static final int ROUNDING = 1000;

    final Assumptions told;
    final Verdicts verdicts;

    /** The most that propagation, and a slow radio, can add to a gap. */
    long roundTrip;

    /** Whether the protocol has no grammar here, so that what DCF does not explain may be its doing. */
    final boolean lenient;

    /** Each station's last frame. */
    final Map<Long, ObservedFrame> last = new LruMap<>();

    /** The last frame whose sender is unknown, and which may have asked for a reply. */
    @Nullable
    ObservedFrame anonymous;

    /** Whether a frame could not be read, after which the capture is no longer complete. */
    boolean hasGap;

    /** Whether something was on the air that the rules of timing cannot follow, and that a later frame may answer. */
    boolean hasUnfollowed;

    /** Whether a frame of the capture has had a good FCS. */
    boolean hasFcs;

    final Announcements announcements = new Announcements();

    /** The longest that a radio takes to answer, if any is slow. */
    long latency;

    private double driftPpm;

    Context(Assumptions told, Verdicts verdicts, boolean lenient) {
        this.told = told;
        this.verdicts = verdicts;
        this.lenient = lenient;
    }

    /** Takes what a record says of its network. */
    void note(ExactTimes times) {
        double metres = told.maxDistanceMetres != null ? told.maxDistanceMetres : times.maxDistanceMetres();
        verdicts.setMixedProtocols(times.mixedProtocols());
        latency = told.strictTimes ? 0 : 1000L * times.maxLatencyMicros();
        roundTrip = (long) Math.ceil(2 * metres / 0.299_792_458) + latency;
        driftPpm = told.maxDriftPpm != null ? told.maxDriftPpm : times.maxDriftPpm();
    }

    /** How far two stations' reckonings of one span may differ. */
    long driftOver(long nanos) {
        return (long) Math.ceil(2 * driftPpm * (double) nanos / 1e6);
    }

    /** Whether the protocol in use may be one of these. */
    boolean mayBe(String... protocols) {
        return told.protocol == null || List.of(protocols).contains(told.protocol);
    }

    /** Whether a frame is known to be from one of Rollcall's stations. */
    boolean isRollcalls(ObservedFrame frame) {
        return frame.captured.exact() != null || told.protocol != null;
    }

    /** Whether a station's last frame was an inquiry. */
    boolean awaitsAnswerToInquiry(long station) {
        ObservedFrame frame = last.get(station);
        return frame != null && frame.isInquiry();
    }

    /** Whether every frame that was sent has been read. */
    boolean missesNothing() {
        return (told.complete || told.allHear) && !hasGap;
    }

    /** Whether every frame that was sent has also been placed in time, so that one with no cause has none. */
    boolean isComplete() {
        return missesNothing() && !hasUnfollowed;
    }

    /** Whether a frame starts a SIFS after another ends, propagation allowed for. */
    boolean followsBySifs(ObservedFrame earlier, ObservedFrame frame) {
        long late = frame.start - earlier.end - frame.phy().sifs();
        return late >= -frame.error && late <= roundTrip + frame.error;
    }

    /** Or its category's AIFS, once that is known. */
    boolean waitsDifs(ObservedFrame earlier, ObservedFrame frame) {
        return frame.start - earlier.end >= Math.max(frame.space, frame.phy().difs()) - frame.error;
    }

    String expectedDifs(ObservedFrame earlier, ObservedFrame frame) {
        return "expected at least " + (frame.space == 0 ? "DIFS, " : "AIFS, ")
                + ObservedFrame.micros(Math.max(frame.space, frame.phy().difs())) + ", after " + earlier.name()
                + "; found " + ObservedFrame.micros(frame.start - earlier.end);
    }

    Supplier<String> expectedSifs(ObservedFrame earlier, ObservedFrame frame) {
        return () -> "expected SIFS, " + ObservedFrame.micros(frame.phy().sifs()) + ", after " + earlier.name()
                + "; found " + ObservedFrame.micros(frame.start - earlier.end);
    }

    /** Judges a Duration field against the time that it must cover. */
    boolean judgeDuration(Rule rule, ObservedFrame frame, long neededNanos, Supplier<String> what) {
        long expected = (Math.max(0, neededNanos) + 999) / 1000;
        return verdicts.judge(
                rule,
                frame,
                frame.duration() == expected,
                () -> "expected Duration " + expected + " (" + what.get() + "); found " + frame.duration());
    }
}
