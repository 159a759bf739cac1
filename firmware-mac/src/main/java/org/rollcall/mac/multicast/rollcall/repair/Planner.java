package org.rollcall.mac.multicast.rollcall.repair;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.erasure.ErasureCode;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Window;

/**
 * Decides what a sender does next. After any change, its framing calls {@link #advance}, and then asks for {@link #nextData}
 * or, if there is none, whether it {@link #wantsCall}.
 *
 * <p>A busy sender that is alone, and that of a steady program (see {@link Demand}), finish a round before they send more, so their windows grow with the
 * load. Otherwise first copies go first, and calls wait for the station's {@link AirShare}.
 */
public final class Planner {

    /** The longest time between two unasked copies of a message. Each wait is drawn, so that no two collide twice. */
    private static final int COPY_SPACING_NANOS = 10_000_000;

    /** Under rate control, a call goes before pressing first copies once so many have been sent without one. */
    private static final int MOST_SENT_BLINDLY = 16;

    private final Mac mac;
    private final Link link;
    private final AirShare share;
    private final Demand demand;
    private final Allowance allowance;
    private final Rounds rounds;
    private final Flights flights;
    private final Calls calls;
    private final RepairEncoder encoder;

    private int unsent;
    private int sentSinceCall;

    private long wakeNanos = Clock.NEVER;
    private boolean hasEndings;

    /** A window whose data the framing has planned, and so counts as sent. */
    private @Nullable Flight planned;

    /**
     * Makes the windows.
     *
     * @param window the first of them, whose recipients the others share
     * @param stations how many single stations may be sent to at once
     */
    public Planner(
            Mac mac, Window window, Link link, AirShare share, ErasureCode code, int weakestPercent, int stations) {
        this.mac = mac;
        this.link = link;
        this.share = share;

        demand = new Demand();
        Attendance attendance = new Attendance(window.roll());
        rounds = new Rounds(link, attendance, weakestPercent);
        flights = new Flights(mac, window, link, attendance, stations);
        calls = new Calls(mac, window.roll(), link, attendance, share, rounds, flights);
        int symbolBytes =
                mac.maxMessages() == 0 ? 0 : Math.min(mac.maxMessageBytes(), link.pieceBytes()) + link.sourceBytes();
        encoder = new RepairEncoder(code, window.capacity(), symbolBytes);
        allowance = new Allowance(mac, link, share, demand, flights);
    }

    /** The most messages that it holds. */
    public int capacity() {
        return Math.max(1, Flights.mostMessages(mac));
    }

    public Calls calls() {
        return calls;
    }

    public RepairEncoder encoder() {
        return encoder;
    }

    public boolean isSteady() {
        return demand.isSteady();
    }

    /** When {@link #advance} is next needed, if nothing else happens. */
    public long wakeNanos() {
        return wakeNanos;
    }

    public void add(Message message) {
        demand.onMessage(
                link.firstCopyNanos(message.destination(), message.length()),
                unsent + flights.waiting(),
                share.isCrowd(),
                message.ageNanos(mac.nowNanos()),
                mac.nowNanos());
        flights.add(message);
    }

    public void withdraw(Message message) {
        flights.withdraw(message);
        hasEndings = true;
    }

    public void onGroupIndexReused(int index) {
        flights.forget(index);
    }

    /** Ends the messages and rounds that can be ended, and begins what can be begun. Returns whether a round left a gap. */
    public boolean advance() {
        long nowNanos = mac.nowNanos();
        planned = null;
        share.age(nowNanos);
        wakeNanos = calls.expire();
        boolean hasGap = false;
        if (calls.takeNews() || hasEndings) {
            hasEndings = false;
            hasGap = settleAll();
        }
        if (isSteady() && flights.messages() == 0) {
            share.forgive();
        }
        flights.refill();
        if (allowance.giveWay()) {
            hasGap |= settleAll();
            flights.refill();
        }
        unsent = 0;
        for (int index = 0; index < flights.size(); index++) {
            unsent += flights.get(index).window().unsent().count();
        }
        for (int index = 0; index < flights.size(); index++) {
            Flight flight = flights.get(index);
            if (flight.window().unsent().isEmpty()) {
                cover(flight);
            }
            if (flight.copiesNanos <= nowNanos) {
                flight.unasked += flight.repairs().releaseCopies();
                planCopies(flight);
            }
            wakeNanos = Math.min(wakeNanos, flight.copiesNanos);
            long solventNanos = !flight.isAsked() && flight.messages > 0 ? allowance.solventNanos(flight) : nowNanos;
            wakeNanos = solventNanos > nowNanos ? Math.min(wakeNanos, solventNanos) : wakeNanos;
        }
        return hasGap;
    }

