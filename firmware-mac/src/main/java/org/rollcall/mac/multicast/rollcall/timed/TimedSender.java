package org.rollcall.mac.multicast.rollcall.timed;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.multicast.rollcall.frames.RepairFrame;
import org.rollcall.mac.multicast.rollcall.repair.AirShare;
import org.rollcall.mac.multicast.rollcall.repair.Call;
import org.rollcall.mac.multicast.rollcall.repair.Calls;
import org.rollcall.mac.multicast.rollcall.repair.Flight;
import org.rollcall.mac.multicast.rollcall.repair.Planner;
import org.rollcall.mac.multicast.rollcall.repair.Repair;
import org.rollcall.mac.multicast.rollcall.repair.RepairQueue;
import org.rollcall.mac.protocol.Burst;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Window;

/** Packs the planner's work into bursts: perhaps a clear, then one window's first copies and repairs, and a call, as far as they fit. */
public final class TimedSender implements Sender, ChannelUser, Timer.Listener {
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
    private final Planner planner;
    private final TimedLink link;
    private final boolean usesGuards;
    private final Channel channel;
    private final Timer timer;
    private final Burst burst;
    private final Load load;
    private final Trials trials;
    private final CtsProtection protection;
    private final Horizon horizon;
    private final Caller caller;
    private final Caution caution;
    private final ReplySlots guards;
    private final Frame frame;
    private final int sifsNanos;

    private State state = State.BETWEEN_BURSTS;
    private int clearFailures;

    /** Those that have come in this state. */
    private int replies;

    // The burst in hand.
    private @Nullable Flight flight;
    private int firstCopiesLeft;
    private int repairsLeft;
    private boolean isCallLeft;
    private boolean hasGap;
    private int repliesNanos;
    private long repliesEndNanos;

    public TimedSender(
            Mac mac, Planner planner, TimedLink link, AirShare share, boolean usesGuards, boolean usesTriggers) {
        this.mac = mac;
        this.planner = planner;
        this.link = link;
        this.usesGuards = usesGuards;
        channel = mac.newChannel(this);
        timer = mac.newTimer(this);
        burst = new Burst(mac);
        load = new Load(mac, channel, burst);
        trials = new Trials(mac, link.rates(), new Load(mac, channel, burst));
        protection = new CtsProtection(link);
        horizon = new Horizon(mac);
        caller = new Caller(mac, planner, link, share, horizon, usesTriggers);
        caution = new Caution(share);
        guards = new ReplySlots(mac, CtsProtection.MOST_GUARDS);
        frame = new Frame(Frame.MAX_HEADER_BYTES + RepairFrame.prefixBytes(Bitmap.SIZE, true));
        sifsNanos = mac.phy().sifsNanos();
    }

    @Override
    public void onGroupIndexReused(int index) {
        planner.onGroupIndexReused(index);
        horizon.forget(index);
    }

    @Override
    public int window() {
        return planner.capacity();
    }

    /** Lives and the horizon do the work of the core's reset. */
    @Override
    public boolean repeatsData() {
        return false;
    }

    @Override
    public void onMessage(Message message) {
        planner.add(message);
        contend();
    }

    @Override
    public void onWithdrawn(Message message) {
        if (message.dataFrames() == 0) {
            caution.onReset();
        }
        planner.withdraw(message);
        contend();
    }

