package org.rollcall.mac.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.multicast.dms.DmsDescriptor;

/** Station A sends by {@code dms}. Where it learns, beacons are at most 8 ms apart, so it has learnt after 10. */
class MemberListsTest {
    private final Bench bench = new Bench();
    private final SendOptions options = new SendOptions();

    @Test
    void aReliableMessageWaitsForTheBeaconsAfterAStart() {
        learn().send(0, GROUP, 0)
                .hear(3000, beaconOf(B))
                .hear(7000, beaconOf(C))
                .run();
        assertThat(firstDataMicros()).isEqualTo(10_002);
        assertThat(claims()).containsExactly("B confirmed, C confirmed");
    }

    @Test
    void aPlainMessageDoesNot() {
        options.reliable = false;
        learn().send(1000, GROUP, 0, options).run();
        assertThat(firstDataMicros()).isEqualTo(1002);
    }

    @Test
    void oneThatCannotWaitSoLongGoesAtHalfItsLifetimeAndSaysThatMembersMayBeMissing() {
        options.lifetimeNanos = 10_000_000;
        learn().send(0, GROUP, 0, options).hear(3000, beaconOf(B)).run();
        assertThat(firstDataMicros()).isEqualTo(5002);
        assertThat(claims()).containsExactly("B confirmed, G unknown");
    }

    @Test
    void theStationsThatWereExpectedAreLookedUpAfterTheWait() {
        options.expected = new long[] {D, C, D};
        options.expectedCount = 3;
        options.onlyExpected = true;
        learn().send(0, GROUP, 0, options)
                .hear(3000, beaconOf(B))
                .hear(7000, beaconOf(C))
                .run();
        assertThat(claims()).containsExactly("D unknown, C confirmed");
    }

    @Test
    void aMemberThatTheTableHasNoRoomForIsNotLeftOutInSilence() {
        bench.config.maxNeighbors = 1;
        learn().hear(3000, beaconOf(B))
                .hear(7000, beaconOf(C))
                .send(11_000, GROUP, 0)
                .run();
        assertThat(claims()).containsExactly("B confirmed, G unknown");
    }

    /** The one spare entry changes hands, so each receiver is reset first. */
    @Test
    void unicastGoesOutThoughTheTableIsFull() {
        bench.config.maxNeighbors = 1;
        bench.members(B)
                .answering(frame -> true)
                .send(0, C, 0)
                .send(0, C, 0)
                .send(0, D, 0)
                .send(0, C, 0);
        assertThat(bench.run())
                .map(line -> line.split(" ", -1))
                .map(words -> words[1] + " " + words[2])
                .containsExactly("RESET C", "DATA C", "DATA C", "RESET D", "DATA D", "RESET C", "DATA C");
        assertThat(claims()).containsExactly("C confirmed", "C confirmed", "D confirmed", "C confirmed");
    }

    @Test
    void aMessageThatEndsWhileItWaitsStillNamesItsReceiver() {
        bench.config.maxNeighbors = 0;
        bench.busy(0, 1000)
                .send(1, B, 0)
                .send(1, C, 0)
                .at(500, () -> bench.station().stop())
                .run();
        assertThat(claims()).containsExactly("B stopped", "C stopped");
    }

    private Bench learn() {
        bench.protocol = new DmsDescriptor().create(new int[] {0});
        bench.config.beaconIntervalNanos = 8_000_000;
        return bench.answering(frame -> true).at(20_000, () -> bench.station().stop());
    }

    private static Frame beaconOf(long member) {
        Bench other = new Bench();
        other.config.address = member;
        other.config.beaconIntervalNanos = 8_000_000;
        other.station().join(GROUP);
        other.at(1000, () -> other.station().stop()).run();
        return other.sent.get(0).frame();
    }

    private double firstDataMicros() {
        return bench.sent.stream()
                .filter(sent -> sent.frame().type() == FrameKind.TYPE_DATA)
                .findFirst()
                .orElseThrow()
                .start();
    }

    private List<String> claims() {
        return bench.outcomes.stream().map(line -> line.split(": ", -1)[1]).toList();
    }
}
