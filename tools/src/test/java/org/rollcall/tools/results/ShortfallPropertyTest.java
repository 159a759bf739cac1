package org.rollcall.tools.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.result.Overall;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.result.Shortfall;
import org.rollcall.sim.run.Observers;
import org.rollcall.tools.cli.Cli;

/** The whole is counted here from the test's own model of who runs, belongs and is in range, and not by the audit. */
class ShortfallPropertyTest {
    private static final int NETWORKS = Cli.ALL ? 150 : 15;
    private static final long DURATION_NANOS = 300_000_000;
    private static final double RANGE_METRES = 250;

    @TempDir
    Path folder;

    private record Happening(long nanos, String kind, int station) {}

    /** Stations on a line, some of which drive along it. */
    private static final class Network {
        final Random random;
        final int size;
        final int[] from;
        final int[] to;
        final List<Happening> happenings = new ArrayList<>();
        final long warmUpNanos;

        Network(long seed) {
            random = new Random(seed * 0x9E37_79B9_7F4A_7C15L);
            size = 3 + random.nextInt(5);
            from = random.ints(size, 0, 400).toArray();
            boolean moves = random.nextInt(3) == 0;
            to = IntStream.of(from)
                    .map(x -> moves && random.nextBoolean() ? x + random.nextInt(100) : x)
                    .toArray();
            // No message is offered at the instant of an event, or the model would need to know their order.
            random.longs(random.nextInt(8), 1, DURATION_NANOS)
                    .sorted()
                    .forEach(nanos -> happenings.add(
                            new Happening(nanos, oneOf("start", "stop", "join", "leave"), random.nextInt(size))));
            warmUpNanos = random.nextBoolean() ? 0 : DURATION_NANOS / 3;
        }

        String yaml() {
            return """
                    duration: %s ns
                    warm-up: %s ns
                    protocol: %s
                    mac: {queue: %s, lifetime: %s, membership: %s, beacon-interval: 20 ms}
                    channel: {data-loss: %s}
                    stations: %s
                    groups: {all: [s*]}
                    traffic: %s
                    events: %s
                    """.formatted(
                            DURATION_NANOS,
                            warmUpNanos,
                            oneOf("plain", "bmmm", "lbp", "dms", "gcr-ba", "rollcall"),
                            oneOf("4", "64", "1000"),
                            oneOf("none", "none", "10 ms"),
                            oneOf("static", "learnt"),
                            oneOf("0", "0.3"),
                            IntStream.range(0, size).mapToObj(this::station).toList(),
                            IntStream.rangeClosed(0, random.nextInt(3))
                                    .mapToObj(this::flow)
                                    .toList(),
                            happenings.stream().map(Network::event).toList());
        }

        private String station(int station) {
            String move = ", move: {waypoints: [[%s ns, %s, 0]]}".formatted(DURATION_NANOS, to[station]);
            return "{name: s%s, at: [%s, 0]%s}"
                    .formatted(station, from[station], from[station] == to[station] ? "" : move);
        }

        private String flow(int flow) {
            int sender = random.nextInt(size);
            return "{name: f%s, from: s%s, to: %s, %s}"
                    .formatted(
                            flow,
                            sender,
                            oneOf("all", "all", "broadcast", "s" + (sender + 1) % size),
                            oneOf(
                                    "pattern: saturated",
                                    "count: 30",
                                    "per-second: 50",
                                    "per-second: 900",
                                    "pattern: poisson, per-second: 300"));
        }

        private static String event(Happening happening) {
            boolean isOfGroup = Set.of("join", "leave").contains(happening.kind());
            return (isOfGroup ? "{at: %s ns, %s: [s%s, all]}" : "{at: %s ns, %s: s%s}")
                    .formatted(happening.nanos(), happening.kind(), happening.station());
        }

        private String oneOf(String... choices) {
            return choices[random.nextInt(choices.length)];
        }

        List<String> membersOf(MessageReport message) {
            long nanos = message.offeredNanos();
            int sender = Integer.parseInt(message.from().substring(1));
            return IntStream.range(0, size)
                    .filter(station -> station != sender && holds(station, nanos, "start", "stop"))
                    .filter(station -> switch (message.to()) {
                        case "all" -> holds(station, nanos, "join", "leave");
                        case "broadcast" -> Math.abs(x(station, nanos) - x(sender, nanos)) <= RANGE_METRES;
                        default -> message.to().equals("s" + station);
                    })
                    .mapToObj(station -> "s" + station)
                    .toList();
        }

        private boolean holds(int station, long nanos, String on, String off) {
            return happenings.stream()
                    .filter(happening -> happening.station() == station && happening.nanos() <= nanos)
                    .map(Happening::kind)
                    .filter(Set.of(on, off)::contains)
                    .reduce(on, (earlier, later) -> later)
                    .equals(on);
        }

        private double x(int station, long nanos) {
            return from[station] + (double) (to[station] - from[station]) * (double) nanos / DURATION_NANOS;
        }
    }

    @Test
    void thePartsOfTheShortfallAddUpToTheWhole() throws IOException {
        Set<Shortfall> seen = EnumSet.noneOf(Shortfall.class);
        for (int seed = 0; seed < NETWORKS; seed++) {
            Network network = new Network(seed);
            String yaml = network.yaml();
            List<MessageReport> log = new ArrayList<>();
            RunResult run = Simulated.of(
                            Files.writeString(folder.resolve("network.yaml"), yaml),
                            new Observers(null, log::add, share -> {}))
                    .run();
            log.removeIf(message -> message.offeredNanos() < network.warmUpNanos);
            check(run.total().overall(), network, log, yaml);
            for (RunResult.FlowResult flow : run.flows()) {
                check(
                        flow.measures().overall(),
                        network,
                        log.stream()
                                .filter(message -> message.flow().equals(flow.name()))
                                .toList(),
                        yaml);
            }
            run.total().overall().shortfall().forEach((cause, count) -> {
                if (count > 0) {
                    seen.add(cause);
                }
            });
        }
        assertThat(seen).containsExactly(Shortfall.values());
    }

    private static void check(Overall overall, Network network, List<MessageReport> log, String yaml) {
        long whole = 0;
        long unfinished = 0;
        long made = 0;
        long refusedInRange = 0;
        for (MessageReport message : log) {
            List<String> members = network.membersOf(message);
            whole += members.size();
            switch (message.state()) {
                case PENDING -> unfinished += members.size();
                case REFUSED -> refusedInRange += message.audience().size();
                case FINISHED ->
                    made += message.deliveries().stream()
                            .map(MessageReport.Delivery::name)
                            .distinct()
                            .filter(members::contains)
                            .count();
            }
        }
        long missing = overall.shortfall().values().stream().reduce(0L, Long::sum);
        assertThat(overall.made() + missing).as(yaml).isEqualTo(overall.asked()).isEqualTo(whole - overall.underWay());
        assertThat(overall.shortfall().values()).as(yaml).allMatch(count -> count >= 0);
        assertThat(overall.underWay() + overall.missing(Shortfall.QUEUED))
                .as(yaml)
                .isBetween(0L, unfinished);
        assertThat(overall.made()).as(yaml).isBetween(made, made + unfinished - overall.underWay());
        assertThat(overall.missing(Shortfall.REFUSED)).as(yaml).isEqualTo(refusedInRange);
        assertThat(overall.lostBy().values().stream().reduce(0L, Long::sum))
                .as(yaml)
                .isEqualTo(overall.missing(Shortfall.LOST));
    }
}
