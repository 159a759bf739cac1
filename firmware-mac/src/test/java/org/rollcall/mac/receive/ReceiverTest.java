package org.rollcall.mac.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.cts;
import static org.rollcall.mac.Bench.data;
import static org.rollcall.mac.Bench.rts;
import static org.rollcall.mac.Bench.sequenceReset;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.multicast.bmmm.BmmmDescriptor;

class ReceiverTest {
    private final Bench bench = new Bench();

    @Test
    void dataIsAcknowledgedAfterSifsWhateverTheNav() {
        assertThat(bench.hear(0, cts(C, 5000))
                        .hear(100, data(A, B, 60, 7, "hi"))
                        .run())
                .containsExactly("180 ACK B 0");
        assertThat(bench.delivered).containsExactly("B>A hi");
    }

    @Test
    void anRtsIsAnsweredOnlyWhileTheNavIsIdle() {
        bench.hear(0, cts(C, 500)).hear(100, rts(A, B, 300)).hear(600, rts(A, B, 300));
        assertThat(bench.run()).containsExactly("668 CTS B 240");
    }

    @ParameterizedTest
    @ValueSource(ints = {108, 109})
    void aNavThatEndsWithTheRtsIsIdle(int duration) {
        assertThat(bench.hear(0, cts(C, duration)).hear(100, rts(A, B, 300)).run())
                .hasSize(duration == 108 ? 1 : 0);
    }

    @Test
    void aSequenceResetDropsTheFragmentsSoFar() {
        Frame second = data(A, B, 60, 0, "new");
        second.setSequence(0, 1);
        bench.hear(0, data(A, B, 60, 0, "old", Frame.MORE_FRAGMENTS)).hear(500, sequenceReset(A, B));
        assertThat(bench.hear(1000, second).run()).hasSize(2);
        assertThat(bench.delivered).isEmpty();
    }

    @Test
    void directedCopiesAreFilteredApartForEachGroupAndFromTheGroupsOwnFrames() {
        List<Long> groups = List.of(GROUP, GROUP + 1, GROUP);
        for (int i = 0; i < groups.size(); i++) {
            Frame copy = Frames.header(new Frame(Amsdu.MESSAGE), FrameKind.DATA, groups.get(i), B, 0, 7);
            copy.setFlag(Frame.RETRY, true);
            bench.station().join(groups.get(i));
            bench.hear(500 + 500 * i, Amsdu.enclose(copy, A, Amsdu.NORMAL_ACK, 0));
        }
        assertThat(bench.hear(0, data(GROUP, B, 0, 7, "own")).run()).hasSize(3);
        assertThat(bench.delivered).containsExactly("B>G own", "B>G ", "B>all ");
    }

    @Test
    void theDurationOfACtsIsNotBelowZero() {
        assertThat(bench.hear(0, rts(A, B, 20)).run()).containsExactly("68 CTS B 0");
    }

    @Test
    void aDuplicateIsAcknowledgedAndDropped() {
        bench.hear(0, data(A, B, 60, 7, "hi")).hear(500, data(A, B, 60, 7, "hi", Frame.RETRY));
        assertThat(bench.run()).containsExactly("80 ACK B 0", "580 ACK B 0");
        assertThat(bench.delivered).containsExactly("B>A hi");
    }

    @Test
    void theSameNumberWithRetryClearIsANewMessage() {
        bench.hear(0, data(A, B, 60, 0, "old"))
                .hear(500, data(A, B, 60, 0, "new"))
                .run();
        assertThat(bench.delivered).containsExactly("B>A old", "B>A new");
    }

    @Test
    void afterASequenceResetEvenARetryIsANewMessage() {
        bench.hear(0, data(A, B, 60, 0, "old"))
                .hear(500, sequenceReset(A, B))
                .hear(1000, data(A, B, 60, 0, "new", Frame.RETRY));
        assertThat(bench.run()).hasSize(3);
        assertThat(bench.delivered).containsExactly("B>A old", "B>A new");
    }

    @Test
    void eachSenderAndDestinationIsFilteredApart() {
        bench.station().join(GROUP);
        bench.hear(0, data(A, B, 60, 5, "a"))
                .hear(500, data(GROUP, B, 0, 5, "b", Frame.RETRY))
                .hear(1000, data(A, C, 60, 5, "c", Frame.RETRY))
                .hear(1500, data(GROUP, B, 0, 5, "b", Frame.RETRY))
                .hear(2000, data(A, B, 60, 5, "a", Frame.RETRY))
                .run();
        assertThat(bench.delivered).containsExactly("B>A a", "B>G b", "C>A c");
    }

