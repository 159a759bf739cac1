package org.rollcall.mac.multicast.rollcall.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.air.PacketAir.MILLISECOND;
import static org.rollcall.mac.air.PacketAir.SECOND;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.air.PacketAir;
import org.rollcall.mac.air.PacketNode;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.multicast.rollcall.Ledger;
import org.rollcall.mac.multicast.rollcall.RollcallDescriptor;
import org.rollcall.mac.multicast.rollcall.Tuned;

/** The sender's rules, as they show on a packet radio. A sends, and B and C are the members. */
class PlannerTest {
    private static final long[] LOST = {};

    private PacketAir air;
    private Ledger ledger;

    PlannerTest() {
        start(3);
    }

    @Test
    void withNoLossAStreamNeedsNoRepairAndFarFewerCallsThanMessages() {
        stream(600);
        assertThat(ledger.settle()).hasSize(1200).containsOnly(Claim.CONFIRMED);
        assertThat(repairs()).isEmpty();
        assertThat(calls()).hasSizeLessThan(600 / 10);
    }

    @Test
    void overALongRoundTripSeveralWindowsAreInFlight() {
        air.latencyNanos = 200 * MILLISECOND;
        air.node(0).config.queueCapacity = 300;
        send(300, options -> {});
        air.runFor(air.latencyNanos);
        assertThat(sent(PlannerTest::isFirstCopy)).hasSize(300);
        assertThat(ledger.settle()).containsOnly(Claim.CONFIRMED);
    }

    @Test
    void onceItKnowsALongRoundTripItAsksEachWindowOnce() {
        air.latencyNanos = 300 * MILLISECOND;
        send(1, options -> {});
        assertThat(ledger.settle()).containsOnly(Claim.CONFIRMED);
        int before = calls().size();
        send(1, options -> {});
        ledger.settle();
        assertThat(calls()).hasSize(before + 1);
    }

    @Test
    void noMessageIsPlacedBeyondTheReachOfOneThatHasNotEnded() {
        air.script = (sent, to) -> sent.from() == 1 ? LOST : null;
        air.node(0).config.queueCapacity = 1100;
        air.node(0).send(GROUP, new byte[1], options -> options.retryLimit = 100);
        for (int each = 0; each < 1099; each++) {
            air.node(0).send(GROUP, new byte[1], options -> options.reliable = false);
        }
        air.runFor(SECOND);
        assertThat(sent(PlannerTest::isFirstCopy)).hasSize(Positions.REACH);
        air.script = (sent, to) -> null;
        air.runFor(10 * SECOND);
        assertThat(air.node(0).reports).hasSize(1100);
    }

    @Test
    void aSilentMemberIsGivenUpAloneAndServedAgainWhenItAnswers() {
        air.node(1).switchOff();
        send(1, options -> {});
        assertThat(ledger.settle()).containsExactly(Claim.FAILED, Claim.CONFIRMED);
        assertThat(calls()).hasSize(air.node(0).config.retryLimit);
        air.node(1).restart();
        send(1, options -> {});
        assertThat(ledger.settle()).endsWith(Claim.CONFIRMED, Claim.CONFIRMED);
    }

    @Test
    void aDeadMemberDoesNotMakeEachWindowOfAStreamWaitAsLongAsTheFirst() {
        stream(400);
        air.node(1).switchOff();
        air.runUntil(() -> !air.node(0).reports.isEmpty(), 60 * SECOND);
        long firstNanos = air.nowNanos();
        assertThat(air.runUntil(() -> air.node(0).reports.size() == 400, 3 * firstNanos))
                .isTrue();
        assertThat(air.node(2).delivered).hasSize(400);
    }

