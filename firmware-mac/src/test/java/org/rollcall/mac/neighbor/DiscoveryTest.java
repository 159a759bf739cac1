package org.rollcall.mac.neighbor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.rts;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Clock;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.support.TimedPlatform;

/** Station B learns from beacons, with a timeout of 1,000 ns. */
class DiscoveryTest implements Clock {
    private static final int WHOLE_LIST = Presence.FROM_LOWEST | Presence.TO_HIGHEST;

    private final Bench bench = new Bench();
    private TimedPlatform platform;
    private Neighbors neighbors;
    private Discovery discovery;
    private long now;

    @BeforeEach
    void start() {
        bench.config.address = B;
        bench.config.neighborTimeoutNanos = 1000;
        bench.config.maxNeighbors = 64;
        platform = new TimedPlatform(bench.config, bench, this, bench);
        neighbors = new Neighbors(bench.config, platform.counters);
        discovery = new Discovery(platform, neighbors);
    }

    @Test
    void aNeighbourLastsFromItsBeaconUntilItHasBeenSilentForTheTimeout() {
        hear(50, rts(B, D, 0));
        assertThat(inRangeAt(50)).isEmpty();
        hear(100, beacon(D));
        hear(200, beacon(C));
        hear(300, beacon(A));
        hear(600, rts(A, D, 0));
        neighbors.find(A).onAnswer(700);
        assertThat(inRangeAt(1199)).containsExactly(D, C, A);
        assertThat(inRangeAt(1200)).containsExactly(D, A);
        assertThat(platform.timers.earliestNanos()).isEqualTo(1600);
        assertThat(inRangeAt(1600)).containsExactly(A);
        assertThat(inRangeAt(1700)).isEmpty();
        assertThat(platform.timers.earliestNanos()).isEqualTo(NEVER);
        hear(2000, beacon(C));
        assertThat(inRangeAt(2999)).containsExactly(C);
        assertThat(inRangeAt(3000)).isEmpty();
        assertThat(platform.counters.get(Counter.NEIGHBOR_LEARNT)).isEqualTo(4);
        assertThat(platform.counters.get(Counter.NEIGHBOR_LOST)).isEqualTo(4);
    }

    @Test
    void nothingIsLearntFromAnotherNetworkAGroupOrItsOwnAddress() {
        Frame foreign = beacon(C);
        foreign.setAddress3(D);
        for (Frame frame : List.of(foreign, beacon(GROUP), beacon(B))) {
            hear(0, frame);
        }
        assertThat(inRangeAt(0)).isEmpty();
    }

    /** The list's addresses are given as offsets from B's own. */
    @ParameterizedTest
    @CsvSource({
        "3, '', true",
        "3, -1 0 1, false",
        "0, -1 1, true",
        "0, '', false",
        "1, '', false",
        "2, '', false",
        "1, 1 2, true",
        "1, -2 -1, false",
        "2, -2 -1, true",
        "2, 1 2, false"
    })
    void aListThatSpansOurAddressAndLacksItShowsDeafnessAfterTheTimeout(int flags, String offsets, boolean deaf) {
        long[] listed = Arrays.stream(offsets.split(" ", -1))
                .filter(word -> !word.isEmpty())
                .mapToLong(word -> B + Long.parseLong(word))
                .toArray();
        Frame beacon = with(beacon(D), CodePoints.ELEMENT_HEARD, flags, listed);
        hear(100, beacon);
        hear(1099, beacon);
        assertThat(inRangeAt(1099)).containsExactly(D);
        hear(1100, beacon);
        assertThat(inRangeAt(1100).isEmpty()).isEqualTo(deaf);
        hear(1200, with(beacon(D), CodePoints.ELEMENT_HEARD, WHOLE_LIST, B));
        assertThat(inRangeAt(1200)).containsExactly(D);
    }

    @Test
    void eachBeaconReplacesThePositionAndAllTheGroups() {
        neighbors.setPosition(0, 0);
        Frame beacon = opening(C);
        int station = Presence.begin(beacon, CodePoints.ELEMENT_STATION, Presence.LOCATED);
        Presence.addCoordinate(beacon, station, -70_000);
        Presence.addCoordinate(beacon, station, 0x01020304);
        assertThat(HexFormat.of().formatHex(beacon.bytes(), station, beacon.length()))
                .isEqualTo("dd0d3aa3f80101" + "90eefeff" + "04030201");
        hear(0, with(with(beacon, CodePoints.ELEMENT_GROUPS, 0, GROUP, D), CodePoints.ELEMENT_GROUPS, 0, GROUP + 1));
        assertThat(neighbors.offsetCentimetres(neighbors.find(C), 0)).isEqualTo(-70_000);
        assertThat(neighbors.offsetCentimetres(neighbors.find(C), 1)).isEqualTo(0x01020304);
        assertThat(NeighborsTest.members(neighbors, GROUP)).containsExactly(C);
        hear(1, with(beacon(C), CodePoints.ELEMENT_GROUPS, 0, GROUP + 1));
        assertThat(NeighborsTest.members(neighbors, GROUP)).isEmpty();
        assertThat(NeighborsTest.members(neighbors, GROUP + 1)).containsExactly(C);
    }

