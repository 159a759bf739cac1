package org.rollcall.tools.results;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;

/** Finds a member that senders retried in vain, which costs the other members too, and which more retries do not help. */
final class SilentMember {
    /** Retries matter once they have run out for one finished message in this many. */
    private static final int OFTEN = 10;

    private final Scenario scenario;
    private final RunResult run;

    SilentMember(Scenario scenario, RunResult run) {
        this.scenario = scenario;
        this.run = run;
    }

    /** A member that cannot answer loses its own messages. */
    Optional<String> ofAnotherProtocol() {
        return mostOf(station -> runsAnotherProtocol(station) ? givenUp(station) : 0)
                .map(station ->
                        name(station) + " runs another protocol, and so does not answer. Give it the same `protocol`.");
    }

    /** Any member that is retried in vain holds the queue up. */
    Optional<String> ofAnyKind() {
        return ofAnotherProtocol()
                .or(() -> mostOf(this::inVain)
                        .map(station -> "the sender kept retrying " + name(station)
                                + ", which was off, out of range or not heard. Lower `mac.retry-limit`, or "
                                + (scenario.mac().membership().isLearnt()
                                        ? "`mac.neighbour-timeout`."
                                        : "set `mac.membership` to learnt.")));
    }

    /** The station with the most of some failures, if they are frequent, and most of all that reached the retry limit. */
    private Optional<Integer> mostOf(IntToLongFunction failures) {
        long sum = stations().mapToLong(failures).sum();
        boolean isMain = 2 * sum > stations().mapToLong(this::givenUp).sum()
                && OFTEN * sum >= run.total().messages().finished();
        return isMain ? stations().boxed().max(Comparator.comparingLong(failures::applyAsLong)) : Optional.empty();
    }

    /** The failures beyond the messages that it missed while it was there to get them. */
    private long inVain(int station) {
        RunResult.StationResult result = run.stations().get(station);
        return Math.max(0, result.givenUp() - (result.expected() - result.made()));
    }

    private boolean runsAnotherProtocol(int station) {
        ProtocolChoice own = scenario.stations().get(station).protocol();
        return own != null && !own.label().equals(run.protocol());
    }

    private long givenUp(int station) {
        return run.stations().get(station).givenUp();
    }

    private String name(int station) {
        return run.stations().get(station).name();
    }

    private IntStream stations() {
        return IntStream.range(0, run.stations().size());
    }
}
