package org.rollcall.mac.multicast.rollcall.repair;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Roll;

/** A sender's latest calls. It takes each answer and each silence to the windows that the call named. */
public final class Calls {
    /** An exposed member is likelier to be jammed than dead, so its silence is borne for so many retry limits. */
    public static final int EXPOSED_PATIENCE = 4;

    /** Giving up costs whole windows, so silence is borne for a retry limit more for each so many messages. */
    private static final int MESSAGES_A_PATIENCE = 4;

    /** Those that are kept for late answers alone, at the least. */
    private static final int SPARE = 8;

    private final Mac mac;
    private final Roll roll;
    private final Link link;
    private final Attendance attendance;
    private final AirShare share;
    private final Rounds rounds;
    private final Flights flights;
    private final Call[] calls;
    private int nextNumber;

    /** Whether a claim has been made, or a member has ceased to be due, since that was last asked. */
    private boolean hasNews;

    Calls(Mac mac, Roll roll, Link link, Attendance attendance, AirShare share, Rounds rounds, Flights flights) {
        this.flights = flights;
        int windows = flights.capacity();
        this.mac = mac;
        this.roll = roll;
        this.link = link;
        this.attendance = attendance;
        this.share = share;
        this.rounds = rounds;
        calls = new Call[windows == 0 ? 0 : windows + SPARE];
        for (int index = 0; index < calls.length; index++) {
            calls[index] = new Call(roll);
        }
        nextNumber = windows == 0 ? 0 : mac.randomBits();
    }

    /** The call with this number, if it is still kept. */
    public @Nullable Call find(int number) {
        for (Call call : calls) {
            if (call.size() > 0 && call.number() == number) {
                return call;
            }
        }
        return null;
    }

    /** The row of a member that has answered, or null if it has never been sent anything. */
    public @Nullable Recipient onAnswer(long address, Status status) {
        Recipient member = roll.find(address);
        if (member != null) {
            attendance.onAnswer(member, status, mac.nowNanos());
            share.onReportedLoss(status.loss);
            link.onAnswer(member, status);
        }
        return member;
    }

    /** Takes what a member says of one of a call's windows. The bitmap is null if the answer had no room for it. */
    public void onFinding(Call call, int index, Recipient member, int lack, @Nullable Bitmap received) {
        Flight flight = call.flight(index);
        if (flight != null) {
            hasNews = true;
            // Where no earlier window is left, it has no turn to wait for.
            int meant = lack == Lack.ITS_TURN && call.first(index) == call.floor() ? Lack.CANNOT_DECODE : lack;
            boolean isInformed = call.number() - flight.firstInformedCall >= 0;
            rounds.onAnswer(flight, member, meant, received, isInformed, mac.nowNanos());
        }
    }

    /** The framing waits no longer for a member's answer. Returns whether it is worth calling again. */
    public boolean onSilence(Call call, Recipient member) {
        int messages = 0;
        int retryLimit = 1;
        for (int index = 0; index < call.size(); index++) {
            Flight flight = call.asking(index);
            if (flight != null) {
                messages += flight.messages;
                retryLimit = Math.max(retryLimit, flight.window().retryLimit());
            }
        }
        int patience = Math.max(
                link.isExposed(member) ? EXPOSED_PATIENCE : 1,
                1 + Math.min(messages, Bitmap.SIZE) / MESSAGES_A_PATIENCE);
        boolean isGivenUp = attendance.onSilence(member, call, retryLimit, patience, mac.nowNanos());
        for (int index = 0; index < call.size(); index++) {
            Flight flight = call.asking(index);
            if (flight != null && flight.window().roll().isDue(member)) {
                rounds.onSilence(flight, member);
            }
        }
        // In every window that it has been asked about, or else each would wait for it in turn.
        for (int index = 0; isGivenUp && index < flights.size(); index++) {
            if (!flights.get(index).isUnasked()
                    && flights.get(index).window().unsent().isEmpty()) {
                flights.get(index).window().roll().fail(member);
            }
        }
        hasNews = true;
        return !isGivenUp;
    }

    /** A call whose answers are ordinary frames has gone out. Whoever has not answered a timeout after its timetable is silent. */
    public void onSentLate(Call call, long timetableNanos, long timeoutNanos) {
        call.isLate = true;
        call.sentNanos = mac.nowNanos();
        call.timetableNanos = timetableNanos;
        call.overNanos = call.sentNanos + timetableNanos + timeoutNanos;
    }

    /**
     * An answer to a late call has taken this round trip. The first tells how long the others will take, give or take a lag.
     *
     * @return how much longer than the first it took
     */
    public long onRoundTrip(Call call, long tripNanos, long lagNanos) {
        if (call.firstTripNanos < 0) {
            call.firstTripNanos = tripNanos;
            call.overNanos = call.overNanos == Clock.NEVER
                    ? Clock.NEVER
                    : call.sentNanos + call.timetableNanos + tripNanos + lagNanos;
        }
        return tripNanos - call.firstTripNanos;
    }

    /** Takes the place of the oldest that no window waits for. There is one, since a window waits for one call at a time. */
    Call begin(Outflow outflow, int floor) {
        Call oldest = null;
        for (Call call : calls) {
            if (!isAwaited(call) && (oldest == null || ageOf(call) > ageOf(oldest))) {
                oldest = call;
            }
        }
        Call call = requireNonNull(oldest);
        call.begin(nextNumber++, outflow, floor, mac.nowNanos());
        return call;
    }

    /** Ends the calls whose time is up, and returns when the next one's will be. */
    long expire() {
        long earliest = Clock.NEVER;
        for (Call call : calls) {
            if (call.overNanos <= mac.nowNanos()) {
                call.overNanos = Clock.NEVER;
                for (Recipient member = call.nextDue(0); member != null; member = call.nextDue(member.index() + 1)) {
                    onSilence(call, member);
                }
            }
            earliest = call.overNanos < earliest && isAwaited(call) ? call.overNanos : earliest;
        }
        return earliest;
    }

    boolean takeNews() {
        boolean had = hasNews;
        hasNews = false;
        return had;
    }

    private int ageOf(Call call) {
        return call.size() == 0 ? Integer.MAX_VALUE : nextNumber - call.number();
    }

    private static boolean isAwaited(Call call) {
        for (int index = 0; index < call.size(); index++) {
            Flight flight = call.asking(index);
            if (flight != null && !flight.window().live().isEmpty()) {
                return true;
            }
        }
        return false;
    }
}
