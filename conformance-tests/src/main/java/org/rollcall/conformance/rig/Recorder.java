package org.rollcall.conformance.rig;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.rollcall.hal.Clock;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Rate;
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
        SUBCHANNEL_FRAME,
        TONE_SENSED,
        TONE_GONE,
        RSSI,
        WAKE,
        SUBFRAME,
        AGGREGATE_END
    }

    /**
     * One call. Its start, rate and hex are for receptions.
     *
     * @param nanos the time that it carried, or else the clock's
     * @param detail the subchannel, the tone, or else the level in hundredths of a dBm
     */
    public record Note(Kind kind, long nanos, long startNanos, int rateKbps, String hex, int detail) {}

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
                Kind.RECEIVED,
                endNanos,
                startNanos,
                rateKbps,
                HexFormat.of().formatHex(frame, 0, length),
                rssiCentiDbm));
    }

    @Override
    public void onSubframe(byte[] frame, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
        notes.add(new Note(
                Kind.SUBFRAME,
                endNanos,
                startNanos,
                rate.code(),
                HexFormat.of().formatHex(frame, 0, length),
                rssiCentiDbm));
    }

    @Override
    public void onAggregateEnd(long endNanos) {
        note(Kind.AGGREGATE_END, endNanos);
    }

    @Override
    public void onDamaged(int rssiCentiDbm, long startNanos, long endNanos) {
        notes.add(new Note(Kind.DAMAGED, endNanos, startNanos, 0, "", rssiCentiDbm));
    }

    @Override
    public void onSubchannelFrame(
            int subchannel, byte[] frame, int length, int rateKbps, int rssiCentiDbm, long startNanos, long endNanos) {
        notes.add(new Note(
                Kind.SUBCHANNEL_FRAME,
                endNanos,
                startNanos,
                rateKbps,
                HexFormat.of().formatHex(frame, 0, length),
                subchannel));
    }

    @Override
    public void onTone(int tone, boolean present, long atNanos) {
        notes.add(new Note(present ? Kind.TONE_SENSED : Kind.TONE_GONE, atNanos, 0, 0, "", tone));
    }

    @Override
    public void onRssi(int centiDbm, long atNanos) {
        notes.add(new Note(Kind.RSSI, atNanos, 0, 0, "", centiDbm));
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
        notes.add(new Note(kind, nanos, 0, 0, "", 0));
    }
}
