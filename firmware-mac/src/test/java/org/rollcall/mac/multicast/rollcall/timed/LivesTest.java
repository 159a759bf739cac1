package org.rollcall.mac.multicast.rollcall.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.air.PacketAir.MILLISECOND;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.Bench;
import org.rollcall.mac.multicast.rollcall.receive.Inflow;
import org.rollcall.mac.multicast.rollcall.receive.ReceiverBench;
import org.rollcall.mac.multicast.rollcall.repair.AirShare;
import org.rollcall.mac.multicast.rollcall.repair.AnyOutflow;
import org.rollcall.mac.multicast.rollcall.repair.Lack;
import org.rollcall.mac.multicast.rollcall.repair.Outflow;
import org.rollcall.mac.multicast.rollcall.repair.Repair;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Places;

/** A sender's {@link Horizon} and a member's {@link Lives}, with no frames between. Each message's text is its life and ordinal. */
class LivesTest {
    private final Outflow stream = AnyOutflow.at(0);
    private final Mac restarted;

    private ReceiverBench member;
    private Lives lives;
    private Horizon horizon;
    private int life;
    private int nextOrdinal;

    /** The true time, and that at which this life began. */
    private long nowNanos;

    private long bornNanos;

    /** The member's clock runs this many times as fast as the sender's. */
    private double pace = 1;

    LivesTest() {
        Bench bench = new Bench();
        bench.config.restarted = true;
        restarted = bench.mac();
        start(false);
    }

