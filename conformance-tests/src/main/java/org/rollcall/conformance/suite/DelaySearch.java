package org.rollcall.conformance.suite;

import java.math.BigDecimal;
import java.util.List;
import org.rollcall.hal.Clock;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.mac.host.Counter;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.Delays;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.Schedule;
import org.rollcall.sim.scenario.Setup;

/** Finds how slow a radio may be. The slow station and an ideal one each send the other ten group messages, and lose some. */
final class DelaySearch {
    private static final int STEP_NANOS = 250;

    /** Longer than any frame's gap. A protocol that bears it has no deadline. */
    private static final int MOST_STEPS = 400;

    private DelaySearch() {}

    /** {@code air} is left with the frames of the last run. */
    static String describe(StationUnderTest subject, List<CapturedFrame> air) {
        RunResult ideal = run(subject, 0, air);
        CaseFailure.showsNothingUnless(
                ideal.stations().stream().limit(2L - subject.firstSender()).allMatch(station -> station.made() > 0),
                "messages do not get through even with no latency");
        int borne = 0;
        for (int tooMany = MOST_STEPS + 1; tooMany - borne > 1; ) {
            int steps = (borne + tooMany) / 2;
            if (isAsGood(run(subject, steps * STEP_NANOS, air), ideal)) {
                borne = steps;
            } else {
                tooMany = steps;
            }
        }
        return (borne == MOST_STEPS ? "over " : "")
                + BigDecimal.valueOf((long) borne * STEP_NANOS, 3)
                        .stripTrailingZeros()
                        .toPlainString() + " us";
    }

    private static boolean isAsGood(RunResult slow, RunResult ideal) {
        return slow.stations().stream()
                        .allMatch(station -> station.counters().getOrDefault(Counter.RADIO_REFUSAL, 0L) == 0)
                && slow.transmissions() == ideal.transmissions()
                && slow.total().outcomes().equals(ideal.total().outcomes())
                && slow.total().deliveries().equals(ideal.total().deliveries());
    }

    private static RunResult run(StationUnderTest subject, int latencyNanos, List<CapturedFrame> air) {
        air.clear();
        Setup setup = new Setup(2);
        setup.members = List.of(0, 1);
        setup.errors = new ErrorRates(0.3, 0, 0);
        setup.cards.put(
                0,
                Card.ordinary(setup.phy.standard()).with(new Delays(latencyNanos, Delays.ORDINARY_TURNAROUND, 0, 0)));
        for (int station = subject.firstSender(); station < 2; station++) {
            setup.flow(
                    station,
                    Setup.GROUP,
                    100,
                    new Schedule(Schedule.Kind.SATURATED, 0, 10, 1000L * station * Setup.MILLISECOND, Clock.NEVER, 0));
        }
        return Simulation.run(
                setup.scenario(), subject.protocol(), subject.fleet(), new Observers(air::add, null, share -> {}));
    }
}