    @Override
    public void onGranted(long startNanos) {
        // The planner's wake must not be taken for the end of some slots.
        timer.cancel();
        planner.advance();
        if (startNanos < horizon.notBeforeNanos()) {
            release(false);
            return;
        }
        Flight next = nextData();
        flight = next;
        Rate rate = next == null ? mac.controlRate() : link.rates().of(next);
        guards.begin(ControlFrames.GUARDS, Frame.SHORT_CONTROL_BYTES, mac.controlRate());
        if (next != null && usesGuards && clearFailures < (long) next.window().retryLimit() * Calls.EXPOSED_PATIENCE) {
            protection.choose(guards, next.window().roll(), dataDueNanos(next, rate), clearFailures);
        }
        burst.begin(startNanos, guards.size() == 0 ? 0 : guards.nanos() + sifsNanos, burstNanos(rate));
        firstCopiesLeft = 0;
        repairsLeft = 0;
        hasGap = false;
        load.begin(rate, 0);
        boolean isAllPlanned = next == null || (planFirstCopies(next) && planRepairs(next));
        load.close();
        Call call = isAllPlanned && (caller.isPending() || planner.nextData() == null) ? caller.next() : null;
        isCallLeft = call != null && trials.plan(call, burst) && caller.plan(burst);
        if (next == null || guards.size() == 0) {
            sendBurst(startNanos);
        } else {
            enter(State.CLEARING);
            ControlFrames.clear(
                    frame, next.window().group(), mac.address(), burst.durationAfter(startNanos + guards.nanos()));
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
    public boolean onFrame(Frame heard, Reception reception) {
        if (heard.receiver() != mac.address()) {
            boolean isReport = caller.onReport(heard);
            if (isReport) {
                contend();
            }
            return isReport;
        }
        return onReply(heard);
    }

    @Override
    public void onSubchannelFrame(int subchannel, Frame heard, Reception reception) {
        if (heard.receiver() == mac.address()) {
            onReply(heard);
        }
    }

    private boolean onReply(Frame heard) {
        boolean isReply = state == State.CLEARING
                ? heard.kind() == FrameKind.CTS
                : state == State.CALLING && caller.onAnswer(heard);
        replies += isReply ? 1 : 0;
        return isReply;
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
            release(true);
        }
    }

    private void enter(State next) {
        state = next;
        replies = 0;
    }

    /** A pending call goes on before other windows' data, but only after that of the window that it was planned behind. */
    private @Nullable Flight nextData() {
        if (!caller.isPending()) {
            return planner.nextData();
        }
        Flight last = flight;
        return last != null
                        && last.isAsked()
                        && !(last.window().unsent().isEmpty() && last.repairs().isEmpty())
                ? last
                : null;
    }

    private int burstNanos(Rate rate) {
        int mostNanos = mac.aggregateBytes(rate) > 0 ? Phy.MAX_AGGREGATE_NANOS : Burst.MAX_NANOS;
        return mac.txopLimitNanos() == 0 ? mostNanos : Math.min(mostNanos, mac.txopLimitNanos());
    }

    /** No more than a burst's worth. */
    private long dataDueNanos(Flight next, Rate rate) {
        Window window = next.window();
        RepairQueue repairs = next.repairs();
        int count = repairs.codedDue() + repairs.repeatsDue().count();
        long nanos = count == 0 ? 0 : (long) count * link.repairNanos(window.group(), window.span(), next.codedBytes());
        Bitmap unsent = window.unsent();
        for (int place = unsent.next(0);
                place != Bitmap.NONE && nanos < Burst.MAX_NANOS;
                place = unsent.next(place + 1)) {
            nanos += link.rates().frameNanos(rate, window.get(place).length());
        }
        return Math.min(nanos, Burst.MAX_NANOS);
    }

    /** Returns whether all fit. */
    private boolean planFirstCopies(Flight next) {
        Bitmap unsent = next.window().unsent();
        for (int place = unsent.next(0); place != Bitmap.NONE; place = unsent.next(place + 1)) {
            if (!load.addData(next.window().get(place).length())) {
                return false;
            }
            firstCopiesLeft++;
        }
        planner.planFirstCopies(next);
        return true;
    }

    /** Returns whether all fit. */
    private boolean planRepairs(Flight next) {
        Window window = next.window();
        int prefixBytes = RepairFrame.prefixBytes(next.coveredSpan(), true);
        Bitmap repeats = next.repairs().repeatsDue();
        for (int place = repeats.next(0); place != Bitmap.NONE; place = repeats.next(place + 1)) {
            if (!load.addData(prefixBytes + window.get(place).length() + mac.sourceBytes())) {
                return false;
            }
            repairsLeft++;
        }
        int codedBytes = next.codedBytes();
        for (int left = next.repairs().codedDue(); left > 0; left--) {
            if (!load.addData(prefixBytes + codedBytes)) {
                return false;
            }
            repairsLeft++;
        }
        planner.planRepairs(next);
        return true;
    }

    private void sendBurst(long startNanos) {
        clearFailures = 0;
        enter(State.SENDING);
        sendNext(startNanos);
    }

    private void sendNext(long startNanos) {
        if (load.left() > 0 || trials.hasFramesLeft()) {
            sendLoad(startNanos);
        } else if (isCallLeft) {
            isCallLeft = false;
            sendCall(startNanos);
        } else {
            release(false);
        }
    }

    /** The next coded repair is worked out while a frame is on the air. */
    private void sendLoad(long startNanos) {
        Flight next = flight;
        boolean isArmed = false;
        while (!isArmed) {
            if (next != null && firstCopiesLeft > 0) {
                firstCopiesLeft--;
                isArmed = sendFirstCopy(next, startNanos);
            } else if (next != null && repairsLeft > 0) {
                repairsLeft--;
                isArmed = sendRepair(next, startNanos);
            } else {
                isArmed = trials.send(startNanos);
            }
        }
        if (next != null) {
            planner.encoder().prepare(next);
        }
    }

    private void sendCall(long startNanos) {
        repliesNanos = caller.send(channel, startNanos);
        enter(repliesNanos > 0 ? State.CALLING : State.SENDING);
    }

    private boolean sendRepair(Flight next, long startNanos) {
        Repair repair = planner.takeRepair(next);
        fitToLoad(RepairFrame.header(frame, mac.address(), next), Category.ofRank(next.urgency()));
        RepairFrame.append(frame, next, horizon.at(next.outflow(), startNanos), repair, true);
        return load.send(frame, repair.bytes, repair.offset, repair.length, startNanos);
    }

    /** More Data tells a member that the message is part of a window. A legacy station takes it as any other. */
    private boolean sendFirstCopy(Flight next, long startNanos) {
        int place = next.window().unsent().next(0);
        Message message = next.window().get(place);
        fitToLoad(mac.writeDataHeader(frame, message), message.category());
        frame.setFlag(Frame.RETRY, false);
        frame.setFlag(Frame.MORE_DATA, true);
        boolean isArmed = load.send(frame, message.payload(), 0, message.length(), startNanos);
        planner.onFirstCopy(next, place, load.costNanos(frame.length() + message.length()));
        horizon.onFirstCopy(next.outflow(), message.ordinal(), startNanos);
        return isArmed;
    }

    private void fitToLoad(Frame header, int category) {
        if (load.isAggregate()) {
            Frames.makeQos(header, Category.tid(category), Frames.NO_ACK);
        }
    }

    /**
     * Silence from all looks like a collision, unless all have now been given up. Among other senders, a round that
     * leaves gaps counts as a failure too, as a lost frame does for them.
     */
    private void endCall() {
        boolean isUnanswered = caller.endSlots() && replies == 0;
        hasGap |= planner.advance();
        if (replies > 0 && caller.goesOn() && caller.plan(burst)) {
            sendCall(Math.max(repliesEndNanos + sifsNanos, mac.nowNanos() + mac.leadNanos()));
        } else {
            release((hasGap && link.hearsContenders()) || isUnanswered);
        }
    }

    private void release(boolean hasFailed) {
        enter(State.BETWEEN_BURSTS);
        channel.release(caution.next(hasFailed, hasFailed && link.isAlone()));
        contend();
    }

    private void contend() {
        if (state != State.BETWEEN_BURSTS) {
            return;
        }
        planner.advance();
        Flight next = nextData();
        boolean hasWork = next != null || caller.isPending() || planner.wantsCall();
        boolean isQuiet = hasWork && mac.nowNanos() < horizon.notBeforeNanos();
        timer.set(isQuiet ? horizon.notBeforeNanos() : planner.wakeNanos());
        if (isQuiet || !hasWork) {
            channel.withdraw();
            return;
        }
        if (next != null) {
            planner.encoder().prepare(next);
        }
        channel.request();
    }
}
