package org.rollcall.conformance.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Addresses;

/** {@code (RTS [CTS])+ DATA (RAK [ACK])+}. A RAK names no sender, so it is tied to its data by the end that it points to. */
final class BmmmGrammar implements Grammar {
    private static final String SOURCE = "Sun et al. (2002), section 4, and the manual's decisions";
    private static final Rule ORDER =
            new Rule("bmmm-order", "Data follows a CTS, and a RAK goes once to each member that had an RTS", SOURCE);
    private static final Rule DURATION = new Rule(
            "bmmm-duration",
            "The RTS covers the data, and every RAK points to the end that the data announced",
            SOURCE);
    private static final Rule SPACING =
            new Rule("bmmm-spacing", "Frames of a batch are a SIFS apart, or PIFS after silence", SOURCE);

    static final List<Rule> RULES = List.of(ORDER, DURATION, SPACING);

    private static final int MOST_BATCHES = 1024;

    /** What a sender has done since its last data. */
    private static final class Handshake {
        final Map<Long, Boolean> polled = new LruMap<>();
        boolean gotCts;
    }

    /** A batch from its data to its announced end. */
    private static final class Batch {
        final ObservedFrame data;
        final Handshake handshake;
        ObservedFrame last;

        /** Another batch announced the same end, so that their RAKs cannot be told apart. */
        boolean twinned;

        /** A RAK that came on time and points elsewhere. It is another's if the right one comes as well. */
        @Nullable
        ObservedFrame suspect;

        Batch(ObservedFrame data, Handshake handshake) {
            this.data = data;
            this.handshake = handshake;
            last = data;
        }

        long end() {
            return data.end + data.reserved();
        }
    }

    private final Context context;
    private final Verdicts verdicts;
    private final Map<Long, Handshake> handshakes = new LruMap<>();
    private final ArrayDeque<Batch> batches = new ArrayDeque<>();

    BmmmGrammar(Context context) {
        this.context = context;
        verdicts = context.verdicts;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        boolean isData = frame.isReservingGroupData();
        ObservedFrame previous = frame.previous;
        boolean isAnothers = frame.isGroupRts()
                || frame.isQuery()
                || frame.isFirstCopyOfBurst()
                || frame.isRepair()
                || (previous != null
                        && (previous.isQuery() || (isData && previous.isAnnouncement()))
                        && frame.kind() != ObservedFrame.RAK);
        if (isAnothers && context.told.protocol == null) {
            return false;
        }
        if (frame.isTimed()) {
            closeBatches(frame);
        }
        if (frame.kind() == ObservedFrame.RTS) {
            handshakeOf(frame.sender).polled.put(frame.receiver(), true);
            checkAfterRts(frame);
        } else if (frame.kind() == ObservedFrame.CTS) {
            handshakeOf(frame.receiver()).gotCts = true;
        } else if ((isData || frame.kind() == ObservedFrame.RAK) && frame.untimed != null) {
            RULES.forEach(rule -> verdicts.skip(rule, requireNonNull(frame.untimed)));
        } else if (isData) {
            checkData(frame);
        } else if (frame.kind() == ObservedFrame.RAK) {
            checkRak(frame);
        }
        return isData || frame.kind() == ObservedFrame.RAK;
    }

    @Override
    public void finish() {
        batches.forEach(this::judgeSuspect);
    }

    private Handshake handshakeOf(long sender) {
        return handshakes.computeIfAbsent(sender, unused -> new Handshake());
    }

    /** Marks a frame that comes within one turn of its sender's RTS. Only a gap below DIFS is sure to be that turn's. */
    private void checkAfterRts(ObservedFrame frame) {
        ObservedFrame rts = frame.previous;
        if (rts == null || rts.kind() != ObservedFrame.RTS || rts.isToGroup() || !rts.isTimed() || !frame.isTimed()) {
            return;
        }
        Timing phy = frame.phy();
        long gap = frame.start - rts.end;
        frame.continues = gap <= 2L * phy.sifs() + rts.replyAirtime() + 2 * context.roundTrip + frame.error;
        ObservedFrame cts = rts.answer;
        if (cts != null
                && frame.continues
                && (context.told.allHear || frame.kind() != ObservedFrame.RTS)
                && frame.start > cts.end) {
            verdicts.judge(
                    SPACING,
                    frame,
                    context.followsBySifs(cts, frame),
                    context.expectedSifs(cts, frame),
                    !cts.overlapped && context.told.allHear,
                    "the CTS may not have been heard");
        } else if (frame.continues) {
            judgeAtLeastPifs(rts, frame);
        }
    }

    private void checkData(ObservedFrame data) {
        checkAfterRts(data);
        // Data that asks for pulses has no RTS, and may follow one that timed out.
        boolean isOurs = context.told.protocol != null;
        Handshake handshake = Objects.requireNonNullElseGet(handshakes.remove(data.sender), Handshake::new);
        verdicts.judge(
                ORDER,
                data,
                data.continues && handshake.gotCts,
                () -> "expected an RTS and a CTS just before data that reserves time; found none",
                context.isComplete() && isOurs,
                isOurs ? Context.MAYBE_MISSED : "it may be another protocol's; give --protocol");
        ObservedFrame rts = data.previous;
        if (rts != null
                && data.continues
                && (isOurs
                        || data.start - rts.end
                                < data.phy().timeout() + data.phy().difs() - data.error)) {
            long turn = (long) data.phy().sifs() + rts.replyAirtime();
            long least = 3 * turn + data.phy().sifs() + data.airtime;
            long most = least - 2 * turn + data.reserved() + context.roundTrip + 1000;
            verdicts.judge(
                    DURATION,
                    rts,
                    rts.reserved() >= least && rts.reserved() <= most,
                    () -> "expected a Duration of " + least / 1000 + " to " + most / 1000 + ", for a CTS, "
                            + data.name() + " and its RAKs; found " + rts.duration(),
                    rts.reserved() < least || context.isComplete(),
                    Context.MAYBE_MISSED);
        }
        data.continues = true;
        Batch batch = new Batch(data, handshake);
        for (Batch other : batches) {
            if (other.data.sender != data.sender && Math.abs(other.end() - batch.end()) <= 2 * slack(data)) {
                other.twinned = true;
                batch.twinned = true;
            }
        }
        batches.addLast(batch);
    }

