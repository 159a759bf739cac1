package org.rollcall.mac.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.ack;
import static org.rollcall.mac.Bench.cts;
import static org.rollcall.mac.Bench.data;
import static org.rollcall.mac.Bench.rak;
import static org.rollcall.mac.Bench.rts;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.ContentionFree;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;

/** On 802.11a at 6 Mb/s, with times in microseconds. An unanswered RTS holds for 114. */
class NavTest {
    private final Nav nav = new Nav(Phy.of(Standard.DOT11A), 44_000);

    @Test
    void aStationIsClearOfItsOwnExchangeOnceAllOthersHaveEnded() {
        hear(0, cts(C, 100));
        hear(0, ack(B, 300));
        assertThat(clearFrom(B)).isEqualTo(100);
        hear(0, data(A, D, 200, 0, ""));
        hear(0, cts(B, 250));
        assertThat(clearFrom(B)).isEqualTo(200);
        assertThat(clearFrom(C)).isEqualTo(300);
        assertThat(nav.endNanos()).isEqualTo(300_000);
    }

    @Test
    void anRtsHoldsOthersOffButNotItsSender() {
        hear(10, rts(C, B, 500));
        assertThat(clearFrom(B)).isZero();
        assertThat(clearFrom(D)).isEqualTo(124);
    }

    @ParameterizedTest
    @CsvSource({"114000, 500", "114001, 114"})
    void aReceptionMakesAnRtsFirmOnlyIfItStartsInTime(long startNanos, int end) {
        hear(0, rts(C, B, 500));
        nav.onReceiveStart(startNanos);
        assertThat(clearFrom(D)).isEqualTo(end);
        assertThat(clearFrom(B)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"202, 0", "203, 303"})
    void aRakIsTheHoldersIfItEndsWithinTheRoundingOfItsReservation(int duration, int clear) {
        hear(0, cts(B, 300));
        hear(100, rak(C, duration));
        assertThat(clearFrom(B)).isEqualTo(clear);
    }

    @Test
    void aCodedFrameReservesForTheSenderThatItNames() {
        hear(0, CodedControl.write(new Frame(17), CodePoints.CODE_WITH_TRANSMITTER, GROUP, B, 300));
        assertThat(clearFrom(B)).isZero();
        assertThat(clearFrom(C)).isEqualTo(300);
    }

    @Test
    void aContentionFreePeriodHoldsUntilItsEndWhichClearsAnRtsToo() {
        Frame beacon = Frames.header(new Frame(64), FrameKind.BEACON, Address.BROADCAST, B, B, 0);
        hear(10, ContentionFree.announce(Beacon.write(beacon, 0, 1, 0), 2));
        assertThat(clearFrom(B)).isZero();
        assertThat(clearFrom(C)).isEqualTo(10 + 2048);
        hear(20, rts(C, D, 500));
        hear(30, ContentionFree.end(new Frame(16), B));
        assertThat(nav.endNanos()).isZero();
    }

    private void hear(int endMicros, Frame frame) {
        nav.onOverheard(frame, Phy.of(Standard.DOT11A).lowestRate(), endMicros * 1000L);
    }

    private int clearFrom(long station) {
        return IntStream.range(0, 5000)
                .filter(micros -> nav.isClearFor(station, micros * 1000L))
                .findFirst()
                .orElseThrow();
    }
}
