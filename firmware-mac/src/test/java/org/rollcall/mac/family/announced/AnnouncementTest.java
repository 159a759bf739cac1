package org.rollcall.mac.family.announced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.data;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Frame;

/** B has announced its message 7 for 100 to 200 us, and may be 5 us late. Clocks may differ by 2 us, and drift 0.4 us more. */
class AnnouncementTest {
    private final Bench bench = new Bench();
    private final Announcement announcement = new Announcement(bench.mac(), new RtsOptions(new int[] {1, 1}));
    private final Frame announced = data(GROUP, B, 0, 7, "");

    @BeforeEach
    void announce() {
        announcement.open(B, GROUP, 7, 100_000, 200_000, 5000);
    }

    @ParameterizedTest
    @CsvSource({"197595, false", "197596, true", "207404, true", "207405, false"})
    void dataIsTheAnnouncedOnlyIfItEndsOnTime(long endNanos, boolean is) {
        assertThat(announcement.announces(announced, endNanos)).isEqualTo(is);
    }

    @Test
    void anotherSenderGroupOrNumberIsNotTheAnnounced() {
        assertThat(List.of(data(GROUP, C, 0, 7, ""), data(GROUP + 1, B, 0, 7, ""), data(GROUP, B, 0, 8, "")))
                .noneMatch(frame -> announcement.announces(frame, 200_000));
    }

    @ParameterizedTest
    @CsvSource({"0, true", "1, false"})
    void aCarrierStandsForTheDataOnlyIfItWasSensedInTime(int lateNanos, boolean stands) {
        announcement.onCarrier(true, 107_000 + bench.phy.ccaNanos() + lateNanos);
        assertThat(announcement.wasOnTheAir(200_000)).isEqualTo(stands);
    }

    @Test
    void aResetEndsItOnlyIfItIsTheSendersAndRevivesNothing() {
        announcement.forget(C);
        assertThat(announcement.isOpen()).isTrue();
        announcement.forget(B);
        announcement.forget(C);
        assertThat(announcement.isOpen()).isFalse();
    }
}