    private void checkRak(ObservedFrame rak) {
        Batch batch = batchOf(rak);
        if (batch == null) {
            checkStray(rak);
            return;
        }
        batch.suspect = null;
        batch.twinned |= !context.isComplete()
                && batch.last != batch.data
                && rak.start < batch.last.end + rak.phy().sifs() - rak.error;
        if (batch.twinned) {
            context.last.remove(batch.data.sender);
            RULES.forEach(rule -> verdicts.skip(rule, "two batches announce the same end"));
            return;
        }
        rak.sender = batch.data.sender;
        verdicts.judge(
                DURATION,
                rak,
                rak.reserved() >= rak.airtime,
                () -> "expected a Duration that covers an ACK; found " + rak.duration());
        boolean polled = batch.handshake.polled.remove(rak.receiver()) != null;
        verdicts.judge(
                ORDER,
                rak,
                polled,
                () -> "expected one RAK for each member that had an RTS; found a second, or one without an RTS, for "
                        + Addresses.format(rak.receiver()),
                context.isComplete(),
                Context.MAYBE_MISSED);
        ObservedFrame before = batch.last;
        long gap = rak.start - before.end;
        boolean onTime = before == batch.data ? context.followsBySifs(before, rak) : isNextTurn(before, rak);
        boolean nothingMissed = context.isComplete()
                || (polled && before == batch.data && gap < 2L * rak.phy().sifs() + rak.airtime);
        verdicts.judge(
                SPACING,
                rak,
                onTime,
                () -> "expected SIFS after data or an ACK, or PIFS after silence; found " + ObservedFrame.micros(gap)
                        + " after " + before.name(),
                nothingMissed,
                Context.MAYBE_MISSED);
        batch.last = rak;
    }

    /** The latest batch whose end the RAK points to. */
    private @Nullable Batch batchOf(ObservedFrame rak) {
        Batch found = null;
        for (Batch batch : batches) {
            if (batch.data.end <= rak.start + rak.error
                    && Math.abs(rak.end + rak.reserved() - batch.end()) <= slack(rak)) {
                found = batch;
            }
        }
        return found;
    }

    private void checkStray(ObservedFrame rak) {
        for (Batch batch : batches) {
            ObservedFrame ack = batch.last.answer;
            boolean due = batch.last == batch.data
                    ? context.followsBySifs(batch.data, rak)
                    : ack != null && context.followsBySifs(ack, rak);
            if (due
                    && batch.end() - rak.end >= rak.airtime
                    && !batch.twinned
                    && batch.handshake.polled.containsKey(rak.receiver())) {
                batch.suspect = rak;
                return;
            }
        }
        verdicts.judge(
                DURATION,
                rak,
                false,
                () ->
                        "expected a Duration that points to the end that a data frame announced, unless that frame is at fault; found "
                                + rak.duration(),
                context.isComplete(),
                Context.MAYBE_MISSED);
    }

    private void closeBatches(ObservedFrame frame) {
        for (Batch batch : batches) {
            if (batch.suspect != null && frame.start > batch.suspect.start + slack(frame) + context.roundTrip) {
                judgeSuspect(batch);
            }
        }
        batches.removeIf(batch -> batch.end() < frame.start);
        if (batches.size() == MOST_BATCHES) {
            batches.removeFirst();
        }
    }

    private void judgeSuspect(Batch batch) {
        ObservedFrame rak = batch.suspect;
        if (rak != null) {
            batch.suspect = null;
            batch.last = rak;
            context.judgeDuration(
                    DURATION, rak, batch.end() - rak.end, () -> "to the end that " + batch.data.name() + " announced");
        }
    }

    private void judgeAtLeastPifs(ObservedFrame before, ObservedFrame frame) {
        long pifs = (long) frame.phy().sifs() + frame.phy().leastSlot();
        verdicts.judge(
                SPACING,
                frame,
                frame.start - before.end >= pifs - frame.error,
                () -> "expected at least PIFS, " + ObservedFrame.micros(pifs) + ", after " + before.name() + "; found "
                        + ObservedFrame.micros(frame.start - before.end));
    }

    /** PIFS after silence, or a SIFS after the reply's time; a far member's round trip may be added to either. */
    private boolean isNextTurn(ObservedFrame before, ObservedFrame frame) {
        Timing phy = frame.phy();
        long gap = frame.start - before.end;
        long afterTurn = gap - 2L * phy.sifs() - before.airtime;
        boolean afterSilence = gap >= phy.sifs() + phy.leastSlot() - frame.error
                && gap <= phy.sifs() + phy.mostSlot() + context.roundTrip + frame.error;
        return (afterSilence && !(context.told.allHear && before.answer != null))
                || (afterTurn >= -frame.error && afterTurn <= context.roundTrip + frame.error);
    }

    /** Duration's rounding, and the error of the times. */
    private static long slack(ObservedFrame frame) {
        return 1000 + frame.clockError();
    }
}
