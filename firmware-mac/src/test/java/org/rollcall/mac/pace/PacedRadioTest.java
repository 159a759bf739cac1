package org.rollcall.mac.pace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.pace.Network.Host;
import org.rollcall.mac.pace.Network.Queue;
import org.rollcall.mac.pace.Network.Tcp;

class PacedRadioTest {
    private static final int DEEP = 300;

    private final Network network = new Network(1);
    private final List<Host> members =
            Stream.generate(() -> network.new Host()).limit(3).toList();
    private final Host sender = network.new Host();

    @ParameterizedTest
    @CsvSource({"8, 300, 0", "8, 300, 0.1", "8, 300, 0.3", "8, 5, 0", "8, 5, 0.1", "1, 35, 0.1", "50, 100, 0.1"})
    void itFillsABottleneckWhateverTheLossAndDropsLittleThere(double megabits, int queueFrames, double loss) {
        Queue queue = sendThrough(megabits, queueFrames);
        members.forEach(member -> member.loss = member.echoLoss = loss);
        assertThat(megabits(10, () -> queue.passedBytes)).isGreaterThan(0.95 * megabits);
        assertThat(queue.droppedBytes).isLessThan(queue.passedBytes / 10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-200, 200})
    void itsQueueStaysShortAndFullThoughClocksDrift(double ppm) {
        Queue queue = sendThrough(8, DEEP);
        sender.driftPpm = ppm;
        network.run(60);
        for (int second = 0; second < 10; second++) {
            assertThat(megabits(1, () -> queue.passedBytes)).isGreaterThan(7.5);
            assertThat(queue.delayMillis()).isLessThan(30);
        }
    }

    @Test
    void lettingTheQueueRunDryCostsNextToNothing() {
        Queue queue = sendThrough(8, 35);
        network.run(2);
        assertThat(megabits(20, () -> queue.passedBytes)).isGreaterThan(7.99);
    }

    @Test
    void busyHostsAndALongPathDoNotHoldItBack() {
        network.oneWayNanos = 30 * Network.MS;
        members.forEach(member -> member.stallMillis = 4);
        Queue queue = sendThrough(8, DEEP);
        assertThat(megabits(10, () -> queue.passedBytes)).isGreaterThan(7.6);
    }

    @ParameterizedTest
    @CsvSource({"35, 1e9, true", "35, 1e9, false", "300, 1e9, true", "300, 1e9, false", "300, 8, true", "300, 4, false"
    })
    void itAndTcpEachKeepAQuarter(int queueFrames, double tcpWindow, boolean tcpIsFirst) {
        Queue queue = tcpIsFirst ? network.new Queue(8, queueFrames) : sendThrough(8, queueFrames);
        network.run(2);
        Tcp tcp = network.new Tcp(queue);
        tcp.mostWindow = tcpWindow;
        network.run(2);
        sender.sendTo(Address.BROADCAST, queue);
        assertThat(megabits(15, () -> tcp.passedBytes)).isBetween(2.0, 6.0);
    }

