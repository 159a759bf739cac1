package org.rollcall.mac.multicast.rollcall.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.air.PacketAir.MILLISECOND;

import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.hal.Clock;
import org.rollcall.mac.air.PacketAir;
import org.rollcall.mac.air.PacketNode;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.multicast.rollcall.Ledger;
import org.rollcall.mac.multicast.rollcall.RollcallDescriptor;
import org.rollcall.mac.multicast.rollcall.Tuned;
import org.rollcall.mac.multicast.rollcall.Written;

/** Whole exchanges between real stations. A sends, and B and C are the members. */
class PacketSenderTest {
    private static final long[] LOST = {};

    private final PacketAir air = new PacketAir(new RollcallDescriptor(), 3, 1);
    private final Ledger ledger = new Ledger(air);
    private final PacketNode sender = air.node(0);

    PacketSenderTest() {
        air.nodes().forEach(node -> node.config.duplicateEntries = 2);
    }

    @Test
    void aUnicastMessageIsAGroupOfOneThatNoOtherStationTakes() {
        ledger.send(0, B, 3);
        assertThat(ledger.settle()).containsExactly(Claim.CONFIRMED);
        assertThat(air.sent).map(PacketAir.Sent::from).containsExactly(0, 0, 1);
        assertThat(air.node(2).delivered).isEmpty();
    }

    @Test
    void aFirstCopyHasItsLifeAndPositionInItsBody() {
        sender.send(GROUP, new byte[] {7}, options -> options.reliable = false);
        sender.send(GROUP, new byte[] {8});
        int life = air.sent.get(0).frame().readInt(27);
        assertThat(air.sent.get(0).frame().bytes())
                .isEqualTo(Written.firstCopy(A, GROUP, life, 0, 4).bytes(7).toBytes());
        assertThat(air.sent.get(1).frame().bytes())
                .endsWith(new Written().ints(life, 1).bytes(0, 8).toBytes());
    }

    @Test
    void aPlainMessageIsNeverCalledOrRepairedAndItsLossHoldsNothingUp() {
        air.script = (sent, to) -> sent.number() == 0 && to == 1 ? LOST : null;
        ledger.send(0, GROUP, 3, options -> options.reliable = false);
        assertThat(ledger.settle()).containsOnly(Claim.SENT);
        assertThat(air.sent).hasSize(1);
        ledger.send(0, GROUP, 3);
        assertThat(ledger.settle()).endsWith(Claim.CONFIRMED, Claim.CONFIRMED);
        assertThat(ledger.numbersAt(1)).containsExactly(1);
    }

    /** A piece is 48 bytes shorter than the largest frame, so that its repair fits too. */
    @ParameterizedTest
    @CsvSource({
        "100, 52, 1",
        "100, 53, 2",
        "250, 202, 1",
        "250, 203, 2",
        "250, 405, 3",
        "100, 2304, 45",
        "2352, 2304, 1"
    })
    void aMessageIsSplitIntoAsFewPiecesAsCanBe(int largestFrameBytes, int length, int pieces) {
        air.largestFrameBytes = largestFrameBytes;
        ledger.send(0, GROUP, length, options -> options.reliable = false);
        ledger.settle();
        assertThat(air.sent).hasSize(pieces);
        assertThat(ledger.numbersAt(1)).containsExactly(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 101, 250, 2351, 2352, Integer.MAX_VALUE})
    void everyLengthRoundALimitComesWholeThroughLossDoublesAndDisorder(int largestFrameBytes) {
        air.largestFrameBytes = largestFrameBytes;
        disturb();
        int piece = Math.min(largestFrameBytes - 48, 2304);
        IntStream.of(1, piece - 8, piece, piece + 12, 2 * piece, 3 * piece, 44 * piece, 2303)
                .flatMap(limit -> IntStream.rangeClosed(limit - 1, limit + 1))
                .filter(length -> length <= 2304)
                .distinct()
                .forEach(length -> ledger.send(0, length % 3 == 0 ? C : GROUP, length, PacketSenderTest::persist));
        assertThat(ledger.settle()).containsOnly(Claim.CONFIRMED);
        assertThat(sender.station().counter(Counter.RADIO_REFUSAL)).isZero();
    }

