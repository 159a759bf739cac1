package org.rollcall.mac.bss;

import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Management;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.link.Bss;
import org.rollcall.mac.link.Link;
import org.rollcall.mac.neighbor.GroupReports;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.queue.MessagePool;
import org.rollcall.mac.queue.Router;
import org.rollcall.mac.queue.Routes;
import org.rollcall.mac.support.Platform;

/** A station that joins the strongest access point that it hears, and stays with it until it loses it. */
public final class Client implements Bss, Routes, StationListener, Courier.Owner, Timer.Listener {
    private enum State {
        /** It has just started, and listens for one beacon interval before it chooses. */
        SURVEYING,
        /** It takes the next access point that it hears. */
        SEARCHING,
        AUTHENTICATING,
        ASSOCIATING,
        ASSOCIATED
    }

    /** The access point is lost when so many beacons in a row are missed, and no other frame of it is heard. Linux waits as long. */
    static final int MISSED_BEACONS = 7;

    /** The default of dot11AuthenticationResponseTimeOut and of dot11AssociationResponseTimeOut. */
    static final long RESPONSE_NANOS = 512L * Beacon.UNIT_NANOS;

    /** How often a request may reach its retry limit before another access point is tried. */
    private static final int TRIES = 3;

    /** A station with nothing to say shows that it is there so often in each of the access point's timeouts. */
    private static final int SIGNS_OF_LIFE = 3;

    private static final int JITTER_STEPS = 256;

    private final Parts parts;
    private final Platform platform;
    private final Router router;
    private final Courier courier;
    private final Timer timer;
    private final Candidates candidates = new Candidates();
    private final GroupReports groups;
    private final Frame report = new Frame(Courier.MOST_BYTES);
    private final long address;

    private State state = State.SURVEYING;
    private long accessPoint = Address.NONE;
    private long previous = Address.NONE;
    private long intervalNanos;
    private int associationId;
    private int tries;
    private boolean isRequestDue;
    private boolean isReportUnanswered;

    private long heardNanos;
    private long acknowledgedNanos;
    private long stampMicros;

    /** When it next shows that it is there, or repeats a report. */
    private long signNanos;

    public Client(Parts parts, MessagePool pool, Router.Queues queues, Link link) {
        this.parts = parts;
        platform = parts.platform;
        address = platform.config.address;
        router = new Router(platform, parts.neighbors, pool, queues, link, this);
        courier = new Courier(parts, this);
        groups = new GroupReports(parts.neighbors);
        timer = platform.timers.add(this);
        // Stations that start together should not all ask at once.
        long periodNanos = parts.periodNanos();
        timer.set(now() + periodNanos + periodNanos / 4 * platform.random(JITTER_STEPS) / JITTER_STEPS);
    }

    @Override
    public void onOverheard(Frame frame, long endNanos) {
        if (FrameClasses.transmitterOf(frame) == accessPoint) {
            heardNanos = endNanos;
        }
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        onOverheard(frame, reception.endNanos());
        long from = FrameClasses.transmitterOf(frame);
        long to = frame.receiver();
        if (from == Address.NONE || (to != address && !Address.isGroup(to))) {
            return false;
        }
        if (Address.isGroup(from) || from == address) {
            return true;
        }
        if (Management.isAboutJoining(frame)) {
            onJoiningFrame(frame, reception.endNanos());
            return true;
        }
        if (Beacon.is(frame)) {
            onBeacon(frame, reception);
        }
        if (state == State.ASSOCIATED && isOfOwnBss(frame, from)) {
            return false;
        }
        boolean isJoining = from == accessPoint && (state == State.AUTHENTICATING || state == State.ASSOCIATING);
        if (to == address && FrameClasses.isClass3(frame) && !isJoining && isFromAccessPoint(frame)) {
            platform.counters.increment(Counter.STRANGER_FRAME);
            courier.turnAway(from, from, FrameKind.DEAUTHENTICATION, Management.CLASS_3_FROM_STRANGER);
            courier.run();
        }
        return to != address || !FrameClasses.isForAnyone(frame);
    }

    @Override
    public void onTimer() {
        long nowNanos = now();
        if (state != State.ASSOCIATED) {
            giveUp();
        } else if (nowNanos >= lossNanos()) {
            search();
        } else if (nowNanos >= acknowledgedNanos + platform.config.neighborTimeoutNanos) {
            // The access point has not heard it for so long that it has dropped it.
            giveUp();
        } else {
            courier.run();
            watch();
        }
    }

