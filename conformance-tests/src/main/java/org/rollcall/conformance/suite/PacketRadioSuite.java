package org.rollcall.conformance.suite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rollcall.conformance.kit.PacketRadioRig;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.StationConfig;

/** The kit for a packet radio. Such a radio may drop, double and delay, so a frame is sent again until it has arrived. */
public final class PacketRadioSuite {

    private static final long STEP_NANOS = 1_000_000;
    /** The tries of a frame, and the waits for silence, that fit in the rig's patience. */
    private static final int TRIES = 10;

    private static final int BODY_BYTES = 40;
    /** More than any card's queue holds. */
    private static final int FLOOD_FRAMES = 2000;

    private static final int STREAM_FRAMES = 64;

    private record Case(String rule, String statement, Consumer<PacketRadioSuite> test) {}

    private static final List<Case> CASES = List.of(
            new Case(
                    "packet-limits",
                    "The largest frame is at least 100 bytes, and a longer frame takes no less time",
                    PacketRadioSuite::limits),
            new Case(
                    "packet-frame",
                    "Data and action frames arrive as their header and slice of body, without the FCS",
                    PacketRadioSuite::frame),
            new Case(
                    "packet-address",
                    "A radio hears every other's frames for it, for a group and for all",
                    PacketRadioSuite::address),
            new Case("packet-length", "A bare header and the largest frame arrive whole", PacketRadioSuite::length),
            new Case("packet-copy", "A frame has been copied when the command returns", PacketRadioSuite::copy),
            new Case(
                    "packet-stream",
                    "Of frames that are sent as fast as the radio takes them, most arrive",
                    PacketRadioSuite::stream),
            new Case("packet-room", "After a no, the radio wakes the MAC and has room", PacketRadioSuite::room),
            new Case("packet-wake", "A wake follows the frames, before anything else happens", PacketRadioSuite::wake),
            new Case("packet-calls", "No event comes while a command runs", PacketRadioSuite::calls),
            new Case(
                    "packet-clock",
                    "The clock stands still while the MAC runs, and never goes back",
                    PacketRadioSuite::clock),
            new Case(
                    "packet-alarm",
                    "The alarm wakes the MAC, at once if its time has passed, and a new one replaces it",
                    PacketRadioSuite::alarm),
            new Case("packet-stop", "A stopped radio reports nothing", PacketRadioSuite::stop),
            new Case("packet-restart", "A stopped radio can be started again", PacketRadioSuite::restart));

    private final PacketRadioRig rig;
    private final List<PacketHost> hosts;
    private final PacketHost sender;
    private final PacketHost listener;
    private final long quietNanos;

    /** Every frame that was sent, which are all that may arrive. */
    private final List<byte[]> made = new ArrayList<>();

    private PacketRadioSuite(PacketRadioRig rig) {
        CaseFailure.unless(rig.radios() >= 2, "a rig of two radios or more", rig.radios());
        this.rig = rig;
        hosts = IntStream.range(0, rig.radios())
                .mapToObj(index -> new PacketHost(rig, index))
                .toList();
        sender = hosts.get(0);
        listener = hosts.get(1);
        quietNanos = rig.patienceNanos() / TRIES;
        hosts.forEach(PacketRadioSuite::start);
    }

    public static List<Finding> run(Supplier<? extends PacketRadioRig> rigs) {
        return CASES.stream()
                .map(each -> Finding.of(each.rule(), each.statement(), () -> {
                    try (PacketRadioRig rig = rigs.get()) {
                        each.test().accept(new PacketRadioSuite(rig));
                    }
                }))
                .toList();
    }

    private void limits() {
        int largest = sender.radio.largestFrameBytes();
        CaseFailure.unless(
                largest >= PacketRadio.SMALLEST_LIMIT_BYTES, "a largest frame of 100 bytes or more", largest);
        int shortNanos = sender.radio.sendingNanos(Frame.HEADER_BYTES, rate());
        int longNanos = sender.radio.sendingNanos(largest, rate());
        CaseFailure.unless(
                shortNanos > 0 && longNanos >= shortNanos,
                "times above 0, that do not fall from a header to the largest frame",
                List.of(shortNanos, longNanos));
    }

    private void frame() {
        carry(sender, listener, newFrame(FrameKind.DATA, sender, Address.BROADCAST, BODY_BYTES));
        carry(sender, listener, newFrame(FrameKind.ACTION, sender, Address.BROADCAST, BODY_BYTES));
    }

    private void address() {
        for (PacketHost from : hosts) {
            for (PacketHost to : hosts.stream().filter(host -> host != from).toList()) {
                for (long receiver : List.of(to.address, CodePoints.CONCEALMENT, Address.BROADCAST)) {
                    carry(from, to, newFrame(FrameKind.DATA, from, receiver, BODY_BYTES));
                }
            }
        }
    }

    private void length() {
        for (int bodyBytes : List.of(0, sender.radio.largestFrameBytes() - Frame.HEADER_BYTES)) {
            carry(sender, listener, newFrame(FrameKind.DATA, sender, Address.BROADCAST, bodyBytes));
        }
    }

