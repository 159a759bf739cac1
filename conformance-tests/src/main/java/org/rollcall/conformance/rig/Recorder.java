package org.rollcall.conformance.rig;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.rollcall.hal.Clock;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Refusal;

/** A listener that only takes notes. */
public final class Recorder implements RadioListener {
    /** Which call it was. */
    public enum Kind {
        BUSY,
        IDLE,
        RECEIVE_START,
        RECEIVED,
        DAMAGED,
        TRANSMITTED,
        REFUSED_LATE,
        REFUSED_BUSY,
        WAKE
    }

    /**
     * One call. The last three fields are for receptions.
     *
     * @param nanos the time that it carried, or else the clock's
     */
    public record Note(Kind kind, long nanos, long startNanos, int rateKbps, String hex) {}

    private final Clock clock;
    private final List<Note> notes = new ArrayList<>();

    public Recorder(Clock clock) {
        this.clock = clock;
    }

    public List<Note> notes() {
        return notes;
    }

    public List<Long> timesOf(Kind kind) {
        return notes.stream()
                .filter(note -> note.kind() == kind)
                .map(Note::nanos)
                .toList();
    }

    @Override
    public void onBusy(long atNanos) {
        note(Kind.BUSY, atNanos);
    }

    @Override
    public void onIdle(long atNanos) {
        note(Kind.IDLE, atNanos);
    }

    @Override
    public void onReceiveStart(long atNanos) {
        note(Kind.RECEIVE_START, atNanos);
    }

    @Override
    public void onReceived(byte[] frame, int length, int rateKbps, int rssiCentiDbm, long startNanos, long endNanos) {
        notes.add(new Note(
                Kind.RECEIVED, endNanos, startNanos, rateKbps, HexFormat.of().formatHex(frame, 0, length)));
    }

    @Override
    public void onDamaged(int rssiCentiDbm, long startNanos, long endNanos) {
        notes.add(new Note(Kind.DAMAGED, endNanos, startNanos, 0, ""));
    }

    @Override
    public void onTransmitted(long endNanos) {
        note(Kind.TRANSMITTED, endNanos);
    }

    @Override
    public void onRefused(Refusal refusal) {
        note(refusal == Refusal.LATE ? Kind.REFUSED_LATE : Kind.REFUSED_BUSY, clock.nowNanos());
    }

    @Override
    public void onWake() {
        note(Kind.WAKE, clock.nowNanos());
    }

    private void note(Kind kind, long nanos) {
        notes.add(new Note(kind, nanos, 0, 0, ""));
    }
}