    @Override
    public void onFree() {
        if (isRequestDue) {
            isRequestDue = false;
            courier.send(state == State.AUTHENTICATING ? authentication() : request());
        } else if (state == State.ASSOCIATED) {
            keepInTouch();
        }
    }

    private void keepInTouch() {
        if (!isReportUnanswered && groups.hasNews()) {
            courier.begin(report, FrameKind.ACTION, accessPoint, accessPoint);
            VendorAction.writePrefix(report.bytes(), report.length(), CodePoints.ACTION_GROUPS);
            report.setLength(report.length() + VendorAction.PREFIX_BYTES);
            groups.write(report);
            isReportUnanswered = true;
            courier.send(report);
        } else if (now() >= signNanos) {
            courier.send(isReportUnanswered ? report : signOfLife());
        }
    }

    @Override
    public void onDone(Frame sent, boolean acknowledged) {
        if (sent.receiver() != accessPoint) {
            return;
        }
        if (state == State.ASSOCIATED && !Management.isAboutJoining(sent)) {
            if (acknowledged) {
                isReportUnanswered &= sent != report;
                onAcknowledged();
            } else {
                signNanos = now() + parts.periodNanos();
            }
            watch();
        } else if (!acknowledged && !isRequestDue && sent.kind() == requestKind()) {
            isRequestDue = ++tries < TRIES;
            if (!isRequestDue) {
                giveUp();
            }
        }
    }

    @Override
    public void onMembership() {
        courier.run();
    }

    @Override
    public void run(long nowNanos) {
        router.run(nowNanos);
    }

    @Override
    public void stop() {
        router.stop();
    }

    @Override
    public int associationId(long station) {
        return station == address && state == State.ASSOCIATED ? associationId : 0;
    }

    @Override
    public long nextHop(long destination) {
        return state == State.ASSOCIATED ? accessPoint : Address.NONE;
    }

    @Override
    public long patienceNanos(Message message) {
        return Clock.NEVER;
    }