    private void copy() {
        byte[] frame = newFrame(sender);
        repeatUntilHeard(listener, frame, () -> send(sender, frame, true));
    }

    private void stream() {
        // A link may lose the first frames while its ends meet, as the seal does.
        carry(sender, listener, newFrame(sender));
        List<byte[]> frames = IntStream.range(0, STREAM_FRAMES)
                .mapToObj(unused -> newFrame(sender))
                .toList();
        AtomicInteger next = new AtomicInteger();
        while (next.get() < STREAM_FRAMES) {
            awaitRoom(sender, () -> {
                do {
                    hand(sender, frames.get(next.getAndIncrement()), false);
                } while (next.get() < STREAM_FRAMES && sender.radio.canSend());
            });
        }
        Supplier<Long> arrived =
                () -> frames.stream().filter(frame -> hasHeard(listener, frame)).count();
        await(() -> 2 * arrived.get() > STREAM_FRAMES, rig.patienceNanos());
        CaseFailure.unless(2 * arrived.get() > STREAM_FRAMES, "most of " + STREAM_FRAMES + " frames", arrived.get());
    }

    private void room() {
        byte[] frame = newFrame(sender);
        AtomicInteger taken = new AtomicInteger();
        AtomicInteger wakes = new AtomicInteger();
        sender.command(() -> {
            while (taken.get() < FLOOD_FRAMES && sender.radio.canSend()) {
                hand(sender, frame, false);
                taken.incrementAndGet();
            }
            wakes.set(sender.wakes().size());
        });
        CaseFailure.showsNothingUnless(taken.get() < FLOOD_FRAMES, "it took " + FLOOD_FRAMES + " frames at once");
        // The radio is asked only after a wake, as a MAC asks it. A needless wake may bring another no.
        AtomicBoolean hasRoom = new AtomicBoolean();
        await(
                () -> {
                    if (sender.wakes().size() > wakes.get()) {
                        sender.command(() -> {
                            wakes.set(sender.wakes().size());
                            hasRoom.set(sender.radio.canSend());
                        });
                    }
                    return hasRoom.get();
                },
                rig.patienceNanos());
        CaseFailure.unless(hasRoom.get(), "a wake with room, after " + taken + " frames and a no", "none");
    }

    private void wake() {
        carry(sender, listener, newFrame(sender));
        listener.command(() -> {});
        CaseFailure.unlessEqual(0, listener.commandsBeforeWake(), "commands between a frame and its wake:");
    }

    private void calls() {
        talk();
        hosts.forEach(host -> host.command(host.radio::stop));
        CaseFailure.unlessEqual(
                0, hosts.stream().mapToInt(PacketHost::callsInCommands).sum(), "events inside commands:");
    }

    private void clock() {
        talk();
        listener.command(() -> {
            long before = listener.clock.nowNanos();
            listener.radio.canSend();
            CaseFailure.unlessEqual(before, listener.clock.nowNanos(), "one time throughout a command:");
        });
        List<Long> readings = listener.readings();
        for (int i = 1; i < readings.size(); i++) {
            CaseFailure.unless(
                    readings.get(i) >= readings.get(i - 1), "no time before " + readings.get(i - 1), readings.get(i));
        }
    }

    private void alarm() {
        expectAlarm(TRIES * rig.patienceNanos(), quietNanos / 4);
        expectAlarm(quietNanos / 8, quietNanos / 4);
        expectAlarm(TRIES * rig.patienceNanos(), -1);
    }

    private void stop() {
        carry(sender, listener, newFrame(sender));
        send(sender, newFrame(sender), false);
        AtomicInteger events = new AtomicInteger();
        listener.command(() -> {
            listener.radio.stop();
            events.set(eventsOf(listener));
        });
        for (int i = 0; i < TRIES; i++) {
            send(sender, newFrame(sender), false);
        }
        rig.advance(quietNanos);
        CaseFailure.unlessEqual(0, eventsOf(listener) - events.get(), "events after the stop:");
    }

    private void restart() {
        listener.command(listener.radio::stop);
        start(listener);
        carry(sender, listener, newFrame(sender));
        carry(listener, sender, newFrame(listener));
    }

    private static void start(PacketHost host) {
        host.command(() -> host.radio.start(host.address, host));
    }

    private static int eventsOf(PacketHost host) {
        return host.frames().size() + host.wakes().size();
    }

    /** Uses every command, with frames on their way in both directions. */
    private void talk() {
        for (int i = 0; i < TRIES; i++) {
            for (PacketHost host : hosts) {
                send(host, newFrame(host), false);
                host.command(() -> host.clock.setAlarm(host.clock.nowNanos()));
            }
        }
        carry(sender, listener, newFrame(sender));
    }