    /** Short messages would fill a window whose bitmap leaves no room for a long one's repair. */
    @ParameterizedTest
    @ValueSource(ints = {10, 63, 64, 100})
    void noRepairIsTooLongWhereverTheLongestMessageComesInItsWindow(int longOne) {
        air.largestFrameBytes = 100;
        sender.config.queueCapacity = 128;
        disturb();
        for (int index = 0; index < 128; index++) {
            ledger.send(0, GROUP, index == longOne ? 52 : 2, PacketSenderTest::persist);
        }
        assertThat(ledger.settle()).containsOnly(Claim.CONFIRMED);
        assertThat(sender.station().counter(Counter.RADIO_REFUSAL)).isZero();
    }

    @Test
    void fewerRepairsThanLostMessagesMendADifferentGapAtEachMember() {
        air.queueFrames = 1;
        air.script = (sent, to) -> isFirstCopy(sent.frame()) && sent.frame().readInt(31) % 2 == to % 2 ? LOST : null;
        IntStream.range(0, 4).forEach(each -> ledger.send(0, GROUP, 10 + each));
        assertThat(ledger.settle()).containsOnly(Claim.CONFIRMED);
        assertThat(air.sent)
                .filteredOn(sent -> sent.frame().receiver() == CodePoints.SYMBOL_CONCEALMENT)
                .hasSizeBetween(2, 3);
    }

    /** Its answer to the first message tells the sender what it can hold. */
    @ParameterizedTest
    @CsvSource({"12, 1, 0", "1, 1, 0", "128, 0, 0", "128, 8, 1", "12, 1, 1", "1, 1, 1"})
    void aSmallOrOrderlyMemberIsConfirmedBesideALargeOne(int window, int decoders, int inOrder) {
        air.largestFrameBytes = 250;
        air.node(1).protocol = Tuned.rollcall(Map.of("window", window, "decoders", decoders, "in-order", inOrder));
        ledger.send(0, GROUP, 2);
        ledger.settle();
        disturb();
        IntStream.range(0, 60)
                .forEach(each -> ledger.send(0, GROUP, each % 20 == 7 ? 500 : 9, PacketSenderTest::persist));
        assertThat(ledger.settle()).hasSize(122).doesNotContain(Claim.FAILED, Claim.SENT);
        if (inOrder == 1) {
            assertThat(ledger.numbersAt(1)).isSorted();
        }
    }

    @Test
    void aMemberThatCannotJoinSoLongAMessageFailsItAndGetsTheNext() {
        air.largestFrameBytes = 100;
        air.node(1).config.maxMessageBytes = 60;
        ledger.send(0, GROUP, 61);
        ledger.send(0, GROUP, 60);
        assertThat(ledger.settle()).containsExactly(Claim.FAILED, Claim.CONFIRMED, Claim.CONFIRMED, Claim.CONFIRMED);
    }

    /** Both lives use position 0. The first one's frames are still on their way while the second sends. */
    @ParameterizedTest
    @ValueSource(longs = {0, 2, 500})
    void theFramesOfALifeThatIsOverAreNotTakenForTheNexts(long lateMillis) {
        air.script = (sent, to) -> sent.number() < 2
                ? new long[] {MILLISECOND, (1 + lateMillis) * MILLISECOND}
                : sent.number() == 2 ? LOST : null;
        ledger.send(0, GROUP, 5);
        sender.restart();
        ledger.send(0, GROUP, 5);
        assertThat(ledger.settle()).containsExactly(Claim.CONFIRMED, Claim.CONFIRMED);
        assertThat(ledger.numbersAt(1)).containsExactly(0, 1);
    }

    @Test
    void aMemberThatRestartsHavingLostAWindowIsSentItAgain() {
        air.script = (sent, to) -> to == 1 && air.nowNanos() < 5 * MILLISECOND ? LOST : null;
        air.at(5 * MILLISECOND, air.node(1)::restart);
        IntStream.range(0, 20).forEach(each -> ledger.send(0, GROUP, 5));
        assertThat(ledger.settle()).hasSize(40).containsOnly(Claim.CONFIRMED);
    }

