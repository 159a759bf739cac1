package org.rollcall.mac.multicast.rollcall.timed;

import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.multicast.rollcall.repair.Repair;
import org.rollcall.mac.multicast.rollcall.repair.RepairPlanner;
import org.rollcall.mac.multicast.rollcall.repair.RepairQueue;
import org.rollcall.mac.protocol.Burst;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Roll;
import org.rollcall.mac.window.Window;

/** Packs the work of each round into bursts: perhaps a clear, then first copies, repairs and a call, as far as they fit. */
public final class TimedSender implements Sender, ChannelUser, Timer.Listener {
    /** More than fit in a burst on any PHY. */
    private static final int MOST_CALLED = 96;

    /** Covers the rounding of positions and delays in the wait for the last reply. */
    private static final int GRACE_NANOS = 1000;

    private enum State {
        BETWEEN_BURSTS,
        /** The clear is out, and the timer runs to the end of its slots. */
        CLEARING,
        SENDING,
        /** The call is out, and the timer runs to the end of its slots. */
        CALLING
    }

    private final Mac mac;
    private final Window window;
    private final Roll roll;
    private final RepairQueue repairs;
    private final RepairPlanner planner;
    private final TimedLink link;
    private final boolean usesGuards;
    private final Channel channel;
    private final Timer timer;
    private final Burst burst;
    private final CtsProtection protection;
    private final Horizon horizon;
    private final ReplySlots guards;
    private final ReplySlots called;
    private final Frame frame;
    private final Bitmap received = new Bitmap();
    private final int sifsNanos;
    private State state = State.BETWEEN_BURSTS;
    private int clearFailures;

    /** Those that have come in this state. */
    private int replies;

    // The burst in hand.
    private int firstCopiesLeft;
    private int repairsLeft;
    private int repliesNanos;
    private long repliesEndNanos;

    public TimedSender(
            Mac mac, Window window, RepairQueue repairs, RepairPlanner planner, TimedLink link, boolean usesGuards) {
        this.mac = mac;
        this.window = window;
        this.repairs = repairs;
        this.planner = planner;
        this.link = link;
        this.usesGuards = usesGuards;
        roll = window.roll();
        channel = mac.newChannel(this);
        timer = mac.newTimer(this);
        burst = new Burst(mac);
        protection = new CtsProtection(roll, link);
        horizon = new Horizon(mac);
        guards = new ReplySlots(mac, CtsProtection.MOST_GUARDS);
        int mostCalled = Math.min(MOST_CALLED, roll.capacity());
        called = new ReplySlots(mac, mostCalled);
        frame = new Frame(Math.max(
                Frame.MAX_HEADER_BYTES + RepairFrame.bodyBytes(Bitmap.SIZE, 0),
                ControlFrames.callBytes(Bitmap.SIZE, mostCalled)));
        sifsNanos = mac.phy().sifsNanos();
    }

    @Override
    public void onGroupIndexReused(int index) {
        horizon.forget(index);
    }

    @Override
    public int window() {
        return window.capacity();
    }

    /** The horizon does the work of the core's reset. */
    @Override
    public boolean repeatsData() {
        return false;
    }

    @Override
    public void onMessage(Message message) {
        window.add(message, mac.dataAirtimeNanos(message) + sifsNanos);
        contend();
    }

    @Override
    public void onWithdrawn(Message message) {
        window.withdraw(message);
        contend();
    }

    @Override
    public void onGranted(long startNanos) {
        if (horizon.isTooOld(startNanos)) {
            window.giveUp();
            release(NextWindow.RESET);
            return;
        }
        guards.begin(ControlFrames.clearBytes(0), Frame.SHORT_CONTROL_BYTES);
        long dataNanos = usesGuards && clearFailures < (long) window.retryLimit() * RepairPlanner.EXPOSED_PATIENCE
                ? dataDueNanos()
                : 0;
        if (dataNanos > 0) {
            protection.choose(guards, dataNanos, clearFailures);
        }
        burst.begin(startNanos, guards.size() == 0 ? 0 : guards.nanos() + sifsNanos);
        plan();
        if (guards.size() == 0) {
            sendBurst(startNanos);
        } else {
            enter(State.CLEARING);
            ControlFrames.clear(frame, window.group(), mac.address(), burst.durationAfter(startNanos + guards.nanos()));
            repliesNanos = guards.send(channel, frame, startNanos);
        }
    }

    @Override
    public void onSent(long endNanos) {
        repliesEndNanos = endNanos + repliesNanos;
        if (state == State.SENDING) {
            sendNext(endNanos + sifsNanos);
        } else if (state == State.CALLING) {
            timer.setAfterFrame(repliesEndNanos + GRACE_NANOS, Durations.driftNanos(repliesNanos));
        } else {
            timer.set(repliesEndNanos + sifsNanos - mac.leadNanos());
        }
    }

    @Override
    public boolean onFrame(Frame reply, Reception reception) {
        if (reply.receiver() != mac.address()) {
            return false;
        }
        if (state == State.CLEARING && reply.kind() == FrameKind.CTS) {
            replies++;
            return true;
        }
        if (state != State.CALLING || !ControlFrames.isAnswer(reply, window.firstNumber(), window.span())) {
            return false;
        }
        Recipient member = roll.find(CodedControl.transmitter(reply));
        if (member != null && roll.isDue(member)) {
            replies++;
            link.setHeardBy(member, ControlFrames.heard(reply));
            planner.onAnswer(
                    member,
                    ControlFrames.received(reply, window.span(), received),
                    ControlFrames.lack(reply),
                    mac.nowNanos());
        }
        return true;
    }

