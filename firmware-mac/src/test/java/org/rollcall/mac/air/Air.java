package org.rollcall.mac.air;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.hal.Tone;
import org.rollcall.mac.Bench;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Protocol;

/**
 * A few real stations on an exact little medium, for tests of whole exchanges. {@link #run} returns all that happened as
 * a timeline, so a test that compares it asserts the silences too.
 *
 * <p>Unless a test says otherwise: all are at one point, on 802.11a at 6 Mb/s, where SIFS is 16 us, a slot 9 and DIFS 34.
 * They allow for a round trip of 6.7 us. Station a is in no group, and the others are in G. A message has 100 bytes, and
 * its frame lasts 196 us. Every draw is a sixteenth of its range, so a backoff is one slot, and doubles with the window.
 *
 * <p>"34-86 a RTS>b 272" says that from 34 to 86 us, a sent b an RTS with a Duration of 272.
 */
public final class Air {
    /** No test needs so many, so a MAC that never comes to rest fails quickly. */
    private static final int MOST_INSTANTS = 20_000;

    /** Longer than any delay, and than any frame on a subchannel. */
    private static final long KEPT_NANOS = 2_000_000;

    private static final List<String> TONES = List.of("busy tone", "feedback tone", "pulse");

    public Phy phy = Phy.of(Standard.DOT11A);

    /** Every frame so far. */
    public final List<Frame> sent = new ArrayList<>();

    final List<Signal> signals = new ArrayList<>();
    long nowNanos = -1;

    private final ProtocolDescriptor descriptor;
    private final int[] values;
    private final TreeMap<Character, Node> nodes = new TreeMap<>();
    private final TreeMap<Long, List<Runnable>> script = new TreeMap<>();
    private final Set<String> hiddenPairs = new HashSet<>();
    private final Set<String> damaged = new HashSet<>();
    private final Set<String> missed = new HashSet<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private final List<Supplier<String>> timeline = new ArrayList<>();

    /** Station a, and this many members from b on. */
    public Air(ProtocolDescriptor descriptor, int members) {
        this.descriptor = descriptor;
        values = descriptor.parameters().stream()
                .mapToInt(Parameter::defaultValue)
                .toArray();
        node('a');
        for (int member = 0; member < members; member++) {
            node((char) ('b' + member)).memberOf(Bench.GROUP);
        }
    }

    /** A station by its name. One that is new is in no group. */
    public Node node(char name) {
        return nodes.computeIfAbsent(name, key -> new Node(this, name));
    }

    public List<Node> nodes() {
        return List.copyOf(nodes.values());
    }

    /** Sets a parameter of the protocol. */
    public Air with(String parameter, int value) {
        values[descriptor.parameters().stream().map(Parameter::name).toList().indexOf(parameter)] = value;
        return this;
    }

    /** The two stations of each pair, such as "ac", cannot hear each other. */
    public Air hide(String... pairs) {
        for (String pair : pairs) {
            hiddenPairs.add(pair);
            hiddenPairs.add(new StringBuilder(pair).reverse().toString());
        }
        return this;
    }

    /** These receptions end in a bad FCS. "c DATA 2" is the second data frame on the air, as c receives it. "c A-MPDU 1.3" is the third subframe of the first aggregate; leave one of them good. */
    public Air damage(String... receptions) {
        damaged.addAll(List.of(receptions));
        return this;
    }

    /** As {@link #damage}, but the station does not even sense the frame. */
    public Air miss(String... receptions) {
        missed.addAll(List.of(receptions));
        return this;
    }

    /** From 0 to 44 us, a station z that only this one hears sends a CTS, which sets its NAV until a time. */
    public Air setNav(char name, int untilMicros) {
        Node hidden = node('z').switchOff();
        nodes.keySet().stream().filter(other -> other != name).forEach(other -> hide("z" + other));
        hidden.inject(0, Bench.cts(hidden.address() - 1, untilMicros - 44));
        return this;
    }

