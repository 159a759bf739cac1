package org.rollcall.mac.multicast.lbp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.sequenceReset;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;

class LeadershipsTest {
    private final Bench bench = new Bench();
    private Leaderships leaderships;

    @BeforeEach
    void makeRoomForTwo() {
        bench.config.duplicateEntries = 1;
        leaderships = new Leaderships(bench.mac());
        bench.station().join(GROUP);
    }

    @Test
    void aNewLeadershipTakesAFreePlaceOrElseEachPlaceInTurn() {
        leaderships.onFrame(appoint(A, B), 0);
        leaderships.onFrame(appoint(A, C), 0);
        leaderships.onFrame(appoint(D, C), 0);
        leaderships.onFrame(appoint(A, D), 0);
        assertThat(led()).containsExactly(B, D);
        leaderships.onFrame(appoint(A, C), 0);
        assertThat(led()).containsExactly(C, D);
        leaderships.onFrame(appoint(A, B), 0);
        assertThat(led()).containsExactly(B, C);
        leaderships.onFrame(appoint(A, D), 0);
        assertThat(led()).containsExactly(B, D);
    }

    @Test
    void anAppointmentThatIsCutShortIsIgnored() {
        Frame cut = appoint(A, B);
        cut.setLength(cut.length() - 1);
        leaderships.onFrame(cut, 0);
        assertThat(led()).isEmpty();
    }

    @Test
    void eachGroupThatItJoinsIsToldInTurn() {
        bench.station().join(GROUP + 1);
        bench.raise(1, radio -> List.of(GROUP, GROUP + 1).forEach(group -> leaderships.onMembership(group, true)))
                .run();
        assertThat(bench.sent).extracting(sent -> sent.frame().receiver()).containsExactly(GROUP, GROUP + 1);
    }

    private List<Long> led() {
        return Stream.of(B, C, D)
                .filter(sender -> leaderships.leads(sender, GROUP))
                .toList();
    }

    private static Frame appoint(long leader, long sender) {
        Frame frame = sequenceReset(leader, sender);
        frame.writeByte(28, CodePoints.ACTION_APPOINT);
        frame.wrap(Arrays.copyOf(frame.bytes(), 35), 29).addAddress(GROUP);
        return frame;
    }
}
