package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Clock;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.fields.Kinds;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Schedule;
import org.rollcall.sim.scenario.Setup;

/** The exact exchanges of the protocols in Shigeyasu's paper. A pulse lasts 6 us, and a mini-slot 14. */
class ShigeyasuTimesTest {
    @Test
    void backMiscountsTwoMembersInOneSlot() {
        Timeline run = new Timeline("back", 2).with("slots", 1).from("data");
        assertThat(run.run())
                .hasSize(7)
                .containsOnly("data 30; 212 b pulse+; 212 c pulse+; 218 b pulse-; 218 c pulse-");
        assertThat(run.total().outcomes()).containsEntry(Claim.FAILED, 2L);
        assertThat(run.total().messages().complete()).isOne();
    }

    @Test
    void beamGivesEachItsSlotAndRepeatsForAnEmptyOne() {
        assertThat(new Timeline("beam", 2).damaging("b data 1").from("roster").run())
                .containsExactly(
                        "roster 256; 84 data 44; 310 c pulse+; 316 c pulse-",
                        "roster 256; 84 data 44; 296 b pulse+; 302 b pulse-; 310 c pulse+; 316 c pulse-");
    }

    @Test
    void aMemberThatHearsAnArbAndLacksTheDataSendsANack() {
        assertThat(new Timeline("arb-nack", 2).damaging("c data 1").from("data").run())
                .containsExactly(
                        "data 68; 212 b pulse+; 218 b pulse-; 234 c pulse+; 249 c pulse-",
                        "data 68; 212 b pulse+; 212 c pulse+; 218 b pulse-; 218 c pulse-");
    }

    @Test
    void withNoArbThereIsNoNack() {
        Timeline run = new Timeline("arb-nack", 1).damaging("b data 1");
        assertThat(run.run()).containsExactly("data 68");
        assertThat(run.total().deliveries().falsePresumed()).isOne();
    }

    /** Only at the start does a hear b send to c, which is hidden from it. Its memory is 10 s. */
    @ParameterizedTest
    @CsvSource({"5 15 19 21, rts rts rts data", "9 21, rts data", "21, data"})
    void riskRtsKeepsALinkForOneMemoryAndAtMostTwo(String seconds, String openings) {
        Setup setup = new Setup(3).flow(1, new Destination.ToStation(2), 100, Setup.once(0));
        setup.positions.set(1, new Position(200, 0));
        setup.positions.set(2, new Position(400, 0));
        setup.durationNanos = 30_000 * Setup.MILLISECOND;
        for (String second : seconds.split(" ", -1)) {
            setup.flow(
                    0,
                    new Destination.Broadcast(),
                    100,
                    Setup.once(1000 * Setup.MILLISECOND * Integer.parseInt(second)));
        }
        assertThat(Runs.capture(setup.scenario(), "risk-rts").stream()
                        .skip(2)
                        .map(record -> Kinds.nameOf(new Frame(0).wrap(record.bytes(), record.bytes().length)))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(openings.replace("rts", "rts cts data"));
    }

    /** Figure 4, with a to f for 1 to 6. Station 1 is told of 2 and 4 alone, and overhears the rest. */
    @Test
    void riskRtsChoosesStation2AndSendsAnywayOnceThatIsDead() {
        Setup setup = new Setup(6);
        setup.propagation = new Propagation.Links(Stream.of("12", "14", "23", "25", "26", "43")
                .flatMap(pair -> Stream.of(
                        new Propagation.Link(pair.charAt(0) - '1', pair.charAt(1) - '1', 0),
                        new Propagation.Link(pair.charAt(1) - '1', pair.charAt(0) - '1', 0)))
                .toList());
        long at = 0;
        for (String pair : List.of("43", "23", "25", "26")) {
            setup.flow(pair.charAt(0) - '1', new Destination.ToStation(pair.charAt(1) - '1'), 100, Setup.once(at));
            at += Setup.MILLISECOND;
        }
        setup.flow(0, new Destination.Broadcast(), 100, new Schedule(Schedule.Kind.CONSTANT, 1, 3, at, Clock.NEVER, 0));
        setup.stop(500 * Setup.MILLISECOND, 1);

        List<CapturedFrame> frames =
                Runs.capture(setup.scenario(), "risk-rts").stream().skip(8).toList();
        assertThat(frames.stream()
                        .map(record -> new Frame(0).wrap(record.bytes(), record.bytes().length))
                        .map(frame -> Kinds.nameOf(frame) + ">" + (frame.receiver() & 15))
                        .collect(Collectors.joining(" ")))
                .isEqualTo("rts>2 cts>1 data>15 " + "rts>2 ".repeat(7) + "data>15 rts>4 cts>1 data>15");
        assertThat(frames.get(2).nanos() - frames.get(0).nanos()).isEqualTo(128_000);
    }
}