    @Test
    void aSenderThatComesLateSharesWithTheFirst() {
        Queue queue = sendThrough(8, DEEP);
        network.run(2);
        Host late = network.new Host().sendTo(Address.BROADCAST, queue);
        network.run(8);
        assertThat(megabits(10, () -> late.sentBytes)).isBetween(3.0, 5.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 2.1, 2.2, 2.3})
    void itFollowsABottleneckThatChanges(double seconds) {
        Queue queue = sendThrough(8, DEEP);
        network.run(seconds);
        queue.megabits = 2;
        network.run(6);
        assertThat(queue.delayMillis()).isLessThan(100);
        queue.megabits = 30;
        network.run(2);
        assertThat(megabits(2, () -> queue.passedBytes)).isGreaterThan(28);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void theMemberBehindTheSlowestLinkSetsThePace(int slowest) {
        sendThrough(20, DEEP);
        members.get(slowest).inward = network.new Queue(8, 50);
        network.run(8);
        assertThat(megabits(5, () -> sender.sentBytes)).isBetween(7.0, 9.0);
    }

    @Test
    void aHopelessMemberDoesNot() {
        Queue queue = sendThrough(8, DEEP);
        network.run(1);
        network.new Host().loss = 0.95;
        assertThat(megabits(10, () -> queue.passedBytes)).isGreaterThan(7.6);
    }

    @Test
    void framesToOneStationGoAtThePaceOfItsPath() {
        members.get(0).inward = network.new Queue(1, DEEP);
        members.get(1).inward = network.new Queue(8, DEEP);
        sender.sendTo(members.get(1).address, network.new Queue(100, DEEP));
        network.run(2);
        assertThat(megabits(5, () -> sender.sentBytes)).isBetween(7.6, 8.4);
    }

    @Test
    void anotherMemberTakesOverFromOneThatDiesAndWithNoneThePaceFalls() {
        Queue queue = sendThrough(8, DEEP);
        for (Host member : members) {
            assertThat(megabits(3, () -> queue.passedBytes)).isGreaterThan(7.5);
            member.off = true;
        }
        network.run(5);
        assertThat(sender.paceMegabits()).isLessThan(0.3);
        members.get(0).off = false;
        network.run(5);
        assertThat(megabits(2, () -> queue.passedBytes)).isGreaterThan(7.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.03, 0.1, 0.2, 0.5, 1, 2, 4, 10})
    void itIsSoonBackAfterAnOutage(double seconds) {
        Queue queue = sendThrough(8, 35);
        network.run(3);
        members.forEach(member -> member.off = true);
        network.run(seconds);
        members.forEach(member -> member.off = false);
        assertThat(megabits(4, () -> queue.passedBytes)).isGreaterThan(7);
    }

    @Test
    void fadesDoNotBringASlowLinkToAHalt() {
        long passedBytes = 0;
        for (int seed = 0; seed < 10; seed++) {
            Network fresh = new Network(seed);
            Random random = new Random(seed * 77L);
            for (int count = 0; count < 3; count++) {
                Host member = fresh.new Host();
                for (long millis = 0; millis < 60_000; ) {
                    millis += random.nextInt(4000);
                    fresh.at(millis * Network.MS, () -> member.off = true);
                    millis += random.nextInt(1000);
                    fresh.at(millis * Network.MS, () -> member.off = false);
                }
            }
            Queue queue = fresh.new Queue(0.4, 35);
            fresh.new Host().sendTo(Address.BROADCAST, queue);
            fresh.run(60);
            passedBytes += queue.passedBytes;
        }
        assertThat(passedBytes * 8e-6 / 600).isGreaterThan(0.32);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 30})
    void itsStartCostsLittleThoughMembersLoseFramesAndStall(double stallMillis) {
        for (int seed = 0; seed < 20; seed++) {
            Network fresh = new Network(seed * 7919L);
            for (int count = 0; count < 10; count++) {
                Host member = fresh.new Host();
                member.loss = 0.1;
                member.stallMillis = stallMillis;
            }
            Queue queue = fresh.new Queue(8, 35);
            fresh.new Host().sendTo(Address.BROADCAST, queue);
            fresh.run(4);
            assertThat(queue.passedBytes).as("seed %d", seed).isGreaterThan(3_750_000);
        }
    }

    @Test
    void aLargeGroupEchoesNoMoreThanOneMember() {
        List<Host> crowd = Stream.generate(() -> network.new Host()).limit(60).toList();
        sendThrough(8, DEEP);
        network.run(4);
        long echoes = Stream.concat(members.stream(), crowd.stream())
                .mapToLong(host -> host.ownFrames)
                .sum();
        assertThat(echoes).isBetween(sender.ownFrames / 2, sender.ownFrames + 20);
        assertThat(sender.ownFrames).isLessThan(sender.sentBytes / Network.WIRE_BYTES / 15);
    }

    private Queue sendThrough(double megabits, int queueFrames) {
        Queue queue = network.new Queue(megabits, queueFrames);
        sender.sendTo(Address.BROADCAST, queue);
        return queue;
    }

    /** Runs for so long, and returns how fast a count of bytes grew. */
    private double megabits(double seconds, LongSupplier bytes) {
        long before = bytes.getAsLong();
        network.run(seconds);
        return (bytes.getAsLong() - before) * 8e-6 / seconds;
    }
}
