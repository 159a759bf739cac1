package org.rollcall.mac.multicast.rollcall.timed;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Capability;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.rollcall.frames.Findings;
import org.rollcall.mac.multicast.rollcall.frames.Question;
import org.rollcall.mac.multicast.rollcall.late.LateCaller;
import org.rollcall.mac.multicast.rollcall.repair.AirShare;
import org.rollcall.mac.multicast.rollcall.repair.Call;
import org.rollcall.mac.multicast.rollcall.repair.Planner;
import org.rollcall.mac.protocol.Burst;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Recipient;

/** The call that a timed sender has in hand. It takes as many bursts as its members' slots need, or one frame if it is late. */
final class Caller {
    /** More than fit in a burst on any PHY. */
    private static final int MOST_CALLED = 96;

    /** From so many members on, the first answers about long windows have no bitmaps. Few would use the room. */
    private static final int BRIEF_MEMBERS = 20;

    private static final int BRIEF_SAVING_BYTES = 8;

    private final Mac mac;
    private final Planner planner;
    private final TimedLink link;
    private final AirShare share;
    private final Horizon horizon;
    private final boolean hasTriggers;
    private final LateCaller late;
    private final ReplySlots called;
    private final Frame frame;
    private final Findings findings = new Findings();
    private final Bitmap scratch = new Bitmap();

    private @Nullable Call call;
    private boolean isLate;
    private int findingsBytes;

    /** Members from this index on have not been listed in this call. Only those are called in units, or at a faster rate. */
    private int unlisted;

    /** Whether the listed members are called in such a way. Their silence then only means that they need a plain call. */
    private boolean isQuick;

    Caller(Mac mac, Planner planner, TimedLink link, AirShare share, Horizon horizon, boolean usesTriggers) {
        hasTriggers = usesTriggers && mac.radio().has(Capability.TRIGGERS);
        this.mac = mac;
        this.planner = planner;
        this.link = link;
        this.share = share;
        this.horizon = horizon;
        late = link.late();
        int mostCalled = mac.maxMessages() == 0 ? 0 : Math.min(MOST_CALLED, mac.maxNeighbors());
        called = new ReplySlots(mac, mostCalled);
        frame = new Frame(ControlFrames.QUESTION + Question.mostBytes(Call.MOST_WINDOWS) + mostCalled * Address.BYTES);
    }

    /** Whether a call has begun, and has members that it has yet to list. */
    boolean isPending() {
        call = call == null || call.nextDue(0) == null ? null : call;
        return call != null;
    }

    /** The pending call, or a new one if that is due, or null. */
    @Nullable
    Call next() {
        if (!isPending()) {
            begin(planner.beginCall());
        }
        return isPending() ? call : null;
    }

    /** Whether the last members answered in units, so that the next may follow in the same burst. */
    boolean goesOn() {
        return called.usesUnits() && isPending();
    }

    /** Adds as much as fits of the pending call to a burst. Returns whether it added any. */
    boolean plan(Burst burst) {
        Call next = requireNonNull(call);
        if (isLate) {
            return burst.add(ControlFrames.airtimeNanos(mac, late.bytes(next)));
        }
        beginSlots(next);
        for (Recipient member = next.nextDue(isQuick ? unlisted : 0);
                member != null && !called.isFull();
                member = next.nextDue(member.index() + 1)) {
            if (called.size() == 0
                    ? !burst.fits(called.nanosWith(member))
                    : !burst.hasRoomFor(called.nanosWith(member))) {
                break;
            }
            called.add(member);
        }
        return called.size() > 0 && burst.add(called.nanos());
    }

    /** Arms what was planned. Returns how long after its end the last answer will have arrived, or 0 for a late call. */
    int send(Channel channel, long startNanos) {
        Call next = requireNonNull(call);
        int field = horizon.at(next.outflow(), startNanos);
        if (isLate) {
            channel.transmit(late.write(next, false, field), mac.controlRate(), startNanos);
            late.onSent(next, planner.calls());
            call = null;
            return 0;
        }
        ControlFrames.call(frame, next.outflow().destination(), mac.address(), findingsBytes);
        Question.append(frame, next, field, scratch);
        share.spend(called.nanos(), mac.nowNanos());
        unlisted = Math.max(unlisted, called.get(called.size() - 1).index() + 1);
        return called.send(channel, frame, startNanos);
    }

    /** Returns whether the frame is a report for this station. */
    boolean onReport(Frame report) {
        return late.onFrame(report, planner.calls());
    }

    /** Returns whether the frame is a member's answer to the call that has just gone out. */
    boolean onAnswer(Frame answer) {
        Call asked = call;
        if (asked == null || !ControlFrames.isAnswer(answer, asked.number())) {
            return false;
        }
        Recipient member = findings.take(
                answer,
                ControlFrames.FINDINGS,
                answer.length(),
                CodedControl.transmitter(answer),
                asked,
                planner.calls());
        if (member != null) {
            link.setHeardBy(member, ControlFrames.heard(answer));
            if (answer.hasFlag(Frame.MORE_DATA)) {
                link.rates().onPassed(member, asked);
            }
        }
        return member != null;
    }

    /** The slots are over. Returns whether some member was silent, and will be called again. */
    boolean endSlots() {
        Call asked = requireNonNull(call);
        boolean callsAgain = false;
        for (int index = 0; index < called.size(); index++) {
            if (asked.isDue(called.get(index))) {
                callsAgain |= isQuick || onSilence(asked, called.get(index));
            }
        }
        return callsAgain;
    }

    private boolean onSilence(Call asked, Recipient member) {
        link.rates().onSilence(member);
        return planner.calls().onSilence(asked, member);
    }

    private void begin(@Nullable Call next) {
        call = next;
        unlisted = 0;
        if (next != null) {
            int due = next.dueCount();
            int briefBytes = Findings.briefBytes(next.size());
            findingsBytes = Findings.fullBytes(next);
            if (due >= BRIEF_MEMBERS && next.isFirst() && findingsBytes >= briefBytes + BRIEF_SAVING_BYTES) {
                findingsBytes = briefBytes;
            }
            isLate = !planner.isSteady()
                    && link.prefersLate(due, next.lifetimeNanos())
                    && link.rates().trialBefore(next) == null;
        }
    }

    private void beginSlots(Call next) {
        int answerBytes = ControlFrames.FINDINGS + findingsBytes;
        boolean isFresh = next.isFirst() && next.nextDue(unlisted) != null;
        Rate callRate = isFresh ? link.rates().callRate(next.outflow().destination()) : mac.controlRate();
        isQuick = !callRate.equals(mac.controlRate());
        called.begin(ControlFrames.QUESTION + Question.bytes(next, scratch), answerBytes, callRate);
        Rate rate = link.rates().of(next.outflow().destination());
        // Every member reads the group's rate, so that tells their generation and their width.
        if (!isFresh
                || !hasTriggers
                || rate.format() != Rate.Format.HE
                || answerBytes + Phy.FCS_BYTES > Phy.MAX_TRIGGERED_FRAME_BYTES) {
            return;
        }
        int units = Math.min(
                Phy.MAX_SUBCHANNELS,
                mac.phy().resourceUnits() * rate.widthMhz() / mac.phy().widthMhz());
        int due = 0;
        for (Recipient member = next.nextDue(unlisted);
                member != null && due <= units;
                member = next.nextDue(member.index() + 1)) {
            due++;
        }
        if (due > 1) {
            called.preferUnits(Math.min(rate.mcs(), ControlFrames.MOST_ANSWER_MCS), units, answerBytes, due);
            isQuick |= called.usesUnits();
        }
    }
}
