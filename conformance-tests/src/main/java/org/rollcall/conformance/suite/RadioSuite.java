package org.rollcall.conformance.suite;

import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.conformance.kit.RadioRig;
import org.rollcall.conformance.rig.Recorder;
import org.rollcall.conformance.rig.Recorder.Kind;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Wake;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;

/** The HAL kit: a radio's side of the contract. Radio 0 sends, and radio 1 listens. */
public final class RadioSuite {
    /** Times may be this far off: the standard's tenth of the shortest slot, and 30 m of propagation. */
    private static final long TOLERANCE_NANOS = 1000;

    private static final long STEP_NANOS = 5_000_000;
    private static final long LISTENER = 0x0200_0000_0002L;
    private static final long STRANGER = 0x0200_0000_0009L;
    private static final byte[] BODY = HexFormat.of().parseHex("00112233445566778899");

    private record Case(String rule, String statement, Consumer<RadioSuite> test) {}

    private static final List<Case> CASES = List.of(
            new Case(
                    "hal-frame",
                    "A frame arrives as its header and slice of body, at its rate, without the FCS",
                    RadioSuite::frame),
            new Case(
                    "hal-timestamps",
                    "A frame starts when told, and both ends report its true start and end",
                    RadioSuite::timestamps),
            new Case(
                    "hal-carrier",
                    "Busy, receive start, received and idle come in order and on time",
                    RadioSuite::carrier),
            new Case("hal-late", "A frame inside the lead time is refused as late, and not sent", RadioSuite::late),
            new Case("hal-busy", "A second frame is refused as busy, and the first goes out", RadioSuite::busy),
            new Case("hal-cancel", "A cancelled frame is not sent, and frees the slot", RadioSuite::cancel),
            new Case("hal-alarm", "The alarm wakes the MAC once, and a new one replaces it", RadioSuite::alarm),
            new Case(
                    "hal-wake",
                    "A wanted event wakes the MAC at once, and others come before the next wake",
                    RadioSuite::wake),
            new Case(
                    "hal-wait",
                    "A wait ends on time, or after the lull if the medium turned busy",
                    RadioSuite::waiting),
            new Case("hal-half-duplex", "A radio that is sending receives nothing", RadioSuite::halfDuplex),
            new Case("hal-stop", "A stopped radio neither sends nor reports", RadioSuite::stop));

    private final RadioRig rig;
    private final Phy phy;
    private final Recorder sender;
    private final Recorder listener;

    /** A time well past any lead time, at which the cases begin. */
    private final long startNanos;

    private final long endNanos;

    private RadioSuite(RadioRig rig) {
        this.rig = rig;
        phy = rig.radio(0).phy();
        sender = new Recorder(rig.clock(0));
        listener = new Recorder(rig.clock(1));
        rig.command(0, () -> rig.radio(0).start(LISTENER - 1, sender));
        rig.command(1, () -> rig.radio(1).start(LISTENER, listener));
        startNanos = rig.clock(1).nowNanos() + STEP_NANOS;
        endNanos = startNanos + phy.lowestRate().airtimeNanos(Frame.SHORT_CONTROL_BYTES + 6 + Phy.FCS_BYTES);
    }

    public static List<Finding> run(Supplier<RadioRig> rigs) {
        Stream<Finding> required = CASES.stream()
                .map(each -> Finding.of(each.rule(), each.statement(), () -> {
                    try (RadioRig rig = rigs.get()) {
                        each.test().accept(new RadioSuite(rig));
                    }
                }));
        return Stream.concat(required, RadioExtrasCases.run(rigs).stream()).toList();
    }

    private void frame() {
        send(0, LISTENER, startNanos);
        settle();
        Recorder.Note frame = onlyFrame();
        CaseFailure.unlessEqual("d4000000020000000002" + "223344556677", frame.hex(), "the bytes");
        CaseFailure.unlessEqual(phy.lowestRate().kbps(), frame.rateKbps(), "the rate");
    }

    private void timestamps() {
        send(0, LISTENER, startNanos);
        settle();
        expectTimes(List.of(endNanos), sender.timesOf(Kind.TRANSMITTED), "the end of the transmission");
        expectTimes(
                List.of(startNanos, endNanos),
                List.of(onlyFrame().startNanos(), onlyFrame().nanos()),
                "the reception's start and end");
    }

    private void carrier() {
        send(0, LISTENER, startNanos);
        settle();
        List<Kind> order = listener.notes().stream()
                .map(Recorder.Note::kind)
                .filter(kind -> kind != Kind.WAKE && kind != Kind.TONE_SENSED && kind != Kind.TONE_GONE)
                .toList();
        CaseFailure.unlessEqual(List.of(Kind.BUSY, Kind.RECEIVE_START, Kind.RECEIVED, Kind.IDLE), order, "the events");
        long sensing = listener.timesOf(Kind.BUSY).get(0) - startNanos;
        CaseFailure.unless(
                sensing >= 0 && sensing <= phy.ccaNanos() + TOLERANCE_NANOS,
                "busy within " + phy.ccaNanos() + " ns",
                sensing);
        expectTimes(
                List.of(startNanos + phy.lowestRate().headerNanos()),
                listener.timesOf(Kind.RECEIVE_START),
                "receive start");
        expectTimes(List.of(endNanos), listener.timesOf(Kind.IDLE), "idle");
        expectTimes(List.of(startNanos), sender.timesOf(Kind.BUSY), "the sender's own busy");
        expectTimes(List.of(endNanos), sender.timesOf(Kind.IDLE), "the sender's own idle");
    }