    /** The window whose first copies, and then its repairs, go next. Null if a call goes first, or nothing is due. */
    public @Nullable Flight nextData() {
        Flight first = null;
        Flight repaired = null;
        for (int index = flights.size() - 1; index >= 0; index--) {
            Flight flight = flights.get(index);
            if (flight == planned) {
                continue;
            }
            if (!flight.window().unsent().isEmpty()) {
                first = first == null || flight.urgency >= first.urgency ? flight : first;
            } else if (!flight.repairs().isEmpty()) {
                repaired = repaired == null || flight.urgency >= repaired.urgency ? flight : repaired;
            }
        }
        if (first != null && (!allowance.putsRoundsFirst() || !first.isUnasked() || isPressing(first))) {
            return first;
        }
        return repaired != null || urgent() != null ? repaired : first;
    }

    /** For a framing that plans ahead: all of this window's first copies are about to go out. It orders their repairs. */
    public void planFirstCopies(Flight flight) {
        cover(flight);
    }

    /** The same for its repairs. Until {@link #advance}, the planner takes the window's data as sent. */
    public void planRepairs(Flight flight) {
        planned = flight;
    }

    /** Whether a call is due, given that no data is. */
    public boolean wantsCall() {
        return toCall() != null;
    }

    /** Begins the call that is due, and makes its members due. */
    public @Nullable Call beginCall() {
        Flight lead = toCall();
        if (lead == null) {
            return null;
        }
        Call call = calls.begin(lead.outflow, flights.oldestOf(lead.outflow).first());
        // A new window would make every member answer, so it joins a later round only if that costs the program
        // nothing.
        boolean takesNew = lead.isUnasked() || !isSteady() || link.turnaroundNanos() > 0;
        for (int index = 0; index < flights.size() && call.size() < link.mostWindowsInCall(); index++) {
            Flight flight = flights.get(index);
            if (flight.outflow == lead.outflow
                    && isReady(flight)
                    && (flight.isAnswered() || (takesNew && (lead.isUnasked() || allowance.isSolvent(flight))))) {
                call.add(flight);
                flight.onAsked(call);
                flight.window().roll().markOpenDue();
            }
        }
        allowance.onCall(lead);
        sentSinceCall = 0;
        hasEndings = true;
        return call;
    }

    /** The first copy at this place is going out, and will take so long. */
    public void onFirstCopy(Flight flight, int place, int nanos) {
        flight.window().markSent(place);
        sentSinceCall = Math.min(sentSinceCall + 1, MOST_SENT_BLINDLY);
        Message message = flight.window().get(place);
        message.standAside();
        hasEndings |= !message.isReliable() || message.isServed();
        share.onFirstCopy(mac.address(), nanos, mac.nowNanos());
    }

    /** Takes a window's next repair, of which one must be due. It is valid until the next is taken. */
    public Repair takeRepair(Flight flight) {
        Repair repair = encoder.take(flight, flights.oldestOf(flight.outflow) == flight);
        if (allowance.isCharged(flight)) {
            share.spend(link.repairNanos(flight.outflow.destination, repair.span, repair.length), mac.nowNanos());
        }
        return repair;
    }

    /** Whether a window's first copies can wait for no round. */
    private boolean isPressing(Flight first) {
        return mac.nowNanos() >= first.sendByNanos && (sentSinceCall < MOST_SENT_BLINDLY || !link.needsAnswers());
    }

    private boolean settleAll() {
        boolean hasGap = false;
        for (int index = 0; index < flights.size(); index++) {
            hasGap |= settle(flights.get(index));
        }
        return hasGap;
    }

    /** Returns whether a round of this window has ended with a gap. */
    private boolean settle(Flight flight) {
        Window window = flight.window();
        int before = window.live().count();
        window.finishServed();
        boolean isOver =
                flight.isAsked() && window.unsent().isEmpty() && window.roll().nextDue(0) == null;
        if (isOver
                && flight.rounds == 0
                && !flight.isOfOldRate
                && link.onFirstRound(flight, requireNonNull(flight.call))) {
            flights.onRateChanged(flight.outflow);
            rounds.onRateChanged();
        }
        boolean hasGap = isOver && rounds.end(flight, mac.nowNanos());
        if (flight.messages > 0 && window.live().count() < before) {
            demand.onFreed(mac.nowNanos());
        }
        return hasGap;
    }