    /** The access point sends a group's message to all its members, and so also back to its source. */
    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        if (source != address && !Address.isGroup(source)) {
            parts.listener.onDelivered(source, destination, bytes, offset, length);
        }
    }

    @Override
    public void onOutcome(Outcome outcome) {
        if (state == State.ASSOCIATED && outcome.member(0) == accessPoint && outcome.claim(0) == Claim.CONFIRMED) {
            onAcknowledged();
        }
        router.onEnded(outcome);
        parts.listener.onOutcome(outcome);
    }

    /** Members tell each other of some things, such as a leader that leaves, in action frames to their group. */
    private boolean isOfOwnBss(Frame frame, long from) {
        if (from == accessPoint) {
            return frame.type() != FrameKind.TYPE_DATA || frame.isDirectedHere();
        }
        return frame.kind() == FrameKind.ACTION && Address.isGroup(frame.receiver()) && frame.address3() == accessPoint;
    }

    private static boolean isFromAccessPoint(Frame frame) {
        return frame.type() != FrameKind.TYPE_MANAGEMENT || frame.address3() == frame.transmitter();
    }

    private void onBeacon(Frame beacon, Reception reception) {
        long from = beacon.transmitter();
        if ((Beacon.capabilities(beacon) & Beacon.CAPABILITY_ESS) == 0
                || beacon.address3() != from
                || Beacon.intervalUnits(beacon) == 0
                || !Beacon.hasOurSsid(beacon, Beacon.elementsOffset(beacon))) {
            return;
        }
        candidates.onBeacon(from, reception.rssiCentiDbm(), Beacon.intervalUnits(beacon), reception.endNanos());
        boolean hasRestarted = false;
        if (from == accessPoint) {
            hasRestarted = Beacon.timestampMicros(beacon) < stampMicros;
            stampMicros = Beacon.timestampMicros(beacon);
        }
        if (hasRestarted || state == State.SEARCHING) {
            search();
        }
    }

    private void onJoiningFrame(Frame frame, long endNanos) {
        boolean isOwn = frame.receiver() == address;
        if (isOwn) {
            parts.acknowledge(frame, endNanos);
        }
        if (frame.transmitter() != accessPoint || frame.address3() != accessPoint || !Management.isWhole(frame)) {
            return;
        }
        int kind = frame.kind();
        if (kind == FrameKind.DEAUTHENTICATION && (state == State.ASSOCIATING || state == State.ASSOCIATED)) {
            search();
        } else if (kind == FrameKind.DISASSOCIATION && state == State.ASSOCIATED) {
            enter(State.ASSOCIATING);
        } else if (isOwn && state == State.AUTHENTICATING && kind == FrameKind.AUTHENTICATION) {
            onAuthentication(frame);
        } else if (isOwn && state == State.ASSOCIATING && !isRequestDue && kind == requestKind() + 1) {
            onResponse(frame);
        }
    }

    private void onAuthentication(Frame frame) {
        if (Management.field(frame, Management.ALGORITHM) != Management.OPEN_SYSTEM
                || Management.field(frame, Management.TRANSACTION) != 2) {
            return;
        }
        if (Management.field(frame, Management.AUTHENTICATION_STATUS) == Management.SUCCESS) {
            enter(State.ASSOCIATING);
        } else {
            giveUp();
        }
    }

    private void onResponse(Frame response) {
        associationId = Management.associationId(response);
        if (Management.field(response, Management.ASSOCIATION_STATUS) != Management.SUCCESS
                || associationId == 0
                || associationId > Management.MAX_ASSOCIATION_ID) {
            giveUp();
            return;
        }
        parts.neighbors.findOrAdd(accessPoint);
        platform.rates.learn(accessPoint, response, Management.elementsOffset(response));
        enter(State.ASSOCIATED);
    }

    /** Leaves an access point alone for a while, and tries another. */
    private void giveUp() {
        if (accessPoint != Address.NONE) {
            candidates.bar(accessPoint, now() + MISSED_BEACONS * parts.periodNanos());
        }
        search();
    }

    private void search() {
        enter(State.SEARCHING);
        accessPoint = Address.NONE;
        Candidates.Candidate best = candidates.best(now());
        if (best != null) {
            accessPoint = best.address;
            platform.bssid = accessPoint;
            intervalNanos = best.intervalNanos;
            stampMicros = Long.MIN_VALUE;
            courier.welcome(accessPoint);
            enter(State.AUTHENTICATING);
        }
    }

    private void enter(State next) {
        boolean wasUp = state == State.ASSOCIATED;
        state = next;
        tries = 0;
        isRequestDue = next == State.AUTHENTICATING || next == State.ASSOCIATING;
        if (next == State.ASSOCIATED) {
            previous = accessPoint;
            isReportUnanswered = false;
            onAcknowledged();
            watch();
        } else {
            timer.set(isRequestDue ? now() + RESPONSE_NANOS : Clock.NEVER);
        }
        courier.run();
        if (wasUp || next == State.ASSOCIATED) {
            platform.counters.increment(wasUp ? Counter.ASSOCIATION_LOST : Counter.ASSOCIATION);
            router.onRoutesChanged();
            parts.listener.onLink(previous, !wasUp);
        }
    }

    private void onAcknowledged() {
        acknowledgedNanos = now();
        if (!isReportUnanswered) {
            signNanos = acknowledgedNanos + platform.config.neighborTimeoutNanos / SIGNS_OF_LIFE;
        }
    }

    /** While a sign of life is overdue, the courier is busy, and asks for it when it is free. */
    private void watch() {
        long dueNanos = Math.min(lossNanos(), acknowledgedNanos + platform.config.neighborTimeoutNanos);
        timer.set(signNanos > now() ? Math.min(dueNanos, signNanos) : dueNanos);
    }

    private long lossNanos() {
        return heardNanos + MISSED_BEACONS * intervalNanos + intervalNanos / 2;
    }

    /** The kind of frame whose answer is awaited, or -1. */
    private int requestKind() {
        if (state != State.ASSOCIATING) {
            return state == State.AUTHENTICATING ? FrameKind.AUTHENTICATION : -1;
        }
        return previous == Address.NONE ? FrameKind.ASSOCIATION_REQUEST : FrameKind.REASSOCIATION_REQUEST;
    }

    private Frame authentication() {
        Frame frame = courier.begin(FrameKind.AUTHENTICATION, accessPoint, accessPoint);
        Management.addAuthentication(frame, Management.OPEN_SYSTEM, 1, Management.SUCCESS);
        return frame;
    }

    private Frame request() {
        Frame frame = courier.begin(requestKind(), accessPoint, accessPoint);
        Management.addRequest(frame, platform.phy, previous);
        platform.rates.describe(frame);
        groups.forget();
        groups.write(frame);
        return frame;
    }

    private Frame signOfLife() {
        Frame frame = courier.begin(FrameKind.NULL, accessPoint, accessPoint);
        frame.setFlag(Frame.TO_DS, true);
        return frame;
    }

    private long now() {
        return platform.clock.nowNanos();
    }
}