    @Override
    public void onTimer() {
        if (state == State.BETWEEN_BURSTS) {
            contend();
        } else if (state == State.CALLING) {
            endCall();
        } else if (replies > 0) {
            sendBurst(repliesEndNanos + sifsNanos);
        } else {
            clearFailures++;
            release(NextWindow.DOUBLE);
        }
    }

    private void enter(State next) {
        state = next;
        replies = 0;
    }

    /** No more than a burst's worth. */
    private long dataDueNanos() {
        long nanos = repairs.mostDue() == 0 ? 0 : (long) repairs.mostDue() * link.repairNanos(repairs.codedBytes());
        Bitmap unsent = window.unsent();
        for (int place = unsent.next(0);
                place != Bitmap.NONE && nanos < Burst.MAX_NANOS;
                place = unsent.next(place + 1)) {
            nanos += mac.dataAirtimeNanos(window.get(place));
        }
        return Math.min(nanos, Burst.MAX_NANOS);
    }

    private void plan() {
        firstCopiesLeft = 0;
        repairsLeft = 0;
        called.begin(ControlFrames.callBytes(window.span(), 0), ControlFrames.answerBytes(window.span()));
        for (int place = window.unsent().next(0);
                place != Bitmap.NONE;
                place = window.unsent().next(place + 1)) {
            if (!burst.add(mac.dataAirtimeNanos(window.get(place)))) {
                return;
            }
            firstCopiesLeft++;
        }
        planner.closeWindow();
        if (planRepairs()) {
            planCall();
        }
    }

    /** Returns whether all fit. */
    private boolean planRepairs() {
        Bitmap repeats = repairs.repeatsDue();
        for (int place = repeats.next(0); place != Bitmap.NONE; place = repeats.next(place + 1)) {
            if (!burst.add(link.repairNanos(window.get(place).length()))) {
                return false;
            }
            repairsLeft++;
        }
        for (int left = repairs.codedDue(), nanos = link.repairNanos(repairs.codedBytes()); left > 0; left--) {
            if (!burst.add(nanos)) {
                return false;
            }
            repairsLeft++;
        }
        return true;
    }

    private void planCall() {
        for (Recipient member = roll.nextDue(0);
                member != null && !called.isFull();
                member = roll.nextDue(member.index() + 1)) {
            if (called.size() == 0
                    ? !burst.fits(called.nanosWith(member))
                    : !burst.hasRoomFor(called.nanosWith(member))) {
                break;
            }
            called.add(member);
        }
        if (called.size() > 0) {
            burst.add(called.nanos());
        }
    }

    private void sendBurst(long startNanos) {
        clearFailures = 0;
        enter(State.SENDING);
        sendNext(startNanos);
    }

    /** The next coded repair is worked out while a frame is on the air. */
    private void sendNext(long startNanos) {
        if (firstCopiesLeft > 0) {
            firstCopiesLeft--;
            sendFirstCopy(window.unsent().next(0), startNanos);
            repairs.prepare();
        } else if (repairsLeft > 0) {
            repairsLeft--;
            sendRepair(repairs.take(), startNanos);
            repairs.prepare();
        } else if (called.size() > 0) {
            enter(State.CALLING);
            ControlFrames.call(frame, mac.address(), window, horizon.at(startNanos));
            repliesNanos = called.send(channel, frame, startNanos);
        } else {
            release(NextWindow.RESET);
        }
    }

    private void sendRepair(Repair repair, long startNanos) {
        RepairFrame.write(frame, mac.address(), window, horizon.at(startNanos), repair)
                .setDuration(burst.durationAfter(startNanos + link.repairNanos(repair.length())));
        channel.transmit(frame, repair.bytes(), 0, repair.length(), mac.dataRate(window.group()), startNanos);
    }

    /** More Data tells a member that the message is part of a window. A legacy station takes it as any other. */
    private void sendFirstCopy(int place, long startNanos) {
        Message message = window.get(place);
        mac.writeDataHeader(frame, message)
                .setDuration(burst.durationAfter(startNanos + mac.dataAirtimeNanos(message)));
        frame.setFlag(Frame.RETRY, false);
        frame.setFlag(Frame.MORE_DATA, true);
        channel.transmit(
                frame, message.payload(), 0, message.length(), mac.dataRate(message.destination()), startNanos);
        window.markSent(place);
        horizon.onFirstCopy(startNanos);
    }

    /**
     * Silence from all looks like a collision, unless all have now been given up. Among other senders, a round that
     * leaves gaps counts as a failure too, as a lost frame does for them.
     */
    private void endCall() {
        boolean callsAgain = false;
        for (int index = 0; index < called.size(); index++) {
            if (roll.isDue(called.get(index))) {
                callsAgain |= planner.onSilence(called.get(index), mac.nowNanos());
            }
        }
        boolean failed = planner.advance(mac.nowNanos()) && link.hearsContenders();
        release(failed || (callsAgain && replies == 0) ? NextWindow.DOUBLE : NextWindow.RESET);
    }

    private void release(NextWindow next) {
        enter(State.BETWEEN_BURSTS);
        channel.release(next);
        contend();
    }

    private void contend() {
        if (state != State.BETWEEN_BURSTS) {
            return;
        }
        planner.advance(mac.nowNanos());
        if (planner.openWindow()) {
            horizon.beginWindow(window.group(), window.firstOrdinal());
        }
        boolean isQuiet = mac.nowNanos() < horizon.notBeforeNanos();
        timer.set(isQuiet && !window.live().isEmpty() ? horizon.notBeforeNanos() : Clock.NEVER);
        if (isQuiet || window.live().isEmpty()) {
            channel.withdraw();
        } else {
            repairs.prepare();
            channel.request();
        }
    }
}
