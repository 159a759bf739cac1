package org.rollcall.mac;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Entropy;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Refusal;
import org.rollcall.hal.Standard;
import org.rollcall.hal.Wake;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.multicast.plain.Plain;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/**
 * One station on a scripted radio, which holds events back as the HAL allows. Unless a test says otherwise it is
 * station A on 802.11a at 6 Mb/s. Times are in microseconds, and backoff draws are 0 once the script runs out.
 */
public final class Bench implements Radio, Clock, Entropy, StationListener {
    public static final long A = 0x020000000001L;
    public static final long B = 0x020000000002L;
    public static final long C = 0x020000000003L;
    public static final long D = 0x020000000004L;
    public static final long GROUP = 0x035243000001L;

    /** A frame that the station put on the air. */
    public record Sent(long startNanos, long endNanos, Frame frame) {
        public double start() {
            return startNanos / 1000.0;
        }

        public double end() {
            return endNanos / 1000.0;
        }

        /** Such as "34 RTS B 300": start, kind, receiver and Duration, then number, fragment and flags if any. */
        @Override
        public String toString() {
            String text = format(startNanos) + " " + KINDS.get(frame.kind()) + " " + nameOf(frame.receiver()) + " "
                    + frame.duration();
            if (frame.hasSequenceControl()) {
                text += " #" + frame.sequenceNumber()
                        + (frame.fragmentNumber() > 0 ? "." + frame.fragmentNumber() : "");
            }
            return text
                    + (frame.hasFlag(Frame.MORE_FRAGMENTS) ? " more" : "")
                    + (frame.hasFlag(Frame.RETRY) ? " retry" : "");
        }
    }

    private static final Map<Integer, String> KINDS = Map.of(
            FrameKind.RTS, "RTS",
            FrameKind.CTS, "CTS",
            FrameKind.ACK, "ACK",
            FrameKind.DATA, "DATA",
            FrameKind.ACTION, "RESET",
            CodePoints.RAK, "RAK");

    private record Step(long nanos, long order, Runnable action) {}

    public final StationConfig config = new StationConfig();
    public final List<Sent> sent = new ArrayList<>();
    public final List<String> delivered = new ArrayList<>();
    public final List<String> outcomes = new ArrayList<>();

    public Phy phy = Phy.of(Standard.DOT11A);
    public Protocol protocol = new Plain();
    public Consumer<Sent> peers = frame -> {};
    public Runnable afterOutcome = () -> {};
    public int refusalsToCome;

    /** How much later than its airtime says the radio reports the end of a frame, as by a fast clock. */
    public long stretchNanos;

    /** So many frames are taken, and never heard of again. */
    public int lossesToCome;

    private final PriorityQueue<Step> steps =
            new PriorityQueue<>(Comparator.comparingLong(Step::nanos).thenComparingLong(Step::order));
    private final List<Runnable> heldBack = new ArrayList<>();
    private final ArrayDeque<Integer> draws = new ArrayDeque<>();

    private Station station;
    private RadioListener listener;
    private long now;
    private long order;
    private int mask;
    private boolean mustWake;
    private int carriers;
    private long idleSince;
    private long alarm = NEVER;
    private long waitNotBefore;
    private long waitIdle = -1;
    private Sent armed;

    public Bench() {
        config.address = A;
        config.restarted = false;
    }

    public Station station() {
        if (station == null) {
            station = new Station(config, protocol, this, this, this, this);
            station.setPosition(0, 0);
        }
        return station;
    }

    /** Starts the station, and returns its core as the protocol sees it. */
    public Mac mac() {
        Protocol inner = protocol;
        List<Mac> cores = new ArrayList<>();
        protocol = new Protocol() {
            @Override
            public Sender sender(Mac core) {
                cores.add(core);
                return inner.sender(core);
            }

            @Override
            public Member member(Mac core) {
                return inner.member(core);
            }
        };
        station();
        return cores.get(0);
    }

    // The script.

    /** Backoffs to come, each as it would be drawn from a window of this size. */
    public Bench draws(int window, int... slots) {
        Arrays.stream(slots).forEach(count -> draws.add((int) (((long) count << 32) / (window + 1))));
        return this;
    }

    /** The next backoffs fill their window, and so show its size. */
    public Bench drawsHighest(int count) {
        draws.addAll(Collections.nCopies(count, -1));
        return this;
    }

    public Bench at(double micros, Runnable action) {
        steps.add(new Step(Math.round(micros * 1000), order++, action));
        return this;
    }

    public Bench send(double micros, long to, int length) {
        return send(micros, to, length, new SendOptions());
    }

    public Bench send(double micros, long to, int length, SendOptions options) {
        return at(micros, () -> {
            wake();
            assertThat(station().send(0, to, new byte[length], 0, length, options))
                    .isEqualTo(Admission.ACCEPTED);
        });
    }