    private void late() {
        rig.command(
                0,
                () -> transmit(
                        0, LISTENER, rig.clock(0).nowNanos() + rig.radio(0).leadNanos() - 1));
        rig.advance(STEP_NANOS);
        CaseFailure.unlessEqual(1, sender.timesOf(Kind.REFUSED_LATE).size(), "late refusals:");
        settle();
        expectFrames(0);
    }

    private void busy() {
        send(0, LISTENER, startNanos);
        send(0, LISTENER, startNanos + STEP_NANOS);
        settle();
        CaseFailure.unlessEqual(1, sender.timesOf(Kind.REFUSED_BUSY).size(), "busy refusals:");
        expectFrames(1);
    }

    private void cancel() {
        send(0, STRANGER, startNanos - STEP_NANOS / 2);
        rig.command(0, () -> rig.radio(0).cancel());
        send(0, LISTENER, startNanos);
        settle();
        CaseFailure.unless(
                onlyFrame().hex().startsWith("d4000000020000000002"),
                "only the second frame",
                onlyFrame().hex());
    }

    private void alarm() {
        rig.command(1, () -> rig.clock(1).setAlarm(startNanos - STEP_NANOS / 2));
        rig.command(1, () -> rig.clock(1).setAlarm(startNanos));
        expectTimes(List.of(startNanos), wakesFromNow(), "the wake");
    }

    private void wake() {
        rig.command(1, () -> rig.radio(1).wakeOn(Wake.OWN_FRAME));
        send(0, STRANGER, startNanos - STEP_NANOS / 2);
        rig.advance(3 * STEP_NANOS / 4);
        send(0, LISTENER, startNanos);
        List<Long> wakes = wakesFromNow();
        CaseFailure.unless(
                wakes.stream().anyMatch(wake -> Math.abs(wake - endNanos) <= TOLERANCE_NANOS),
                "a wake at " + endNanos,
                wakes);
        expectFrames(2);
    }

    private void waiting() {
        rig.command(1, () -> rig.radio(1).waitForChannel(startNanos - STEP_NANOS / 2, phy.difsNanos()));
        listener.notes().clear();
        rig.advance(3 * STEP_NANOS / 4);
        expectTimes(List.of(startNanos - STEP_NANOS / 2), listener.timesOf(Kind.WAKE), "the wake on an idle medium");
        rig.command(1, () -> rig.radio(1).waitForChannel(startNanos + STEP_NANOS, phy.difsNanos()));
        send(0, STRANGER, startNanos);
        // A radio may wake the MAC for events that it cannot hold back, but not later than the lull.
        List<Long> wakes = wakesFromNow().stream()
                .filter(wake -> wake > endNanos + TOLERANCE_NANOS)
                .toList();
        expectTimes(List.of(endNanos + phy.difsNanos()), wakes, "the wake after the lull");
    }

    private void halfDuplex() {
        send(0, LISTENER, startNanos);
        send(1, STRANGER, startNanos + phy.lowestRate().headerNanos() + phy.ccaNanos());
        settle();
        expectFrames(0);
        CaseFailure.unlessEqual(
                listener.timesOf(Kind.RECEIVE_START).size(),
                listener.timesOf(Kind.DAMAGED).size(),
                "an end for each reception:");
        CaseFailure.unlessEqual(List.of(), sender.timesOf(Kind.RECEIVED), "frames at the first sender");
    }

    private void stop() {
        send(1, STRANGER, startNanos - STEP_NANOS / 2);
        rig.command(1, () -> rig.radio(1).stop());
        listener.notes().clear();
        send(0, LISTENER, startNanos);
        settle();
        CaseFailure.unlessEqual(List.of(), sender.timesOf(Kind.RECEIVED), "frames from the stopped radio");
        CaseFailure.unlessEqual(List.of(), listener.notes(), "its events");
    }

    private void send(int radio, long receiver, long atNanos) {
        rig.command(radio, () -> transmit(radio, receiver, atNanos));
    }

    private void transmit(int radio, long receiver, long atNanos) {
        Frame header = Frames.ack(new Frame(Frame.MAX_HEADER_BYTES), receiver, 0);
        rig.radio(radio).transmit(header.bytes(), header.length(), BODY, 2, 6, phy.lowestRate(), atNanos);
    }

    private List<Long> wakesFromNow() {
        int before = listener.timesOf(Kind.WAKE).size();
        rig.advance(3 * STEP_NANOS);
        return listener.timesOf(Kind.WAKE).stream().skip(before).toList();
    }

    /** Lets everything happen, and fetches the events that were held back. */
    private void settle() {
        rig.advance(3 * STEP_NANOS);
        rig.command(0, () -> {});
        rig.command(1, () -> {});
    }

    private Recorder.Note onlyFrame() {
        expectFrames(1);
        return listener.notes().stream()
                .filter(note -> note.kind() == Kind.RECEIVED)
                .findFirst()
                .orElseThrow();
    }

    private void expectFrames(int count) {
        CaseFailure.unlessEqual(count, listener.timesOf(Kind.RECEIVED).size(), "frames received:");
    }

    static void expectTimes(List<Long> expected, List<Long> found, String what) {
        boolean near = expected.size() == found.size()
                && IntStream.range(0, found.size())
                        .allMatch(i -> Math.abs(found.get(i) - expected.get(i)) <= TOLERANCE_NANOS);
        CaseFailure.unless(near, what + " at " + expected + " ns", found);
    }
}
