package org.rollcall.tools.watch;

import java.util.Arrays;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Addresses;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.tools.control.Reply;
import org.rollcall.tools.control.Routes;
import org.rollcall.tools.control.RunState;
import org.rollcall.tools.control.Viewer;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.page.Html;
import org.rollcall.tools.report.Names;
import org.rollcall.tools.scenario.Study;

/** The page on a control port, and what it asks for. */
public final class LivePage implements Viewer {
    /** Copies are made only for so long after a page last asked. */
    private static final long ATTENTION_NANOS = 3_000_000_000L;

    /** One protocol's run. The number counts from 1. */
    private record Run(int number, Scenario scenario, String protocol, Names names, Ranges ranges, RunFeed feed) {}

    private record Shown(Run run, Glance glance) {}

    private final String title;
    private @Nullable Run run;

    // These pass between the run's thread and the port's.
    private volatile @Nullable Shown shown;
    private volatile long askedNanos = System.nanoTime() - ATTENTION_NANOS;
    private volatile boolean wasOpened;

    public LivePage(String title) {
        this.title = title;
    }

    /** Whether a browser has ever shown it. */
    public boolean wasOpened() {
        return wasOpened;
    }

    @Override
    public Observers onRunStart(Study study, ProtocolChoice protocol, Observers observers) {
        Scenario scenario = study.scenario();
        run = new Run(
                run == null ? 1 : run.number + 1,
                scenario,
                protocol.label(),
                new Names(scenario),
                new Ranges(scenario, protocol),
                new RunFeed(scenario));
        return run.feed.addTo(observers);
    }

    @Override
    public void onState(RunState state) {
        long wallNanos = System.nanoTime();
        if (run != null && (wallNanos - askedNanos < ATTENTION_NANOS || state.clock() == RunState.Clock.ENDED)) {
            shown = new Shown(run, run.feed.glance(state, wallNanos));
        }
    }

    @Override
    public void onEvent(long atNanos, String json) {
        if (run != null) {
            run.feed.onEvent(atNanos, json);
        }
    }

    @Override
    public void addRoutes(Routes routes) {
        routes.get("/", request -> Reply.html(Html.live()));
        routes.get("/live/network", request -> answer((run, glance) -> describe(run)));
        routes.get(
                "/live/details",
                request -> answer((run, glance) -> glance.details().toMap(run.number, run.names)));
        routes.get("/live", request -> {
            int chosen = request.parameter("station")
                    .filter(text -> text.matches("\\d{1,9}"))
                    .map(Integer::valueOf)
                    .orElse(Names.NOBODY);
            return answer(
                    (run, glance) -> glance.toMap(run.number, run.names, run.ranges.links(glance.state(), chosen)));
        });
    }

    /** Before the first run there is only its number, 0. */
    private Reply answer(BiFunction<Run, Glance, Map<String, @Nullable Object>> content) {
        askedNanos = System.nanoTime();
        wasOpened = true;
        Shown latest = shown;
        return Reply.json(Json.compact(latest == null ? Map.of("run", 0) : content.apply(latest.run, latest.glance)));
    }

    private Map<String, @Nullable Object> describe(Run shownRun) {
        Scenario scenario = shownRun.scenario;
        return Json.object(
                "run", shownRun.number,
                "title", title,
                "protocol", shownRun.protocol,
                "names", scenario.names(),
                "addresses",
                        scenario.stations().stream()
                                .map(station -> Addresses.format(station.address()))
                                .toList(),
                "groups", scenario.groups().stream().map(Group::name).toList(),
                "accessPoints", Arrays.stream(scenario.accessPoints()).boxed().toList(),
                "hasDistances", shownRun.ranges.hasDistances(),
                "ranges", shownRun.ranges.metres(),
                "warmUp", scenario.warmUpNanos() / 1000);
    }
}