    @Test
    void firstCopiesCountOnceACallNamesTheirLife() {
        send(true, false, true);
        assertThat(call(0, 3)).isEqualTo("1 [0, 2]");
        repair(0, 3);
        assertThat(member.delivered).containsExactly("1.0", "1.2", "1.1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatAnEarlierLifeSentIsNotClaimedWhetherOrNotItWasCalled(boolean isCalled) {
        send(true, true);
        if (isCalled) {
            call(0, 2);
        }
        restart();
        send(false, false);
        assertThat(call(0, 2)).isEqualTo("2 []");
    }

    @Test
    void aNumberThatIsNotAheadOfTheLastBeginsANewLife() {
        send(true, true);
        restart();
        send(false, true);
        assertThat(call(0, 2)).isEqualTo("1 [1]");
        repair(0, 2);
        assertThat(member.delivered).containsExactly("1.0", "1.1", "2.1", "2.0");
    }

    @Test
    void aRunThatTwoLivesMayShareIsNeitherClaimedNorHandedUpAgainAndWhatFollowsIsTrusted() {
        send(true);
        restart();
        send(false, true);
        assertThat(call(0, 2)).isEqualTo("255 []");
        repair(0, 2);
        send(true);
        assertThat(call(2, 1)).isEqualTo("0 [0]");
        assertThat(member.delivered).containsExactly("1.0", "2.1", "2.2");
    }

    @Test
    void theDoubtAboutOneLifeIsNotHeldAgainstTheNext() {
        send(true);
        restart();
        send(false, true);
        call(0, 2);
        restart();
        send(false, false, true);
        repair(0, 3);
        repair(0, 3);
        assertThat(call(0, 3)).isEqualTo("0 [0, 1, 2]");
    }

    @Test
    void inOrderAMessageDoesNotFollowALaterOneThatWentUpInAnEarlierLifesTurn() {
        start(true);
        send(true);
        call(0, 1);
        restart();
        send(false, true);
        repair(0, 2);
        assertThat(call(0, 2)).endsWith(" [1]");
        assertThat(member.delivered).containsExactly("1.0", "2.1");
    }

    /** Plain messages, or an outage, take the numbers in between. */
    @ParameterizedTest
    @ValueSource(ints = {1000, 2046, 2047, 2048, 3000, 4094, 4095, 4096, 8190})
    void aLaterLapIsClaimedForItselfAlone(int skipped) {
        send(true, true);
        call(0, 2);
        skip(skipped);
        send(false, true);
        assertThat(call(nextOrdinal - 2, 2)).isEqualTo("1 [1]");
        repair(nextOrdinal - 2, 2);
        assertThat(member.delivered).endsWith("1." + (nextOrdinal - 2)).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource({"0.998, 1, 0 [0]", "1.002, 1, 0 [0]", "1.002, 500, 0 [0]", "1.002, 70000, 255 []"})
    void aFirstCopyStraightAfterARestartIsTrustedUntilDriftCouldHideTheRestart(
            double pace, long millis, String report) {
        this.pace = pace;
        send(true);
        nowNanos += millis * MILLISECOND;
        assertThat(call(0, 1)).isEqualTo(report);
    }

    @Test
    void plainMessagesThatTakeNumbersAreNoLoss() {
        send(true);
        lives.onPlain(B, GROUP);
        skip(1);
        send(true);
        assertThat(member.inflows.of(B, GROUP, 0, 0).loss()).isZero();
    }

    @Property(seed = "1", tries = 200, shrinking = ShrinkingMode.OFF)
    void throughRestartsLapsOutagesAndDriftNothingIsClaimedFalselyOrHandedUpTwice(@ForAll long seed) {
        Random random = new Random(seed);
        start(random.nextInt(4) == 0);
        pace = 1 + 0.002 * (random.nextInt(3) - 1);
        double loss = random.nextDouble();
        Set<String> sent = new HashSet<>();
        int first = 0;
        for (int step = 0; step < 100; step++) {
            int span = nextOrdinal - first;
            int action = random.nextInt(16);
            boolean isHeard = random.nextDouble() > loss;
            if (action == 0) {
                restart();
                first = 0;
            } else if (action == 1) {
                skip(Math.max(0, 1024 * random.nextInt(9) + random.nextInt(12) - 8));
                first = nextOrdinal;
            } else if (action == 2) {
                nowNanos += (long) Math.pow(10, 6 + 5 * random.nextDouble());
            } else if (action == 3 || span == 6) {
                first = nextOrdinal;
            } else if (action < 11 || span == 0) {
                sent.add(text(nextOrdinal));
                send(isHeard);
            } else if (isHeard && action < 14) {
                repair(first, span);
            } else if (isHeard) {
                call(first, span);
            }
        }
        assertThat(member.delivered).doesNotHaveDuplicates().isSubsetOf(sent);
    }

    private void start(boolean inOrder) {
        member = new ReceiverBench(1, 8, inOrder);
        lives = new Lives(member.inflows, new AirShare(A, TimedLink.CEILING_PERCENT, 0));
        life = 0;
        restart();
    }

    private void restart() {
        life++;
        nextOrdinal = 0;
        bornNanos = nowNanos;
        horizon = new Horizon(restarted);
        nowNanos += horizon.notBeforeNanos();
    }

    private void skip(int numbers) {
        nextOrdinal += numbers;
        nowNanos += 30_000L * numbers;
    }

    /** Sends a first copy for each argument, which says whether the member hears it. */
    private void send(boolean... heard) {
        for (boolean isHeard : heard) {
            horizon.onFirstCopy(stream, nextOrdinal, beginFrame());
            if (isHeard) {
                Inflow inflow = lives.onFirstCopy(
                        B, GROUP, nextOrdinal % 4096, Phy.of(Standard.DOT11A).lowestRate());
                member.hear(inflow, inflow.end() - 1, text(nextOrdinal));
            }
            nextOrdinal++;
        }
    }

    private void repair(int first, int span) {
        Inflow inflow = lives.turnTo(B, GROUP, life, first + span, horizon.at(stream, beginFrame()));
        String[] window =
                IntStream.range(first, first + span).mapToObj(this::text).toArray(String[]::new);
        Repair repair = member.repair(128 + (int) (nowNanos / 30_000 % 128), window);
        repair.isOldest = true;
        member.receiver.onRepair(inflow, first + lives.shift(), repair);
    }

    /** Returns the member's lack and claims, having checked that they are true. */
    private String call(int first, int span) {
        Inflow inflow = lives.turnTo(B, GROUP, life, first + span, horizon.at(stream, beginFrame()));
        member.receiver.onFloor(inflow, first + lives.shift());
        Bitmap claims = new Bitmap();
        int lack = member.receiver.report(inflow, first + lives.shift(), span, claims);
        assertThat(Places.in(lack == Lack.NOTHING ? Places.below(span) : claims))
                .allMatch(place -> member.delivered.contains(text(first + place)));
        return lack + " " + Places.in(claims);
    }

    /** Returns the frame's start by the sender's clock. */
    private long beginFrame() {
        long startNanos = nowNanos;
        nowNanos += 30_000;
        lives.onFrameStart((long) (startNanos * pace));
        return startNanos - bornNanos;
    }

    private String text(int ordinal) {
        return life + "." + ordinal;
    }
}
