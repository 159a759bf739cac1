package org.rollcall.conformance.suite;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.rollcall.conformance.rig.BareMedium;
import org.rollcall.conformance.rig.Recorder;
import org.rollcall.conformance.rig.Reports;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.host.Addresses;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.fields.Kinds;
import org.rollcall.host.node.HostPort;
import org.rollcall.host.node.StationSetup;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.SimRadio;
import org.rollcall.sim.medium.Transmission;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.StationSpec;

/**
 * The station under test, alone with an injector that can send any frame in anyone's name. It is 802.11a at 6 Mb/s, and the
 * station is in the group, with the peer as its one neighbour and fellow member. Times here are microseconds.
 */
final class TestBench {
    static final long STATION = StationSpec.defaultAddress(0);
    static final long PEER = StationSpec.defaultAddress(1);
    static final long OTHER = StationSpec.defaultAddress(2);
    static final long GROUP = Group.defaultAddress(0);

    private static final int QUEUE_CAPACITY = 4;
    private static final int INJECTOR = 1;

    /** A second injector, whose every frame arrives damaged. */
    private static final int NOISY_INJECTOR = 2;

    /** A frame from the station. */
    record Sent(double start, double end, Frame frame) {
        @Override
        public String toString() {
            return Kinds.nameOf(frame.kind()) + " to " + Addresses.format(frame.receiver()) + " with Duration "
                    + frame.duration() + " at " + start + " us";
        }
    }

    final Reports reports = new Reports();

    private final List<Sent> sent = new ArrayList<>();
    private final BareMedium air;
    private final HostPort port;
    private final Consumer<CapturedFrame> capture;
    private final boolean sends;

    private int ids;

    TestBench(StationUnderTest subject, Consumer<StationConfig> changes, Consumer<CapturedFrame> capture) {
        this.capture = capture;
        sends = !subject.receivesOnly();
        air = new BareMedium(
                3,
                new Propagation.Links(
                        List.of(new Propagation.Link(INJECTOR, 0, 0), new Propagation.Link(NOISY_INJECTOR, 0, 1))),
                subject.protocol().needs(),
                this::note);
        for (int injector : List.of(INJECTOR, NOISY_INJECTOR)) {
            SimRadio radio = air.medium().radio(injector);
            radio.start(Address.NONE, new Recorder(radio));
        }
        Fleet.Connection connection =
                subject.fleet().connect(StationUnderTest.NAME, air.medium().radio(0), reports);
        air.medium().setDriver(0, connection.driver());
        port = connection.port();
        StationConfig config = new StationConfig();
        config.address = STATION;
        config.restarted = false;
        config.queueCapacity = QUEUE_CAPACITY;
        changes.accept(config);
        air.step(0, () -> {
            port.boot(new StationSetup(
                    config,
                    subject.seed(),
                    subject.protocol().id(),
                    subject.protocol().parameters(),
                    0,
                    0));
            port.addNeighbor(PEER, 0, 0);
            port.setMember(PEER, GROUP, true);
            port.setMember(STATION, GROUP, true);
        });
        rest();
    }

    static Frame data(long to, int durationMicros, int number, String text, int flags) {
        Frame frame = Frames.header(
                new Frame(Frame.MAX_HEADER_BYTES + text.length()),
                FrameKind.DATA,
                to,
                PEER,
                StationConfig.DEFAULT_BSSID,
                number);
        frame.setDuration(durationMicros);
        frame.setFlag(flags, true);
        System.arraycopy(
                text.getBytes(StandardCharsets.ISO_8859_1), 0, frame.bytes(), frame.bodyOffset(), text.length());
        frame.setLength(frame.bodyOffset() + text.length());
        return frame;
    }

    static Frame control(int kind, long to, int durationMicros) {
        Frame frame = new Frame(Frame.LONG_CONTROL_BYTES);
        return kind == FrameKind.RTS
                ? Frames.rts(frame, to, PEER, durationMicros)
                : frame.begin(kind, durationMicros, to, Frame.SHORT_CONTROL_BYTES);
    }

    double now() {
        return (double) air.nowNanos() / 1000;
    }

    /** Has the injector send a frame after a gap, and returns when it has just ended. */
    double play(double gap, Frame frame) {
        return play(INJECTOR, gap, frame, () -> {});
    }

    /** The same, with something done while it is on the air. */
    double play(double gap, Frame frame, Runnable meanwhile) {
        return play(INJECTOR, gap, frame, meanwhile);
    }

    double playDamaged(double gap, Frame frame, Runnable meanwhile) {
        return play(NOISY_INJECTOR, gap, frame, meanwhile);
    }

    void offer(long to, int length) {
        CaseFailure.showsNothingUnless(sends, "the station only receives");
        air.step(0, () -> port.send(ids++, to, new byte[length], length, new SendOptions()));
        for (Admission refusal : reports.refusals) {
            CaseFailure.unless(
                    false,
                    "it to accept a message, with " + (ids - 1 - reports.outcomes.size()) + " of " + QUEUE_CAPACITY
                            + " places in its queue taken",
                    refusal.name().toLowerCase(Locale.ROOT)
                            + (ids == 1 ? "; if it only receives, give --receive-only" : ""));
        }
    }

    /** The frames that the station starts in this time, and any not yet taken. */
    List<Sent> listen(double micros) {
        runUntil(now() + micros);
        List<Sent> taken = List.copyOf(sent);
        sent.clear();
        return taken;
    }

    /** The station's next frame. The clock stops at its end, so that it can be answered. */
    Sent next() {
        // In steps shorter than any frame, and for longer than any backoff.
        for (double limit = now() + 50_000; sent.isEmpty() && now() < limit; ) {
            runUntil(now() + 20);
        }
        CaseFailure.unless(!sent.isEmpty(), "a frame from the station", "none in 50 ms");
        Sent first = sent.remove(0);
        runUntil(first.end());
        return first;
    }

    /** Lets whatever is under way run out. */
    void rest() {
        listen(200_000);
    }

    private double play(int injector, double gap, Frame frame, Runnable meanwhile) {
        double start = now() + gap;
        Rate rate = air.medium().radio(injector).phy().lowestRate();
        double end = start + (double) rate.airtimeNanos(frame.length() + Phy.FCS_BYTES) / 1000;
        air.step(
                injector,
                () -> air.medium()
                        .radio(injector)
                        .transmit(frame.bytes(), frame.length(), frame.bytes(), 0, 0, rate, Math.round(1000 * start)));
        runUntil(end - 10);
        meanwhile.run();
        runUntil(end);
        return end;
    }

    /** Through this instant, so that what ends at it has been heard. */
    private void runUntil(double micros) {
        air.runUntil(Math.round(1000 * micros));
        air.medium().runUntil(air.nowNanos() + 1);
    }

    private void note(Transmission frame) {
        CapturedFrame record = frame.toCaptured(air.medium().radio(0).phy());
        capture.accept(frame.sender() == NOISY_INJECTOR ? record.asDamaged() : record);
        if (frame.sender() == 0) {
            double start = (double) frame.startNanos() / 1000;
            double end = start + (double) frame.rate().airtimeNanos(frame.length() + Phy.FCS_BYTES) / 1000;
            sent.add(new Sent(
                    start,
                    end,
                    new Frame(0)
                            .wrap(
                                    Arrays.copyOf(frame.bytes(), Math.max(frame.length(), Frame.HEADER_BYTES)),
                                    frame.length())));
        }
    }
}