    @Test
    void aLongListTakesTurnsInRisingOrderAndRepeatsTheAddressAtTheSeam() {
        IntStream.range(0, 50).forEach(i -> hear(0, beacon(C + i * 7 % 50)));
        assertThat(listFrom(0, Presence.FROM_LOWEST, C, C + 39)).isEqualTo(C + 39);
        assertThat(listFrom(C + 39, Presence.TO_HIGHEST, C + 39, C + 49)).isZero();
        assertThat(listFrom(C + 50, Presence.FROM_LOWEST, C, C + 39)).isEqualTo(C + 39);
    }

    /** With the highest draws, each wait is a quarter of the interval, less one part in 4,096 of that. */
    @Test
    void beaconsComeAtMostAnIntervalApartAndSoonerAfterAJoin() {
        Bench station = new Bench();
        station.config.beaconIntervalNanos = 16_384_000;
        station.drawsHighest(2).at(20_000, () -> station.station().join(GROUP));
        station.at(40_000, () -> station.station().stop()).run();
        int lead = station.leadNanos();
        assertThat(station.sent)
                .extracting(Bench.Sent::startNanos)
                .containsExactly(
                        4_095_000L + lead, 16_384_000L + 2L * lead, 20_000_000L + lead, 36_384_000L + 2L * lead);
        assertThat(station.sent)
                .extracting(sent -> sent.frame().sequenceNumber())
                .containsExactly(0, 1, 2, 3);
        assertThat(station.station().counter(Counter.BEACON_SENT)).isEqualTo(4);
    }

    @Test
    void theFullestBeaconFitsAndReadsBack() {
        Bench station = new Bench();
        station.config.beaconIntervalNanos = 1_000_000_000;
        station.config.maxGroups = 81;
        station.config.maxNeighbors = 40;
        station.at(0, () -> station.station().setPosition(12, -34));
        IntStream.range(0, 40).forEach(i -> station.hear(2000 + 200 * i, beacon(B + i)));
        station.at(
                20_000,
                () -> LongStream.range(0, 81).forEach(i -> station.station().join(GROUP + i)));
        station.at(1_500_000, () -> station.station().stop()).run();
        Frame fullest = station.sent.get(station.sent.size() - 1).frame();
        // Five elements, a position and 121 addresses. 802.11a has no extended rates, which take 6 bytes.
        assertThat(fullest.length()).isEqualTo(Beacon.OPENING_BYTES - 6 + 5 * 7 + 8 + 121 * 6);
        assertThat(Presence.bytes(81, 40)).isEqualTo(5 * 7 + 121 * 6);

        neighbors.setPosition(0, 0);
        neighbors.slotOf(GROUP + 80);
        hear(0, fullest);
        assertThat(NeighborsTest.members(neighbors, GROUP + 80)).containsExactly(A);
        assertThat(neighbors.offsetCentimetres(neighbors.find(A), 0)).isEqualTo(12);
        assertThat(neighbors.offsetCentimetres(neighbors.find(A), 1)).isEqualTo(-34);
    }

    @Override
    public long nowNanos() {
        return now;
    }

    @Override
    public void setAlarm(long atNanos) {}

    private long listFrom(long from, int flags, long first, long last) {
        Frame written = opening(B);
        long next = discovery.writeHeard(written, from);
        long[] addresses = LongStream.rangeClosed(first, last).toArray();
        assertThat(written.bytes())
                .isEqualTo(with(opening(B), CodePoints.ELEMENT_HEARD, flags, addresses)
                        .bytes());
        return next;
    }

    private void hear(long nanos, Frame frame) {
        inRangeAt(nanos);
        discovery.onFrame(frame, nanos);
    }

    private List<Long> inRangeAt(long nanos) {
        while (platform.timers.earliestNanos() <= nanos) {
            now = platform.timers.earliestNanos();
            platform.timers.runDue(now);
        }
        return NeighborsTest.members(neighbors, Address.BROADCAST);
    }

    private static Frame opening(long sender) {
        Frame frame = Frames.header(
                new Frame(400), FrameKind.BEACON, Address.BROADCAST, sender, StationConfig.DEFAULT_BSSID, 0);
        return Beacon.write(frame, 0, 1, 0);
    }

    private static Frame beacon(long sender) {
        return with(opening(sender), CodePoints.ELEMENT_STATION, 0);
    }

    private static Frame with(Frame beacon, int code, int flags, long... addresses) {
        int element = Presence.begin(beacon, code, flags);
        Arrays.stream(addresses).forEach(address -> Presence.addAddress(beacon, element, address));
        return beacon;
    }
}