    /** Runs until nothing more can happen, and returns the timeline. */
    public String run() {
        for (Node node : nodes.values()) {
            nowNanos = 0;
            node.start(nodes.values().stream()
                    .filter(other -> inRange(node, other))
                    .toList());
        }
        for (int instant = 0; nowNanos != Clock.NEVER; instant++) {
            assertThat(instant).as("instants").isLessThan(MOST_INSTANTS);
            signals.removeIf(signal -> signal.endNanos < nowNanos - KEPT_NANOS);
            signals.stream().filter(signal -> signal.startNanos == nowNanos).forEach(this::record);
            nodes.values().forEach(node -> node.antenna().observe());
            script.getOrDefault(nowNanos, List.of()).forEach(Runnable::run);
            script.remove(nowNanos);
            settle();
        }
        return timeline.stream().map(line -> line.get() + "\n").collect(Collectors.joining());
    }

    /** Runs, and returns only the lines that hold a match of this regular expression. */
    public String run(String wanted) {
        return run().lines()
                .filter(line -> line.matches(".*(" + wanted + ").*"))
                .map(line -> line + "\n")
                .collect(Collectors.joining());
    }

    static long nanos(double micros) {
        return Math.round(micros * 1000);
    }

    Protocol newProtocol() {
        return descriptor.create(values);
    }

    void at(double micros, Runnable action) {
        script.computeIfAbsent(nanos(micros), key -> new ArrayList<>()).add(action);
    }

    void inject(Node sender, double micros, Frame frame) {
        int rateKbps = phy.lowestRateKbps();
        long endNanos = nanos(micros) + phy.airtimeNanos(frame.length() + Phy.FCS_BYTES, rateKbps);
        signals.add(new Signal(sender, Tone.DATA, Signal.WHOLE_CHANNEL, frame, rateKbps, nanos(micros), endNanos));
    }

    void note(String text) {
        String line = micros(nowNanos) + " " + text;
        timeline.add(() -> line);
    }

    boolean reaches(Signal signal, Node listener) {
        return inRange(signal.sender, listener)
                && (missed.isEmpty() || !missed.contains(listener.name + " " + signal.label));
    }

    boolean damages(Signal signal, Node listener) {
        return damaged.contains(listener.name + " " + signal.label);
    }

    boolean damagesSubframe(Signal signal, int index, Node listener) {
        return damaged.contains(listener.name + " " + signal.label + "." + (index + 1));
    }

    private boolean inRange(Node one, Node other) {
        return one != other && (hiddenPairs.isEmpty() || !hiddenPairs.contains("" + one.name + other.name));
    }

    /** Serves the alarms and waits that are due already, and then moves on to the next instant. */
    private void settle() {
        for (int wakes = 0; nextNanos() <= nowNanos; wakes++) {
            assertThat(wakes).as("wakes at one instant").isLessThan(MOST_INSTANTS);
            nodes.values().stream()
                    .map(Node::antenna)
                    .filter(antenna -> antenna.nextNanos() <= nowNanos)
                    .forEach(Antenna::wake);
        }
        nowNanos = nextNanos();
    }

    private long nextNanos() {
        long next = script.isEmpty() ? Clock.NEVER : script.firstKey();
        for (Node node : nodes.values()) {
            next = Math.min(next, node.antenna().nextNanos());
        }
        for (Signal signal : signals) {
            next = signal.startNanos > nowNanos ? Math.min(next, signal.startNanos) : next;
        }
        return next;
    }

    /** A tone's end may still move, so its line is written last. */
    private void record(Signal signal) {
        String kind = signal.frame == null
                ? TONES.get(signal.band)
                : signal.subframes.isEmpty() ? FrameText.kindOf(signal.frame) : "A-MPDU";
        String subchannel = signal.subchannel == Signal.WHOLE_CHANNEL ? "" : " on " + signal.subchannel;
        String text = signal.frame == null
                ? kind
                : signal.subframes.isEmpty() ? FrameText.of(signal.frame) + subchannel : FrameText.of(signal.subframes);
        if (!signal.subframes.isEmpty()) {
            sent.addAll(signal.subframes);
        } else if (signal.frame != null) {
            sent.add(signal.frame);
        }
        signal.label = kind + " " + counts.merge(kind, 1, Integer::sum);
        timeline.add(() ->
                micros(signal.startNanos) + "-" + micros(signal.endNanos) + " " + signal.sender.name + " " + text);
    }

    private static String micros(long nanos) {
        return nanos == Clock.NEVER
                ? "never"
                : BigDecimal.valueOf(nanos, 3).stripTrailingZeros().toPlainString();
    }
}