    /** B hears the calls, and no data. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 7", "10, 1", "10, 2"})
    void noMessageCostsMoreFramesThanItsRetryLimit(int messages, int retryLimit) {
        air.queueFrames = 1;
        air.script = (sent, to) -> to == 1 && sent.frame().kind() == FrameKind.DATA ? LOST : null;
        send(messages, options -> options.retryLimit = retryLimit);
        assertThat(ledger.settle()).filteredOn(claim -> claim == Claim.FAILED).hasSize(messages);
        assertThat(repairs()).hasSizeBetween(Math.min(1, retryLimit - 1), messages * (retryLimit - 1));
    }

    @ParameterizedTest
    @CsvSource({"1, false", "2, true", "0, true"})
    void onlyTheMembersThatAQuorumNeedsAreRepaired(int quorum, boolean isRepaired) {
        air.script = (sent, to) -> to == 1 && isFirstCopy(sent.frame()) ? LOST : null;
        send(1, options -> options.quorum = quorum);
        assertThat(ledger.settle()).containsExactly(isRepaired ? Claim.CONFIRMED : Claim.SENT, Claim.CONFIRMED);
        assertThat(repairs().isEmpty()).isNotEqualTo(isRepaired);
    }

    @Test
    void aMessageThatExpiresLeavesTheRestOfItsWindowToBeRepaired() {
        air.queueFrames = 1;
        air.script = (sent, to) -> to == 1 && air.nowNanos() < 40 * MILLISECOND ? LOST : null;
        send(2, options -> {
            options.lifetimeNanos = 30 * MILLISECOND;
            options.retryLimit = 100;
        });
        send(2, options -> options.retryLimit = 100);
        assertThat(ledger.settle()).filteredOn(claim -> claim == Claim.FAILED).hasSize(2);
        assertThat(ledger.numbersAt(1)).containsExactlyInAnyOrder(2, 3);
    }

    @Test
    void underSteadyLossRepairsComeToGoBeforeAnyoneAsksAndStopWhenTheLossDoes() {
        air.loss = 0.1;
        stream(1500);
        air.runUntil(() -> air.node(0).reports.size() >= 500, 60 * SECOND);
        assertThat(repairs()).anyMatch(this::isUnasked);
        air.loss = 0;
        air.runUntil(() -> air.node(0).reports.size() >= 1300, 60 * SECOND);
        int before = repairs().size();
        air.runFor(60 * SECOND);
        assertThat(repairs()).hasSize(before);
    }

    @Test
    void windowsFitAMemberThatHandsUpInOrderOnceItHasSaidWhatItHolds() {
        air.node(1).protocol = Tuned.rollcall(Map.of("window", 12, "decoders", 1, "in-order", 1));
        send(1, options -> {});
        ledger.settle();
        send(60, options -> {});
        assertThat(ledger.settle()).containsOnly(Claim.CONFIRMED);
        assertThat(calls().stream().mapToInt(call -> call.frame().readByte(51)).max())
                .hasValue(12);
    }

    @Test
    void inACrowdOneReportAnswersSeveralSendersSoThatFarFewerGoThanOneForEachDelivery() {
        start(9);
        Random random = new Random(1);
        for (int each = 0; each < 400; each++) {
            ledger.send(1 + each % 8, GROUP, 200);
            air.runFor(random.nextInt(4_000_000));
        }
        assertThat(ledger.settle()).hasSize(400 * 7).containsOnly(Claim.CONFIRMED);
        assertThat(sent(frame -> frame.kind() == FrameKind.ACTION && frame.receiver() == Address.BROADCAST))
                .isNotEmpty();
        assertThat(sent(frame -> frame.kind() == FrameKind.ACTION)).hasSizeLessThan(400 * 7 / 2);
    }

    /** Short queues make the senders end old messages for new ones. Then the program falls silent, and nothing else wakes them. */
    @Property(seed = "1", tries = 10, shrinking = ShrinkingMode.OFF)
    void inACrowdWithShortQueuesEveryMessageEnds(@ForAll long seed) {
        Random random = new Random(seed);
        start(3 + random.nextInt(6));
        air.loss = random.nextDouble() / 3;
        air.jitterNanos = MILLISECOND * random.nextInt(10);
        int capacity = 8 + random.nextInt(10);
        air.nodes().forEach(node -> node.config.queueCapacity = capacity);
        int[] accepted = new int[air.nodes().size()];
        int spacingNanos = 500_000 + random.nextInt(10_000_000);
        for (int each = 0; each < 150; each++) {
            int from = random.nextInt(accepted.length);
            if (accepted[from] - air.node(from).reports.size() < capacity) {
                accepted[from]++;
                ledger.send(from, random.nextInt(6) > 0 ? GROUP : A + (from + 1) % accepted.length, 20);
            }
            air.runFor(random.nextInt(spacingNanos));
        }
        ledger.settle();
        assertThat(air.nodes().stream().mapToInt(node -> node.reports.size()).toArray())
                .isEqualTo(accepted);
    }

    private void start(int stations) {
        air = new PacketAir(new RollcallDescriptor(), stations, 1);
        ledger = new Ledger(air);
        for (PacketNode node : air.nodes()) {
            node.config.maxMessageBytes = 200;
            node.config.maxNeighbors = stations;
            node.config.duplicateEntries = 2 * stations;
        }
    }

    private void send(int messages, Consumer<SendOptions> settings) {
        IntStream.range(0, messages).forEach(each -> ledger.send(0, GROUP, 4, settings));
    }

    /** The program fills the queue, and then each place that an outcome frees. */
    private void stream(int messages) {
        int queue = air.node(0).config.queueCapacity;
        air.node(0).program = new StationListener() {
            @Override
            public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {}

            @Override
            public void onOutcome(Outcome outcome) {
                send(air.node(0).reports.size() + queue <= messages ? 1 : 0, options -> {});
            }
        };
        send(queue, options -> {});
    }

    /** Whether no call had yet reached up to the repair's window. */
    private boolean isUnasked(PacketAir.Sent repair) {
        return calls().stream()
                .filter(call -> call.number() < repair.number())
                .allMatch(call -> lastFirst(call.frame()) < repair.frame().readInt(31));
    }

    /** The first position of a call's last window. */
    private static int lastFirst(Frame call) {
        int at = 49;
        for (int left = call.readByte(48); left > 1; left--) {
            at += 3 + (call.readShort(at) < 0x8000 ? 0 : (call.readByte(at + 2) + 7) / 8);
        }
        return call.readInt(44) + (call.readShort(at) & 0x7FFF);
    }

    private List<PacketAir.Sent> repairs() {
        return sent(frame -> frame.receiver() == CodePoints.SYMBOL_CONCEALMENT);
    }

    private List<PacketAir.Sent> calls() {
        return sent(frame -> VendorAction.is(frame, CodePoints.ACTION_LATE_CALL));
    }

    private List<PacketAir.Sent> sent(Predicate<Frame> which) {
        return air.sent.stream().filter(sent -> which.test(sent.frame())).toList();
    }

    private static boolean isFirstCopy(Frame frame) {
        return frame.receiver() == CodePoints.PIECE_CONCEALMENT;
    }
}