    /** Gives the first copies that have just gone out their unasked repairs, unless more are about to join them. */
    private void cover(Flight flight) {
        Window window = flight.window();
        if (flight.coveredSpan == window.span() || (!window.isClosed() && isAboutToGrow(flight))) {
            return;
        }
        int fresh = flight.coveredSpan;
        flight.coveredSpan = window.span();
        if (isSteady() || !share.isCrowd()) {
            if (isAnyoneOpen(window)) {
                rounds.forecast(flight, isSteady());
            }
            // With no backlog left it is called next, or else new messages could put that off until the queue is full.
            if (!window.isClosed() && flight.messages > 0 && allowance.isAffordable(flight)) {
                window.close();
                flight.askByNanos = mac.nowNanos();
            }
            return;
        }
        int copies = Math.min(share.copies(window.get(window.span() - 1).lifetimeNanos()), window.retryLimit() - 1);
        for (int place = fresh; place < window.span(); place++) {
            flight.repairs().setCopies(place, copies);
        }
        if (flight.copiesNanos == Clock.NEVER) {
            planCopies(flight);
        }
    }

    private static boolean isAnyoneOpen(Window window) {
        int place = window.live().next(0);
        while (place != Bitmap.NONE
                && (window.get(place).isServed() || !window.get(place).isReliable())) {
            place = window.live().next(place + 1);
        }
        return place != Bitmap.NONE;
    }

    /** More messages will come before the first answers about an earlier window, or with them. A busy sender needs long windows. */
    private boolean isAboutToGrow(Flight open) {
        if (isSteady() && !link.isTimed() && mac.nowNanos() < demand.lingerNanos()) {
            wakeNanos = Math.min(wakeNanos, demand.lingerNanos());
            return true;
        }

        for (int index = 0; allowance.putsRoundsFirst() && index < flights.size(); index++) {
            Flight flight = flights.get(index);
            if (flight.isAsked() && flight.rounds == 0 && (flight.messages > open.messages || !isSteady())) {
                return true;
            }
        }
        return false;
    }

    private void planCopies(Flight flight) {
        flight.copiesNanos = Clock.NEVER;
        if (flight.repairs().hasCopies()) {
            Window window = flight.window();
            long lifetimeNanos = window.get(window.live().next(0)).lifetimeNanos();
            int spacing = (int) Math.min(COPY_SPACING_NANOS, lifetimeNanos / window.retryLimit());
            flight.copiesNanos = mac.nowNanos() + 1 + mac.random(1 + spacing);
        }
    }

    /** A window that is called before further first copies go. */
    private @Nullable Flight urgent() {
        int closed = 0;
        for (int index = 0; allowance.putsRoundsFirst() && index < flights.size(); index++) {
            Flight flight = flights.get(index);
            if (isReady(flight)
                    && (flight.isAnswered()
                            || (flight.window().isClosed()
                                    && isOverdue(flight, ++closed)
                                    && allowance.isAffordable(flight)))) {
                return flight;
            }
        }
        return null;
    }

    /** Where answers come at once, a call waits for as many windows as it can. Elsewhere it goes as soon as it may. */
    private boolean isOverdue(Flight flight, int closed) {
        return closed >= link.mostWindowsInCall()
                || mac.nowNanos() >= flight.askByNanos
                || (link.turnaroundNanos() > 0 ? allowance.isSolvent(flight) : closed >= flight.decoders);
    }

    private @Nullable Flight toCall() {
        Flight urgent = urgent();
        for (int index = 0; urgent == null && index < flights.size(); index++) {
            Flight flight = flights.get(index);
            if (isReady(flight) && allowance.isAffordable(flight)) {
                return flight;
            }
        }
        return urgent;
    }

    /** Whether a window has sent all that it has, and waits for a call. */
    private boolean isReady(Flight flight) {
        return !flight.isAsked()
                && flight.coveredSpan == flight.window().span()
                && flight.messages > 0
                && (flight == planned
                        || (flight.window().unsent().isEmpty()
                                && flight.repairs().isEmpty()));
    }
}