    @Test
    void aSenderWithMoreDestinationsThanItsTablesServesEachInTurn() {
        PacketAir crowd = new PacketAir(Tuned.rollcall(Map.of("decoders", 1, "window", 4)), 7, 1);
        Ledger all = new Ledger(crowd);
        crowd.node(0).config.maxNeighbors = 2;
        crowd.doubling = 0.3;
        IntStream.range(0, 30).forEach(each -> all.send(0, B + each % 6, 4));
        assertThat(all.settle()).hasSize(30).containsOnly(Claim.CONFIRMED);
    }

    /** Each outcome makes the program send to a new group, which takes the index of one that is done with. */
    @Test
    void groupsMayComeAndGoFromInsideAnOutcome() {
        sender.config.maxGroups = 3;
        air.node(1).config.duplicateEntries = 8;
        air.node(1).groups.add(Address.ALL_GROUPS);
        air.node(2).groups.clear();
        air.node(1).groups.remove(GROUP);
        disturb();
        sender.program = new StationListener() {
            @Override
            public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {}

            @Override
            public void onOutcome(Outcome outcome) {
                if (outcome.id() < 58) {
                    ledger.send(0, GROUP + outcome.id() % 5, 4, PacketSenderTest::persist);
                }
            }
        };
        ledger.send(0, GROUP + 5, 4, PacketSenderTest::persist);
        ledger.send(0, GROUP + 6, 4, PacketSenderTest::persist);
        assertThat(ledger.settle()).hasSize(60).containsOnly(Claim.CONFIRMED);
    }

    @Test
    void theHighestRetryLimitAndNoLifetimeOverflowNothing() {
        disturb();
        IntStream.range(0, 10)
                .forEach(each -> ledger.send(0, GROUP, 4, options -> {
                    options.retryLimit = Integer.MAX_VALUE;
                    options.lifetimeNanos = Clock.NEVER;
                }));
        assertThat(ledger.settle()).hasSize(20).containsOnly(Claim.CONFIRMED);
    }

    @Property(seed = "1", tries = 15, shrinking = ShrinkingMode.OFF)
    void anyMixOfMessagesOnAnyLinkEndsWithNoFalseClaimAndNoDuplicate(@ForAll long seed) {
        Random random = new Random(seed);
        PacketAir any = new PacketAir(new RollcallDescriptor(), 2 + random.nextInt(6), seed);
        Ledger all = new Ledger(any);
        any.largestFrameBytes = 100 + random.nextInt(200);
        any.queueFrames = 1 + random.nextInt(8);
        any.loss = 0.7 * random.nextDouble() * random.nextDouble();
        any.doubling = random.nextDouble() / 2;
        any.jitterNanos = MILLISECOND * random.nextInt(30);
        int stations = any.nodes().size();
        for (PacketNode node : any.nodes()) {
            node.config.maxMessageBytes = 400;
            node.config.maxNeighbors = stations;
            node.config.duplicateEntries = 2 * stations;
            node.protocol = Tuned.rollcall(Map.of(
                    "window",
                    1 + random.nextInt(20),
                    "decoders",
                    random.nextInt(4),
                    "in-order",
                    random.nextInt(4) / 3));
        }
        int senders = 1 + random.nextInt(stations);
        int spacingNanos = 1 + random.nextInt(random.nextBoolean() ? 100_000 : 20_000_000);
        for (int each = 0; each < 60; each++) {
            int from = random.nextInt(senders);
            long to = random.nextInt(4) > 0 ? GROUP : A + (from + 1 + random.nextInt(stations - 1)) % stations;
            all.send(from, to, 2 + random.nextInt(random.nextBoolean() ? 20 : 399), options -> {
                options.reliable = random.nextInt(6) > 0;
                options.quorum = random.nextInt(8) / 7;
                options.retryLimit = random.nextInt(12) / 9;
                options.lifetimeNanos = random.nextInt(5) > 0 ? 0 : 1 + random.nextInt(100_000_000);
            });
            any.runFor(random.nextInt(spacingNanos));
        }
        all.settle();
        assertThat(any.nodes().stream().mapToInt(node -> node.reports.size()).sum())
                .isEqualTo(60);
    }

    private void disturb() {
        air.loss = 0.1;
        air.doubling = 0.2;
        air.jitterNanos = 3 * MILLISECOND;
    }

    private static boolean isFirstCopy(Frame frame) {
        return frame.receiver() == CodePoints.PIECE_CONCEALMENT;
    }

    private static void persist(SendOptions options) {
        options.retryLimit = 30;
    }
}