    /** Sets an alarm so long from now, and replaces it with a second. */
    private void expectAlarm(long firstNanos, long afterNanos) {
        AtomicLong due = new AtomicLong();
        AtomicInteger earlier = new AtomicInteger();
        listener.command(() -> {
            due.set(listener.clock.nowNanos() + afterNanos);
            earlier.set(listener.wakes().size());
            listener.clock.setAlarm(listener.clock.nowNanos() + firstNanos);
            listener.clock.setAlarm(due.get());
        });
        Supplier<List<Long>> wakes =
                () -> listener.wakes().stream().skip(earlier.get()).toList();
        boolean rang = await(() -> wakes.get().stream().anyMatch(wake -> wake >= due.get()), rig.patienceNanos());
        CaseFailure.unless(rang, "a wake at " + due + " ns or soon after", wakes.get());
    }

    private void carry(PacketHost from, PacketHost to, byte[] frame) {
        repeatUntilHeard(to, frame, () -> send(from, frame, false));
    }

    private void repeatUntilHeard(PacketHost to, byte[] frame, Runnable sending) {
        for (int tries = 0; tries < TRIES && !hasHeard(to, frame); tries++) {
            sending.run();
            await(() -> hasHeard(to, frame), quietNanos);
        }
        CaseFailure.unless(hasHeard(to, frame), describe(frame) + " in " + TRIES + " tries", "nothing");
    }

    /** Fails if the host has been given a frame that nobody sent. */
    private boolean hasHeard(PacketHost host, byte[] frame) {
        boolean found = false;
        for (byte[] heard : host.frames()) {
            byte[] kept = withoutRewritten(heard.clone());
            if (made.stream().noneMatch(each -> Arrays.equals(each, kept))) {
                CaseFailure.unless(false, "only what was sent, such as " + describe(frame), describe(heard));
            }
            found |= Arrays.equals(frame, kept);
        }
        return found;
    }

    private void send(PacketHost from, byte[] frame, boolean thenScribbles) {
        awaitRoom(from, () -> hand(from, frame, thenScribbles));
    }

    private void awaitRoom(PacketHost host, Runnable sending) {
        AtomicBoolean sent = new AtomicBoolean();
        await(
                () -> {
                    host.command(() -> {
                        if (host.radio.canSend()) {
                            sending.run();
                            sent.set(true);
                        }
                    });
                    return sent.get();
                },
                rig.patienceNanos());
        CaseFailure.unless(sent.get(), "room for a frame", "none");
    }

    /** Both arrays are longer than what counts of them, and the body begins inside its array. */
    private void hand(PacketHost from, byte[] frame, boolean thenScribbles) {
        byte[] header = Arrays.copyOf(frame, Frame.MAX_HEADER_BYTES);
        Arrays.fill(header, Frame.HEADER_BYTES, header.length, (byte) 0xEE);
        byte[] body = Arrays.copyOf(frame, frame.length + 1);
        from.radio.send(
                header, Frame.HEADER_BYTES, body, Frame.HEADER_BYTES, frame.length - Frame.HEADER_BYTES, rate());
        if (thenScribbles) {
            Arrays.fill(header, Frame.LONG_CONTROL_BYTES, header.length, (byte) 0xEE);
            Arrays.fill(body, (byte) 0xEE);
        }
    }

    /** Returns whether the condition came true in time. */
    private boolean await(BooleanSupplier condition, long nanos) {
        for (long waited = 0; !condition.getAsBoolean(); waited += STEP_NANOS) {
            if (waited >= nanos) {
                return false;
            }
            rig.advance(STEP_NANOS);
        }
        return true;
    }

    private Rate rate() {
        return sender.radio.phy().lowestRate();
    }

    private byte[] newFrame(PacketHost from) {
        return newFrame(FrameKind.DATA, from, Address.BROADCAST, BODY_BYTES);
    }

    /** Its body tells it from the others of a case. */
    private byte[] newFrame(int kind, PacketHost from, long receiver, int bodyBytes) {
        Frame frame = new Frame(Frame.HEADER_BYTES + bodyBytes);
        // Behind a concealment address, address 3 says whom the frame is for.
        long address3 = receiver == CodePoints.CONCEALMENT ? Address.BROADCAST : StationConfig.DEFAULT_BSSID;
        Frames.header(frame, kind, receiver, from.address, address3, 0);
        for (int i = 0; i < bodyBytes; i++) {
            frame.writeByte(Frame.HEADER_BYTES + i, i % 2 == 0 ? i / 2 + 127 : made.size() >> (i % 4 == 1 ? 0 : 8));
        }
        made.add(frame.bytes());
        return frame.bytes();
    }

    private static byte[] withoutRewritten(byte[] bytes) {
        if (bytes.length >= Frame.HEADER_BYTES) {
            Frame frame = new Frame(0).wrap(bytes, bytes.length);
            frame.setDuration(0);
            frame.setSequence(0, 0);
            frame.setFlag(Frame.RETRY | Frame.MORE_DATA, false);
        }
        return bytes;
    }

    private static String describe(byte[] frame) {
        return frame.length + " bytes that begin " + HexFormat.of().formatHex(frame, 0, Math.min(frame.length, 32));
    }
}
