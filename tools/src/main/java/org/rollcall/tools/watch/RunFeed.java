package org.rollcall.tools.watch;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.medium.AirObserver;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.tools.control.RunState;
import org.rollcall.tools.report.History;
import org.rollcall.tools.report.Outages;

/** Follows one run on that run's thread, in memory that does not grow with its length. */
final class RunFeed {
    private static final long DETAILS_NANOS = 1_000_000_000;

    /** A paused clock moves all through a long step. */
    private static final long STEPPING_DETAILS_NANOS = 250_000_000;

    private final Outages outages;
    private final History history;
    private final Trends trends;
    private final RecentAir air;
    private final Changes changes;
    private final @Nullable Claim[] lastClaims;
    private final long[] failedClaims;

    private @Nullable Details details;
    private long detailsWallNanos;
    private boolean hasChanged;
    private RunState.@Nullable Clock detailsClock;

    RunFeed(Scenario scenario) {
        outages = new Outages(scenario);
        history = History.sliding(scenario, outages);
        trends = new Trends(history.binNanos());
        air = new RecentAir(scenario);
        changes = new Changes(scenario);
        lastClaims = new Claim[scenario.stations().size()];
        failedClaims = new long[lastClaims.length];
    }

    Observers addTo(Observers others) {
        Consumer<MessageReport> messages = history.andThen(trends::onMessage);
        AirObserver own = new AirTee(air.observer(), trends);
        return new Observers(
                others.frames(),
                others.messages() == null ? messages : others.messages().andThen(messages),
                others.progress(),
                others.air() == null ? own : new AirTee(others.air(), own),
                others.lateEvents().andThen(outages::add).andThen(changes::mark),
                (sender, member, claim, nanos) -> {
                    others.claims().onClaim(sender, member, claim, nanos);
                    lastClaims[member] = claim;
                    failedClaims[member] += claim == Claim.FAILED ? 1 : 0;
                    trends.onClaim(claim, nanos);
                });
    }

    void onEvent(long atNanos, String json) {
        hasChanged = true;
        if (changes.list(atNanos, json)) {
            air.onChange();
        }
    }

    /** A copy for other threads. Its details are renewed once a second, and sooner when the clock is paused. */
    Glance glance(RunState state, long wallNanos) {
        long nowNanos = state.nowNanos();
        boolean isRunning = state.clock() == RunState.Clock.RUNNING;
        history.cover(nowNanos - 1);
        if (details == null
                || state.clock() != detailsClock
                || (wallNanos - detailsWallNanos >= (isRunning ? DETAILS_NANOS : STEPPING_DETAILS_NANOS)
                        && (hasChanged || nowNanos != details.nowNanos()))) {
            details = new Details(
                    details == null ? 1 : details.version() + 1,
                    nowNanos,
                    isRunning,
                    history.copy(),
                    trends.toCharts(history.fromNanos(), nowNanos),
                    air.takeStretches(nowNanos),
                    changes.marksBetween(history.fromNanos(), nowNanos),
                    changes.toList());
            detailsWallNanos = wallNanos;
            detailsClock = state.clock();
            hasChanged = false;
        }
        List<Glance.Member> members = IntStream.range(0, lastClaims.length)
                .mapToObj(station ->
                        new Glance.Member(history.recentShareGot(station), lastClaims[station], failedClaims[station]))
                .toList();
        return new Glance(state, members, air.lastFrames(), details);
    }
}
