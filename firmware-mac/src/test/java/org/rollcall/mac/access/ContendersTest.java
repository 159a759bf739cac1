package org.rollcall.mac.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.Bench;
import org.rollcall.mac.link.AccessListener;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.support.TimedPlatform;

/** Two contenders of one station. A slot is 9 us, DIFS 34 and the lead time 2. */
class ContendersTest {
    private final Bench bench = new Bench();
    private final TimedPlatform platform = new TimedPlatform(bench.config, bench, bench, bench);
    private final MediumState medium = new MediumState(platform, new Nav(bench.phy, 44_000), 0);
    private final ChannelAccess access = new ChannelAccess(platform, medium, 0, new User("replies"));
    private final List<String> log = new ArrayList<>();

    @Test
    void theShorterSpaceWinsAndOnlyItsQueueIsCharged() {
        contend("short", 34_000);
        contend("long", 79_000);
        assertThat(access.grantOrWait(31_999)).isFalse();
        assertThat(access.grantOrWait(32_000)).isTrue();
        assertThat(access.grantOrWait(77_000)).isFalse();
        assertThat(log).containsExactly("short charged", "short granted 34000");
    }

    @Test
    void ofTwoThatAreDueTogetherTheOneAddedLaterGoes() {
        contend("low", 34_000);
        contend("high", 34_000);
        access.grantOrWait(32_000);
        assertThat(log).containsExactly("high charged", "high granted 34000");
    }

    /**
     * <pre>
     * air    [busy] 100                 161 [busy] 300
     * short         34 + 3 of 5 slots              34 + 2 slots
     * long          52 + 1 of 2 slots              52 + 1 slot
     * </pre>
     */
    @Test
    void eachCountsItsOwnSlotsOnTheOneMedium() {
        bench.draws(15, 5, 2);
        medium.onBusy(0);
        Contender shorter = contend("short", 34_000);
        Contender longer = contend("long", 52_000);
        medium.onIdle(100_000);
        medium.onBusy(161_000);
        medium.onIdle(300_000);
        assertThat(List.of(shorter.backoff.dueNanos(), longer.backoff.dueNanos()))
                .containsExactly(352_000L, 361_000L);
    }

    /** EIFS is 94, which is 60 more than DIFS. */
    @Test
    void aDamagedFrameLengthensEverySpaceAlike() {
        Contender shorter = contend("short", 34_000);
        Contender longer = contend("long", 79_000);
        medium.onDamaged(100_000);
        assertThat(List.of(shorter.backoff.dueNanos(), longer.backoff.dueNanos()))
                .containsExactly(194_000L, 239_000L);
    }

    private Contender contend(String name, int spaceNanos) {
        User user = new User(name);
        Contender contender = access.newContender(new ContentionWindow(15, 1023, bench.config), spaceNanos, user);
        contender.newChannel(user).request();
        return contender;
    }

    private final class User implements ChannelUser, AccessListener {
        private final String name;

        User(String name) {
            this.name = name;
        }

        @Override
        public void onGranted(long startNanos) {
            log.add(name + " granted " + startNanos);
        }

        @Override
        public void onChannelWon() {
            log.add(name + " charged");
        }

        @Override
        public void onDataSent(byte[] body) {
            log.add(name + " sent");
        }
    }
}
