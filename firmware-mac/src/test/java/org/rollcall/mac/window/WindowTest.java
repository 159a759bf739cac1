package org.rollcall.mac.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.Held;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.protocol.Burst;

class WindowTest {
    private final Bench bench = new Bench();
    private final Held held = new Held();
    private Window window;
    private int taken;

    @Test
    void aMemberIsConfirmedOnlyForWhatWasSent() {
        start(4, B, C);
        offer(3, new SendOptions());
        window.unsent.remove(0);
        window.unsent.remove(1);
        window.confirm(window.find(C), bits(1, 2));
        assertThat(IntStream.range(0, 3).filter(place -> !window.get(place).isOpen(1)))
                .containsExactly(1);
        assertThat(IntStream.range(0, 3).filter(window.owedTo(window.find(C))::has))
                .containsExactly(0, 2);
        window.fail(window.find(B));
        assertThat(window.callAllInDoubt()).isOne();
        window.finishServed();
        assertThat(bench.outcomes).containsExactly("0: B retries, C confirmed");
        window.giveUp();
        assertThat(bench.outcomes).hasSize(3);
        assertThat(window.live.isEmpty() && window.unsent.isEmpty()).isTrue();
    }

    @Test
    void theShortfallIsTheMostThatAnyQuorumLacks() {
        start(4, B, C, D);
        SendOptions options = new SendOptions();
        options.quorum = 2;
        offer(1, options);
        window.unsent.clear();
        assertThat(window.shortfall()).isEqualTo(2);
        window.confirm(window.find(C), bits(0));
        window.confirm(window.find(C), bits(0));
        assertThat(window.shortfall()).isOne();
        offer(1, new SendOptions());
        assertThat(window.shortfall()).isEqualTo(window.rosterCapacity());
    }

    /** An empty message and its SIFS take 80 us. */
    @ParameterizedTest
    @CsvSource({"1, 1", "639999, 1", "640000, 2", "960000, 3"})
    void theFirstCopiesTakeAtMostAQuarterOfALifetime(long lifetimeNanos, int span) {
        start(4, B);
        SendOptions options = new SendOptions();
        options.lifetimeNanos = lifetimeNanos;
        offer(4, options);
        assertThat(window.span()).isEqualTo(span);
    }

    @Test
    void anotherRetryLimitEndsTheRunAndAWaitingMessageCanBeWithdrawn() {
        start(4, B);
        offer(1, new SendOptions());
        SendOptions once = new SendOptions();
        once.retryLimit = 1;
        offer(3, once);
        assertThat(window.span()).isOne();
        window.withdraw(held.messages.get(2));
        window.withdraw(held.messages.get(0));
        assertThat(window.open()).isTrue();
        assertThat(List.of(window.firstNumber(), window.span(), window.retryLimit()))
                .containsExactly(1, 3, 1);
        assertThat(IntStream.range(0, 4).filter(window.live::has)).containsExactly(0, 2);
    }

    @Test
    void aSilentMemberIsSetAsideForTwiceAsLongEachTimeUpToASecond() {
        Recipient member = new Recipient(0);
        long now = 0;
        for (long millis : List.of(16L, 32L, 64L, 128L, 256L, 512L, 1024L, 1024L)) {
            assertThat(List.of(member.onSilence(2, now), member.onSilence(2, now)))
                    .containsExactly(false, true);
            now += millis * 1_000_000;
            assertThat(member.onSilence(2, now - 1)).isTrue();
            assertThat(member.isAside(now)).isFalse();
        }
        assertThat(member.wasAside()).isTrue();
        member.become(B);
        assertThat(member.wasAside() || member.isAside(0)).isFalse();
    }

    @Test
    void aBurstLastsAtMostThreeMillisecondsUnlessItIsOneFrame() {
        Burst burst = new Burst(bench.mac());
        burst.begin(1000, 100_000);
        assertThat(List.of(burst.hasRoomFor(2_900_000), burst.hasRoomFor(2_900_001), burst.fits(9_000_000)))
                .containsExactly(true, false, true);
        assertThat(List.of(burst.add(1_000_000), burst.add(1_884_001), burst.add(1_884_000)))
                .containsExactly(true, false, true);
        assertThat(burst.durationAfter(1_101_000)).isEqualTo(1900);
    }

    private void start(int span, long... members) {
        bench.protocol = held;
        window = new Window(bench.mac(), span);
        bench.members(members);
    }

    private void offer(int count, SendOptions options) {
        IntStream.range(0, count).forEach(i -> bench.station().send(0, GROUP, new byte[0], 0, 0, options));
        while (taken < held.messages.size()) {
            window.hold(held.messages.get(taken++));
        }
        window.open();
    }

    private static Bitmap bits(int... places) {
        Bitmap bits = new Bitmap();
        Arrays.stream(places).forEach(bits::add);
        return bits;
    }
}
