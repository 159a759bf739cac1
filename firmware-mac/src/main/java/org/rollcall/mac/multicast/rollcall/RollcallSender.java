package org.rollcall.mac.multicast.rollcall;

import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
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
import org.rollcall.mac.window.Window;

/** Packs the work of each pass into bursts: perhaps a clear, then first copies, repairs and a call, as far as they fit. */
final class RollcallSender implements Sender, ChannelUser, Timer.Listener {
    /** More than fit in a burst on any PHY. */
    private static final int MOST_CALLED = 96;

    /** Covers the rounding of positions and delays in the wait for the last reply. */
    private static final int GRACE_NANOS = 1000;

    private enum State {
        OUTSIDE_BURST,
        CLEARING,
        SENDING,
        CALLING
    }

    private final Mac mac;
    private final boolean usesGuards;
    private final Contenders overheard;
    private final Channel channel;
    private final Timer timer;
    private final Window window;
    private final Burst burst;
    private final RepairQueue repairs;
    private final CtsProtection guardChoice;
    private final RepairPlanner passes;
    private final Horizon horizon;
    private final ReplySlots guards;
    private final ReplySlots called;
    private final Frame frame;
    private final int sifsNanos;
    private State state = State.OUTSIDE_BURST;
    private int clearFailures;

    // The burst in hand.
    private int firstCopiesLeft;
    private int repairsLeft;
    private int repliesNanos;
    private long repliesEndNanos;
    private boolean wasAnswered;

    RollcallSender(Mac mac, Rollcall settings) {
        this.mac = mac;
        usesGuards = settings.usesGuards;
        overheard = settings.overheard;
        channel = mac.newChannel(this);
        timer = mac.newTimer(this);
        window = new Window(mac, settings.window);
        burst = new Burst(mac);
        repairs = new RepairQueue(mac, window, settings.field);
        guardChoice = new CtsProtection(mac, window, settings.overheard);
        passes = new RepairPlanner(mac, window, repairs, guardChoice, settings.weakestPercent);
        horizon = new Horizon(mac);
        guards = new ReplySlots(mac, CtsProtection.MOST);
        int mostCalled = Math.min(MOST_CALLED, window.rosterCapacity());
        called = new ReplySlots(mac, mostCalled);
        frame = new Frame(Math.max(
                RepairFrame.headerBytes(RepairFrame.MAX_SPAN),
                ControlFrames.callBytes(RepairFrame.MAX_SPAN, mostCalled)));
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
        window.hold(message);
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
            guardChoice.choose(guards, dataNanos, clearFailures);
        }
        burst.begin(startNanos, guards.size() == 0 ? 0 : guards.nanos() + sifsNanos);
        plan();
        wasAnswered = false;
        if (guards.size() == 0) {
            sendBurst(startNanos);
        } else {
            state = State.CLEARING;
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
            wasAnswered = true;
            return true;
        }
        if (state != State.CALLING || !ControlFrames.isAnswer(reply, window.firstNumber(), window.span())) {
            return false;
        }
        Recipient member = window.find(CodedControl.transmitter(reply));
        if (member != null && member.due) {
            wasAnswered = true;
            passes.onAnswer(member, reply);
        }
        return true;
    }

    @Override
    public void onTimer() {
        if (state == State.OUTSIDE_BURST) {
            contend();
        } else if (state == State.CALLING) {
            endCall();
        } else if (wasAnswered) {
            sendBurst(repliesEndNanos + sifsNanos);
        } else {
            clearFailures++;
            release(NextWindow.DOUBLE);
        }
    }

    /** No more than a burst's worth. */
    private long dataDueNanos() {
        long nanos = repairs.areDue()
                ? (long) Math.max(1, repairs.codedDue() + repairs.repeats.count()) * repairs.codedNanos()
                : 0;
        for (int place = window.unsent.next(0);
                place != Bitmap.NONE && nanos < Burst.MAX_NANOS;
                place = window.unsent.next(place + 1)) {
            nanos += mac.dataAirtimeNanos(window.get(place));
        }
        return Math.min(nanos, Burst.MAX_NANOS);
    }

    private void plan() {
        firstCopiesLeft = 0;
        repairsLeft = 0;
        called.begin(ControlFrames.callBytes(window.span(), 0), ControlFrames.answerBytes(window.span()));
        for (int place = window.unsent.next(0); place != Bitmap.NONE; place = window.unsent.next(place + 1)) {
            if (!burst.add(mac.dataAirtimeNanos(window.get(place)))) {
                return;
            }
            firstCopiesLeft++;
        }
        passes.close();
        if (planRepairs()) {
            planCall();
        }
    }

    /** Returns whether all fit. */
    private boolean planRepairs() {
        Bitmap repeats = repairs.repeats.retainAll(window.live);
        for (int place = repeats.next(0); place != Bitmap.NONE; place = repeats.next(place + 1)) {
            if (!burst.add(repairs.uncodedNanos(place))) {
                return false;
            }
            repairsLeft++;
        }
        for (int left = repairs.codedDue(), nanos = repairs.codedNanos(); left > 0; left--) {
            if (!burst.add(nanos)) {
                return false;
            }
            repairsLeft++;
        }
        return true;
    }

    private void planCall() {
        for (Recipient member = window.nextDue(0);
                member != null && !called.isFull();
                member = window.nextDue(member.place + 1)) {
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
        wasAnswered = false;
        state = State.SENDING;
        sendNext(startNanos);
    }

    private void sendNext(long startNanos) {
        if (firstCopiesLeft > 0) {
            firstCopiesLeft--;
            sendFirstCopy(window.unsent.next(0), startNanos);
            repairs.prepare();
        } else if (repairsLeft > 0) {
            repairsLeft--;
            RepairFrame.write(
                    frame, window.group(), mac.address(), window.firstNumber(), window.span(), horizon.at(startNanos));
            repairs.send(channel, frame, burst, startNanos);
            repairs.prepare();
        } else if (called.size() > 0) {
            state = State.CALLING;
            ControlFrames.call(
                    frame, window.group(), mac.address(), window.firstNumber(), window.span(), horizon.at(startNanos));
            window.live.appendTo(frame, window.span());
            repliesNanos = called.send(channel, frame, startNanos);
        } else {
            release(NextWindow.RESET);
        }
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
        window.unsent.remove(place);
        horizon.onFirstCopy(startNanos);
    }

    /**
     * Silence from all looks like a collision, unless all have now been given up. Among other senders, a pass that
     * leaves gaps counts as a failure too, as a lost frame does for them.
     */
    private void endCall() {
        boolean callsAgain = false;
        for (int index = 0; index < called.size(); index++) {
            if (called.get(index).due) {
                callsAgain |= passes.onSilence(called.get(index));
            }
        }
        boolean failed = passes.advance() && overheard.bits(mac.nowNanos()) != 0;
        release(failed || (callsAgain && !wasAnswered) ? NextWindow.DOUBLE : NextWindow.RESET);
    }

    private void release(NextWindow next) {
        state = State.OUTSIDE_BURST;
        channel.release(next);
        contend();
    }

    private void contend() {
        if (state != State.OUTSIDE_BURST) {
            return;
        }
        passes.advance();
        if (window.open()) {
            passes.beginWindow();
            horizon.beginWindow(window);
        }
        boolean isQuiet = mac.nowNanos() < horizon.notBeforeNanos();
        timer.set(isQuiet && !window.live.isEmpty() ? horizon.notBeforeNanos() : Clock.NEVER);
        if (isQuiet || window.live.isEmpty()) {
            channel.withdraw();
        } else {
            repairs.prepare();
            channel.request();
        }
    }
}