    /** Neighbours in the group, at the station's own position. */
    public Bench members(long... addresses) {
        for (long address : addresses) {
            station().addNeighbor(address, 0, 0);
            station().setMember(address, GROUP, true);
        }
        return this;
    }

    /** Any event of the radio's, which wakes the station. */
    public Bench raise(double micros, Consumer<RadioListener> call) {
        return at(micros, () -> {
            heldBack.add(() -> call.accept(listener));
            mustWake = true;
        });
    }

    /** Energy that is sensed from one time to another. */
    public Bench busy(double from, double to) {
        return at(from, this::carrierOn).at(to, this::carrierOff);
    }

    public Bench hear(double start, Frame frame) {
        int rate = config.controlRateKbps == 0 ? phy.lowestRateKbps() : config.controlRateKbps;
        long startNanos = Math.round(start * 1000);
        long endNanos = startNanos + phy.airtimeNanos(frame.length() + 4, rate);
        long receiver = frame.length() < 10 ? D : frame.receiver();
        int bit = receiver == config.address
                ? Wake.OWN_FRAME
                : Address.isGroup(receiver) ? Wake.GROUP_FRAME : Wake.OTHER_FRAME;
        return reception(
                start,
                endNanos / 1000.0,
                phy.headerNanos(rate),
                () -> event(
                        bit, () -> listener.onReceived(frame.bytes(), frame.length(), rate, 0, startNanos, endNanos)));
    }

    public Bench hearDamaged(double start, double end) {
        return reception(
                start,
                end,
                phy.headerNanos(phy.lowestRateKbps()),
                () -> event(
                        Wake.DAMAGED, () -> listener.onDamaged(0, Math.round(start * 1000), Math.round(end * 1000))));
    }

    /** Answers a frame as an ordinary station would: an RTS with a CTS, and anything else with an ACK. */
    public void answer(Sent request, double extraDelay) {
        int rate = config.controlRateKbps == 0 ? phy.lowestRateKbps() : config.controlRateKbps;
        int duration = Math.max(0, request.frame().duration() - (phy.sifsNanos() + phy.airtimeNanos(14, rate)) / 1000);
        Frame reply = request.frame().kind() == FrameKind.RTS ? cts(A, duration) : ack(A, duration);
        hear(request.end() + phy.sifsNanos() / 1000.0 + extraDelay, reply);
    }

    /** Peers answer the frames for a single station that pass this test. */
    public Bench answering(Predicate<Sent> which) {
        peers = frame -> {
            boolean isReply =
                    frame.frame().kind() == FrameKind.ACK || frame.frame().kind() == FrameKind.CTS;
            if (!isReply && !Address.isGroup(frame.frame().receiver()) && which.test(frame)) {
                answer(frame, 0);
            }
        };
        return this;
    }

    /** Runs until nothing more can happen, and returns all that was sent. */
    public List<String> run() {
        station();
        while (true) {
            long due = Math.min(alarm, waitEnd());
            if (!steps.isEmpty() && steps.peek().nanos() <= due) {
                now = steps.peek().nanos();
                while (!steps.isEmpty() && steps.peek().nanos() == now) {
                    steps.remove().action().run();
                }
            } else if (due == NEVER) {
                return sent.stream().map(Sent::toString).toList();
            } else {
                now = Math.max(now, due);
                mustWake = true;
            }
            if (mustWake) {
                wake();
            }
        }
    }

    // Frames to hear.

    public static Frame rts(long to, long from, int duration) {
        return Frames.rts(new Frame(16), to, from, duration);
    }

    public static Frame cts(long to, int duration) {
        return Frames.cts(new Frame(10), to, duration);
    }

    public static Frame ack(long to, int duration) {
        return Frames.ack(new Frame(10), to, duration);
    }

    /** From B. */
    public static Frame rak(long to, int duration) {
        return rak(to, B, duration);
    }

    public static Frame rak(long to, long from, int duration) {
        Frame rak = Frames.rak(new Frame(10), to, duration);
        rak.setFlag(Frames.rakTag(from), true);
        return rak;
    }

    /** With a body of up to 2 bytes it lasts 64 us, and with up to 5, 68. */
    public static Frame data(long to, long from, int duration, int number, String body, int... flags) {
        Frame frame = Frames.header(
                new Frame(24 + body.length()), FrameKind.DATA, to, from, StationConfig.DEFAULT_BSSID, number);
        frame.setDuration(duration);
        Arrays.stream(flags).forEach(flag -> frame.setFlag(flag, true));
        System.arraycopy(body.getBytes(StandardCharsets.US_ASCII), 0, frame.bytes(), 24, body.length());
        frame.setLength(24 + body.length());
        return frame;
    }

    /** It lasts 68 us. */
    public static Frame sequenceReset(long to, long from) {
        Frame frame = Frames.header(new Frame(29), FrameKind.ACTION, to, from, StationConfig.DEFAULT_BSSID, 0);
        System.arraycopy(HexFormat.of().parseHex("7f3aa3f801"), 0, frame.bytes(), 24, 5);
        frame.setDuration(60);
        frame.setLength(29);
        return frame;
    }

