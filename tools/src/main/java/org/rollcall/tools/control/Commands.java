package org.rollcall.tools.control;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Flags;
import org.rollcall.tools.scenario.RequestBody;
import org.rollcall.tools.scenario.ScenarioSource;

/** The requests by which a script controls a run. */
final class Commands {
    private final Controller controller;
    private final ScenarioSource source;

    Commands(Controller controller, ScenarioSource source) {
        this.controller = controller;
        this.source = source;
    }

    /** {@code server} is the thread on which answers are put into words, so that the run's is spared. */
    void addTo(Routes routes, Executor server) {
        Function<CompletableFuture<RunState>, CompletableFuture<Reply>> reply =
                state -> state.thenApplyAsync(known -> Reply.of(known.toMap()), server);
        routes.add("GET", "/state", request -> reply.apply(controller.state()));
        routes.add("POST", "/pause", request -> reply.apply(withNoKeys(request, controller::pause)));
        routes.add("POST", "/stop", request -> reply.apply(withNoKeys(request, controller::stop)));
        routes.add("POST", "/resume", request -> reply.apply(controller.resume(speedOf(request))));
        routes.add(
                "POST",
                "/speed",
                request -> reply.apply(controller.setSpeed(speedOf(request)
                        .orElseThrow(
                                () -> new BadInput("request: 'speed' is missing; send such as {\"speed\": 0.1}")))));
        routes.add(
                "POST",
                "/step",
                request -> reply.apply(controller.step(
                        new RequestBody(request.body(), "time").nanos("time").orElse(0L))));
        routes.add(
                "POST",
                "/events",
                request -> controller
                        .post(source.readEvents(request.body()))
                        .thenApply(nanos -> Reply.of(Map.of("at_s", Json.seconds(nanos)))));
        routes.add(
                "GET",
                "/scenario",
                request -> controller
                        .scenario(request.parameter("until")
                                .map(until -> Flags.oneOf("until", until, List.of("now")))
                                .isPresent())
                        .thenApplyAsync(text -> Reply.json(text.get()), server));
    }

    private static CompletableFuture<RunState> withNoKeys(
            Request request, Supplier<CompletableFuture<RunState>> command) {
        RequestBody.requireEmpty(request.body());
        return command.get();
    }

    private static OptionalDouble speedOf(Request request) {
        return new RequestBody(request.body(), "speed").speed("speed", RunClock.SLOWEST, RunClock.FASTEST);
    }
}
