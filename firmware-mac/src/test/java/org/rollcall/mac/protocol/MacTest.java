package org.rollcall.mac.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.ack;
import static org.rollcall.mac.Bench.data;
import static org.rollcall.mac.Bench.rak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.StationConfig;

/** The core as a protocol sees it, called straight from the script. */
class MacTest {
    private final Bench bench = new Bench();
    private final List<Object> seen = new ArrayList<>();

    @Test
    void itTellsItsSettings() {
        bench.config.dataRateKbps = 54_000;
        bench.config.controlRateKbps = 12_000;
        bench.config.rangeCentimetres = 25_000;
        bench.config.coordinator = C;
        bench.config.restarted = true;
        Mac mac = bench.mac();
        assertThat(List.of(mac.dataRateKbps(), mac.controlRateKbps(), mac.leadNanos()))
                .containsExactly(54_000, 12_000, bench.leadNanos());
        assertThat(List.of(mac.dataRate(B), mac.dataRate(GROUP), mac.controlRate()))
                .containsExactly(bench.phy.rateAt(7), bench.phy.rateAt(7), bench.phy.rateAt(2));
        assertThat(List.of(mac.replyAirtimeNanos(), mac.dataAirtimeNanos(1500), mac.maxRoundTripNanos()))
                .containsExactly(32_000, 248_000, 6671);
        assertThat(List.of(mac.maxMessages(), mac.maxMessageBytes(), mac.maxNeighbors(), mac.maxSources()))
                .containsExactly(64, 2304, 32, 64);
        assertThat(List.of(mac.rangeCentimetres(), mac.doubleRangeLossCentiDb()))
                .containsExactly(25_000, 1205);
        assertThat(List.of(mac.coordinator(), mac.bssid())).containsExactly(C, StationConfig.DEFAULT_BSSID);
        assertThat(mac.wasRestarted()).isTrue();
        assertThat(new Bench().mac().wasRestarted()).isFalse();
        assertThat(mac.radio()).isSameAs(bench);
    }

    @Test
    void itCountsAGroupsOtherMembers() {
        Mac mac = bench.mac();
        assertThat(mac.groupIndex(GROUP)).isEqualTo(Mac.NO_GROUP);
        assertThat(mac.otherMembers(GROUP, B)).isZero();
        assertThat(bench.members(B, C).station().addNeighbor(D, 0, 0)).isTrue();
        assertThat(mac.groupIndex(GROUP))
                .isBetween(0, mac.groupIndexes() - 1)
                .isNotEqualTo(mac.groupIndex(Address.BROADCAST));
        assertThat(List.of(mac.otherMembers(GROUP, B), mac.otherMembers(GROUP, D), mac.otherMembers(GROUP, D + 1)))
                .containsExactly(1, 2, 2);
    }

    @Test
    void aMessageThatAProtocolAcceptsIsHandedUpOnce() {
        Mac mac = bench.mac();
        Frame forGroup = data(GROUP, B, 0, 7, "all", Frame.RETRY);
        assertThat(List.of(mac.wants(forGroup), mac.accept(forGroup), mac.hasMessage(B, GROUP, 7)))
                .containsOnly(false);
        bench.station().join(GROUP);
        assertThat(List.of(
                        mac.wants(forGroup), mac.accept(forGroup), mac.accept(forGroup), mac.hasMessage(B, GROUP, 7)))
                .containsOnly(true);
        Frame own = data(A, B, 0, 7, "one", Frame.RETRY);
        assertThat(List.of(mac.accept(own), mac.accept(own))).containsOnly(true);
        assertThat(mac.accept(data(A, B, 0, 8, "part", Frame.MORE_FRAGMENTS))).isFalse();
        assertThat(bench.delivered).containsExactly("B>G all", "B>A one");
        assertThat(counters(Counter.RECEIVED_FRAGMENT, Counter.GROUP_RECEIVED_FRAME, Counter.FRAME_DUPLICATE))
                .containsExactly(4L, 1L, 2L);
        assertThat(bench.run()).isEmpty();
    }

    @Test
    void aBorrowedUnicastMessageIsLentOnceAndConfirmedOnReturn() {
        Mac mac = bench.mac();
        bench.busy(1, 1000).send(10, B, 100).at(20, () -> {
            assertThat(mac.borrowUnicast(C, 100)).isNull();
            assertThat(mac.borrowUnicast(B, 99)).isNull();
            assertThat(mac.borrowUnicast(B, 100).length()).isEqualTo(100);
            assertThat(mac.borrowUnicast(B, 100)).isNull();
        });
        assertThat(bench.at(2000, () -> mac.returnUnicast(true))
                        .at(2001, () -> mac.returnUnicast(true))
                        .run())
                .isEmpty();
        assertThat(bench.outcomes).containsExactly("2000: B confirmed");
        assertThat(counters(Counter.TRANSMITTED_FRAGMENT, Counter.RETRY, Counter.FAILED))
                .containsExactly(1L, 0L, 0L);
    }