    // The HAL.

    @Override
    public Phy phy() {
        return phy;
    }

    @Override
    public void start(long address, RadioListener listener) {
        this.listener = listener;
    }

    @Override
    public void stop() {
        steps.clear();
        waitIdle = -1;
    }

    @Override
    public void transmit(byte[] header, int headerLength, byte[] body, int offset, int length, int rate, long start) {
        assertThat(armed).as("a frame that is already armed").isNull();
        assertThat(start).as("the start of a frame").isGreaterThanOrEqualTo(now + leadNanos());
        if (lossesToCome > 0) {
            lossesToCome--;
            return;
        }
        if (refusalsToCome > 0) {
            refusalsToCome--;
            at((now + 1) / 1000.0, () -> event(-1, () -> listener.onRefused(Refusal.LATE)));
            return;
        }
        byte[] bytes = Arrays.copyOf(header, headerLength + length);
        System.arraycopy(body, offset, bytes, headerLength, length);
        Sent frame = new Sent(
                start,
                start + phy.airtimeNanos(bytes.length + 4, rate) + stretchNanos,
                new Frame(0).wrap(bytes, bytes.length));
        armed = frame;
        at(frame.start(), () -> {
            if (frame.equals(armed)) {
                goOnAir(frame);
            }
        });
    }

    @Override
    public void cancel() {
        armed = null;
    }

    @Override
    public void wakeOn(int events) {
        mask = events;
    }

    @Override
    public void waitForChannel(long notBeforeNanos, int idleNanos) {
        waitNotBefore = carriers > 0 ? 0 : notBeforeNanos;
        waitIdle = idleNanos;
    }

    @Override
    public void stopWaiting() {
        waitIdle = -1;
    }

    @Override
    public long nowNanos() {
        return now;
    }

    @Override
    public void setAlarm(long atNanos) {
        alarm = atNanos;
    }

    @Override
    public int randomBits() {
        return draws.isEmpty() ? 0 : draws.remove();
    }

    // The program above.

    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        delivered.add(nameOf(source) + ">" + nameOf(destination) + " "
                + new String(bytes, offset, length, StandardCharsets.US_ASCII));
    }

    /** Such as "1500: B confirmed, C retries": the time, and each member's claim or, if it failed, the reason. */
    @Override
    public void onOutcome(Outcome outcome) {
        outcomes.add(format(now) + ": "
                + IntStream.range(0, outcome.memberCount())
                        .mapToObj(i -> nameOf(outcome.member(i)) + " "
                                + (outcome.claim(i) == Claim.FAILED ? outcome.reason(i) : outcome.claim(i))
                                        .name()
                                        .toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(", ")));
        afterOutcome.run();
    }

    private void goOnAir(Sent frame) {
        carrierOn();
        sent.add(frame);
        at(frame.end(), () -> {
            armed = null;
            event(Wake.TRANSMITTED, () -> listener.onTransmitted(frame.endNanos()));
            carrierOff();
        });
        peers.accept(frame);
    }

    private Bench reception(double start, double end, int headerNanos, Runnable atEnd) {
        long headerEnd = Math.round(start * 1000) + headerNanos;
        return at(headerEnd / 1000.0, () -> event(Wake.RECEIVE_START, () -> listener.onReceiveStart(headerEnd)))
                .at(end, atEnd)
                .busy(start + phy.ccaNanos() / 1000.0, end);
    }

    private void carrierOn() {
        long nanos = now;
        if (carriers++ == 0) {
            waitNotBefore = 0;
            event(Wake.BUSY, () -> listener.onBusy(nanos));
        }
    }

    private void carrierOff() {
        long nanos = now;
        if (--carriers == 0) {
            idleSince = nanos;
            event(Wake.IDLE, () -> listener.onIdle(nanos));
        }
    }

    private void event(int bit, Runnable call) {
        heldBack.add(call);
        mustWake |= (mask & bit) != 0;
    }

    private long waitEnd() {
        return waitIdle < 0 || carriers > 0 || armed != null ? NEVER : Math.max(waitNotBefore, idleSince + waitIdle);
    }

    private void wake() {
        mustWake = false;
        if (waitEnd() <= now) {
            waitIdle = -1;
        }
        heldBack.forEach(Runnable::run);
        heldBack.clear();
        listener.onWake();
    }

    private static String nameOf(long address) {
        if (Address.isGroup(address)) {
            return address == GROUP ? "G" : "all";
        }
        return address >= A && address - A < 26
                ? Character.toString('A' + (int) (address - A))
                : Long.toHexString(address);
    }

    private static String format(long nanos) {
        return BigDecimal.valueOf(nanos, 3).stripTrailingZeros().toPlainString();
    }
}
