package org.rollcall.mac.air;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rollcall.hal.Entropy;
import org.rollcall.mac.Bench;
import org.rollcall.mac.Station;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.BssListener;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.multicast.plain.Plain;
import org.rollcall.mac.protocol.Protocol;

/** One station of an {@link Air}, with its script. Times are in microseconds. */
public final class Node implements Entropy, BssListener {
    private static final double LIGHT_METRES_PER_NANOSECOND = 0.299792458;
    private static final int A_SIXTEENTH = 1 << 28;

    public final StationConfig config = new StationConfig();

    /** The length of each message that was handed up. */
    public final List<Integer> delivered = new ArrayList<>();

    /** Each of those messages again, as its source and its destination, such as "b>G". */
    public final List<String> got = new ArrayList<>();

    /** Whether it is told of its neighbours and their groups. */
    public boolean isTold = true;

    /** The mode and the two thresholds, if the MAC has set its carrier sense. */
    public List<Integer> cca = List.of();

    /** The power of all that it hears, 32 dB above the receive threshold. */
    public int rssiCentiDbm = -5000;

    /** The share of its range that each draw is, unless {@link #draws} says otherwise. */
    public int usualSixteenths = 1;

    /** 0 stands for the PHY's turnaround. */
    public int leadNanos;

    /** How fast its clock runs. */
    public int driftPpm;

    final char name;

    /** The groups that it starts in, which its neighbours know of. */
    final List<Long> groups = new ArrayList<>();

    private final Air air;
    private final ArrayDeque<Integer> draws = new ArrayDeque<>();
    private Protocol protocol;
    private double eastMetres;
    private double northMetres;
    private boolean switchedOff;
    private List<Node> neighbors;
    private Antenna antenna;
    private Station station;

    Node(Air air, char name) {
        this.air = air;
        this.name = name;
        config.address = Bench.A + name - 'a';
        config.restarted = false;
        config.queueCapacity = 8;
    }

    public long address() {
        return config.address;
    }

    public Node placeAt(double eastMetres, double northMetres) {
        this.eastMetres = eastMetres;
        this.northMetres = northMetres;
        return this;
    }

    /** It is an ordinary 802.11 station. */
    public Node legacy() {
        protocol = new Plain();
        return this;
    }

    /** Its neighbours know of it, but it never starts. It can still {@link #inject} and {@link #jam}. */
    public Node switchOff() {
        switchedOff = true;
        return this;
    }

    public Node memberOf(Long... groups) {
        this.groups.clear();
        this.groups.addAll(List.of(groups));
        return this;
    }

    /** Its next draws, each from 0 to {@code bound - 1}. A backoff from a window of 15 has the bound 16. */
    public Node draws(int bound, int... values) {
        Arrays.stream(values).forEach(value -> draws.add((int) (((2L * value + 1) << 31) / bound)));
        return this;
    }

    /** A message of 100 bytes for the group. */
    public Node send(double micros) {
        return send(micros, Bench.GROUP, 100, options -> {});
    }

    public Node send(double micros, long to, int length) {
        return send(micros, to, length, options -> {});
    }

    public Node send(double micros, Consumer<SendOptions> settings) {
        return send(micros, Bench.GROUP, 100, settings);
    }

    public Node send(double micros, long to, int length, Consumer<SendOptions> settings) {
        SendOptions options = new SendOptions();
        settings.accept(options);
        return at(
                micros,
                running -> assertThat(running.send(0, to, new byte[length], 0, length, options))
                        .isEqualTo(Admission.ACCEPTED));
    }

    /** A call from the program above. */
    public Node at(double micros, Consumer<Station> call) {
        air.at(micros, () -> {
            antenna.wake();
            call.accept(station);
        });
        return this;
    }

    /** Stops the station, and starts one that remembers nothing. */
    public Node restart(double micros) {
        return at(micros, running -> {
            running.stop();
            config.restarted = true;
            boot();
        });
    }

    /** Stops it, unless it is off by then. */
    public Node stop(double micros) {
        air.at(micros, () -> {
            if (!switchedOff) {
                switchedOff = true;
                antenna.wake();
                station.stop();
            }
        });
        return this;
    }

    /** Puts a frame on the air from here, past the MAC. */
    public Node inject(double micros, Frame frame) {
        air.inject(this, micros, frame);
        return this;
    }

    /** Puts bare energy in a {@link org.rollcall.hal.Tone}'s band, past the MAC. */
    public Node jam(int band, double fromMicros, double untilMicros) {
        air.signals.add(
                new Signal(this, band, Signal.WHOLE_CHANNEL, null, 0, Air.nanos(fromMicros), Air.nanos(untilMicros)));
        return this;
    }

    public long counter(Counter counter) {
        return station.counter(counter);
    }

    @Override
    public int randomBits() {
        return draws.isEmpty() ? usualSixteenths * A_SIXTEENTH : draws.remove();
    }

    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        delivered.add(length);
        got.add(FrameText.nameOf(source) + ">" + FrameText.nameOf(destination));
    }

    @Override
    public void onLink(long peer, boolean isUp) {
        air.note(name + (isUp ? " links with " : " loses ") + FrameText.nameOf(peer));
    }

    @Override
    public void onWired(long source, long destination, byte[] bytes, int offset, int length) {
        air.note(name + " wires " + FrameText.nameOf(source) + ">" + FrameText.nameOf(destination));
    }

    /** Each member's claim or, if it failed, the reason. */
    @Override
    public void onOutcome(Outcome outcome) {
        String claims = IntStream.range(0, outcome.memberCount())
                .mapToObj(i -> FrameText.nameOf(outcome.member(i)) + " "
                        + (outcome.claim(i) == Claim.FAILED ? "failed (" + outcome.reason(i) + ")" : outcome.claim(i)))
                .collect(Collectors.joining(", "));
        air.note(name + " reports " + (claims.isEmpty() ? "no members" : claims.toLowerCase(Locale.ROOT)));
    }

    void start(List<Node> neighbors) {
        antenna = new Antenna(air, this);
        this.neighbors = neighbors;
        if (!switchedOff) {
            boot();
        }
    }

    private void boot() {
        Protocol own = protocol == null ? air.newProtocol() : protocol;
        station = config.role == StationConfig.PEER
                ? new Station(config, own, antenna, antenna, this, this)
                : Station.inBss(config, own, antenna, antenna, this, this);
        station.setPosition((int) (100 * eastMetres), (int) (100 * northMetres));
        groups.forEach(station::join);
        for (Node neighbor : isTold ? neighbors : List.<Node>of()) {
            station.addNeighbor(
                    neighbor.address(), (int) (100 * neighbor.eastMetres), (int) (100 * neighbor.northMetres));
            neighbor.groups.forEach(group -> station.setMember(neighbor.address(), group, true));
        }
    }

    Antenna antenna() {
        return antenna;
    }

    long delayNanos(Node other) {
        double east = eastMetres - other.eastMetres;
        double north = northMetres - other.northMetres;
        return Math.round(Math.sqrt(east * east + north * north) / LIGHT_METRES_PER_NANOSECOND);
    }
}