    @Test
    void aMessageThatNeedsFragmentsIsNotLent() {
        bench.config.fragmentThresholdBytes = 256;
        Mac mac = bench.mac();
        bench.send(0, B, 229).at(1, () -> seen.add(mac.borrowUnicast(B, 1000))).run();
        assertThat(seen).containsOnlyNulls();
    }

    @Test
    void aLentAttemptThatFailsIsRetriedByDcf() {
        failOneLentAttempt(2);
        assertThat(bench.run()).containsExactly("1034 DATA B 60 #0 retry");
        assertThat(counters(Counter.ACK_FAILURE, Counter.RETRY, Counter.MULTIPLE_RETRY, Counter.FAILED))
                .containsExactly(1L, 1L, 0L, 0L);
    }

    @Test
    void aLentAttemptCountsTowardsTheRetryLimit() {
        failOneLentAttempt(1);
        assertThat(bench.run()).isEmpty();
        assertThat(bench.outcomes).containsExactly("30: B retries");
        assertThat(counters(Counter.ACK_FAILURE, Counter.FAILED)).containsExactly(1L, 1L);
    }

    @Test
    void channelsAreGrantedInTheOrderAskedButAfterPifsGoesFirst() {
        Mac mac = bench.mac();
        List<Channel> channels =
                Stream.of(B, C, D, D + 1).map(to -> new Caller(mac, to).channel).toList();
        bench.busy(1, 100).send(2, GROUP, 0).at(3, () -> {
            channels.forEach(Channel::request);
            channels.get(0).request();
            channels.get(1).withdraw();
            channels.get(3).requestAfterPifs();
        });
        assertThat(bench.send(4, GROUP, 0).run())
                .containsExactly("125 RAK E 0", "203 DATA G 0 #0", "301 RAK B 0", "379 RAK D 0", "457 DATA G 0 #1");
    }

    @Test
    void theChannelIsSeizedOnlyWhileNoOtherHoldsItAndMisuseIsNamed() {
        Mac mac = bench.mac();
        Channel first = new Caller(mac, B).channel;
        Channel second = new Caller(mac, C).channel;
        first.request();
        assertThat(first.seize()).isTrue();
        assertThat(List.of(second.seize(), mac.canReply())).containsOnly(false);
        List<Runnable> needHolding = List.of(
                () -> second.transmit(rak(C, 0), 6000, 10_000),
                second::awaitReply,
                () -> second.awaitReplyOrGoOn(0, 0),
                () -> second.release(NextWindow.KEEP));
        needHolding.forEach(call -> assertThatThrownBy(call::run).hasMessageContaining("not held"));
        mac.reply(ack(D, 0), 6000, 10_000);
        assertThat(first.transmit(rak(B, 0), 6000, 10_000)).isEqualTo(54_000);
        assertThatThrownBy(() -> first.transmit(rak(B, 0), 6000, 10_000)).hasMessageContaining("armed already");
        mac.cancelReply();
        assertThat(bench.send(1, GROUP, 0).run()).containsExactly("10 RAK B 0", "88 DATA G 0 #0");
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1, 1"})
    void aReplyCanBeTakenBackUntilTheLeadTimeBeforeIt(int lateNanos, int sent) {
        Mac mac = bench.mac();
        mac.reply(ack(B, 0), 6000, 100_000);
        assertThat(bench.at((100_000 - bench.leadNanos() + lateNanos) / 1000.0, mac::cancelReply)
                        .run())
                .hasSize(sent);
    }

    private void failOneLentAttempt(int retryLimit) {
        bench.config.retryLimit = retryLimit;
        Mac mac = bench.mac();
        bench.answering(frame -> true).busy(1, 1000).send(10, B, 100);
        bench.at(20, () -> mac.borrowUnicast(B, 100)).at(30, () -> mac.returnUnicast(false));
        // A frame for the station wakes it, as the one that a protocol acts on would.
        bench.hear(100, ack(A, 0));
    }

    private List<Long> counters(Counter... counters) {
        return Arrays.stream(counters).map(bench.station()::counter).toList();
    }

    /** Sends one RAK whenever it is granted the channel. */
    private static final class Caller implements ChannelUser {
        final Channel channel;
        private final long to;

        Caller(Mac mac, long to) {
            this.to = to;
            channel = mac.newChannel(this);
        }

        @Override
        public void onGranted(long startNanos) {
            channel.transmit(rak(to, 0), 6000, startNanos);
        }

        @Override
        public void onSent(long endNanos) {
            channel.release(NextWindow.KEEP);
        }
    }
}