    @Test
    void aFullFilterForgetsItsOldestEntryAndCountsThat() {
        bench.config.duplicateEntries = 1;
        long[] senders = {B, C, D, C, D, B};
        for (int i = 0; i < senders.length; i++) {
            bench.hear(500 * i, data(A, senders[i], 60, 1, "x", Frame.RETRY));
        }
        bench.run();
        assertThat(bench.delivered).containsExactly("B>A x", "C>A x", "D>A x", "B>A x");
        assertThat(bench.station().counter(Counter.DUPLICATE_EVICTION)).isEqualTo(2);
    }

    @Test
    void groupFramesAreHandedUpOnlyToMembersOfTheSameNetwork() {
        Frame foreign = data(Address.BROADCAST, B, 0, 9, "far");
        foreign.setAddress3(D);
        bench.hear(0, data(GROUP, B, 0, 1, "no"))
                .at(100, () -> bench.station().join(GROUP))
                .hear(200, data(GROUP, B, 0, 2, "yes"))
                .at(300, () -> bench.station().leave(GROUP))
                .hear(400, data(GROUP, B, 0, 3, "no"))
                .hear(600, data(Address.BROADCAST, B, 0, 0, "yes"))
                .hear(800, foreign);
        assertThat(bench.run()).isEmpty();
        assertThat(bench.delivered).containsExactly("B>G yes", "B>all yes");
    }

    @Test
    void fragmentsOfTwoSendersAreJoinedApart() {
        bench.hear(0, fragment(B, 0, "ab", Frame.MORE_FRAGMENTS))
                .hear(200, fragment(C, 0, "12", Frame.MORE_FRAGMENTS))
                .hear(400, fragment(B, 1, "cd", Frame.MORE_FRAGMENTS))
                .hear(600, fragment(B, 1, "cd", Frame.MORE_FRAGMENTS, Frame.RETRY))
                .hear(800, fragment(C, 1, "3"))
                .hear(1000, fragment(B, 2, "e"));
        assertThat(bench.run()).hasSize(6).startsWith("80 ACK B 140");
        assertThat(bench.delivered).containsExactly("C>A 123", "B>A abcde");
    }

    @Test
    void aFragmentThatCannotBePlacedIsNotAcknowledged() {
        bench.config.reassemblyBuffers = 1;
        bench.config.maxMessageBytes = 3;
        bench.hear(0, fragment(D, 1, "x"))
                .hear(200, fragment(B, 0, "ab", Frame.MORE_FRAGMENTS))
                .hear(400, fragment(C, 0, "12", Frame.MORE_FRAGMENTS))
                .hear(600, fragment(B, 1, "c"))
                .hear(800, fragment(C, 1, "34"));
        assertThat(bench.run()).containsExactly("280 ACK B 140", "480 ACK C 140");
        assertThat(bench.delivered).isEmpty();
        assertThat(bench.station().counter(Counter.FRAGMENT_DROPPED)).isEqualTo(3);
    }

    /** Every value of the first byte at every short length, in arrays with no byte to spare, to a busy station. */
    @ParameterizedTest
    @ValueSource(longs = {A, GROUP, C})
    void noFrameMakesAStationThrowOrStick(long receiver) {
        bench.protocol = new BmmmDescriptor().create(new int[] {0});
        bench.members(B, C).station().join(GROUP);
        Random random = new Random(1);
        double time = 0;
        for (int first = 0; first < 256; first++) {
            bench.send(time, first % 2 == 0 ? GROUP : B, 10);
            for (int length = 0; length < 32; length++) {
                byte[] bytes = new byte[32];
                random.nextBytes(bytes);
                bytes[0] = (byte) first;
                bytes[3] &= (byte) 0x80;
                Address.write(bytes, 4, receiver);
                bench.hear(time += 100 + random.nextInt(300), new Frame(0).wrap(Arrays.copyOf(bytes, length), length));
            }
        }
        bench.hear(time + 1e6, data(A, D, 60, 1, "ok")).run();
        assertThat(bench.outcomes).hasSize(256);
        assertThat(bench.delivered).endsWith("D>A ok");
    }

    private static Frame fragment(long from, int number, String body, int... flags) {
        Frame frame = data(A, from, 200, 9, body, flags);
        frame.setSequence(9, number);
        return frame;
    }
}
