package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.sim.scenario.Setup.MILLISECOND;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.rollcall.hal.Clock;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.PacketCard;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Schedule;
import org.rollcall.sim.scenario.Setup;

/**
 * A MAC that failed every message would keep all the promises. So here the loss is moderate and the limits on repairs high, and once
 * the restarts are over, {@code rollcall} and unicast must get everything through, and then fall silent.
 */
class RecoveryTest {
    private static final long RESTARTS_NANOS = 200 * MILLISECOND;
    private static final long CALM_FROM_NANOS = 30_000 * MILLISECOND;
    private static final long DURATION_NANOS = 600_000 * MILLISECOND;
    private static final String CALM = "calm";

    @Property(seed = "1", tries = 100, shrinking = ShrinkingMode.OFF)
    @AddLifecycleHook(FewerTriesOutsideCi.class)
    void afterTheLastRestartEveryMessageIsConfirmedAndTheAirFallsSilent(@ForAll long seed) {
        Random random = new Random(seed);
        boolean inOrder = random.nextBoolean();
        Setup setup = network(random, inOrder);
        ProtocolChoice protocol = Runs.protocol("rollcall", Map.of("weakest", 99, "in-order", inOrder ? 1 : 0));
        assertThat(breach(setup.scenario(), protocol, inOrder)).isEmpty();
    }

    private static Optional<String> breach(Scenario scenario, ProtocolChoice protocol, boolean inOrder) {
        List<MessageReport> log = new ArrayList<>();
        long[] lastFrameNanos = {0};
        Simulation.run(
                scenario,
                protocol,
                Fleet.inProcess(Runs.CATALOG),
                new Observers(frame -> lastFrameNanos[0] = frame.nanos(), log::add, share -> {}));
        log.removeIf(message -> !message.flow().startsWith(CALM));
        log.sort(Comparator.comparingLong(MessageReport::number));
        assertThat(log).isNotEmpty();
        Map<String, Long> lastDeliveries = new HashMap<>();
        for (MessageReport message : log) {
            if (message.members().stream()
                                    .filter(member -> member.claim() == Claim.CONFIRMED)
                                    .count()
                            != message.audience().size()
                    || message.deliveries().size() != message.audience().size()) {
                return Optional.of("not through: " + message);
            }
            for (MessageReport.Delivery delivery : message.deliveries()) {
                Long before = lastDeliveries.put(message.flow() + " at " + delivery.name(), delivery.nanos());
                if (inOrder && before != null && before > delivery.nanos()) {
                    return Optional.of("out of order at " + delivery.name() + ": " + message);
                }
            }
        }
        return lastFrameNanos[0] > DURATION_NANOS / 2 ? Optional.of("never silent") : Optional.empty();
    }

    private static Setup network(Random random, boolean inOrder) {
        int stations = 2 + random.nextInt(7);
        Setup setup = new Setup(stations);
        setup.seed = random.nextInt(1_000_000);
        setup.durationNanos = DURATION_NANOS;
        setup.members = IntStream.range(0, stations).boxed().toList();
        setup.mac.dataRateKbps = 24_000;
        setup.mac.retryLimit = 255;
        setup.mac.queueCapacity = oneOf(random, 256, 64, 3);
        setup.errors = new ErrorRates(0.1 * random.nextInt(3), 0.1 * random.nextInt(3), 0);
        // The pieces of several senders can crowd each other out of a member that is small, or keeps to the order.
        boolean splits = !inOrder && random.nextBoolean();
        if (splits || random.nextInt(3) > 0) {
            setup.card = Card.ordinary(setup.phy.standard())
                    .with(new PacketCard(
                            oneOf(random, 0, 1_000_000, 20_000_000),
                            oneOf(random, 0, 3_000_000, 50_000_000),
                            splits ? oneOf(random, 250, 100) : 2400,
                            oneOf(random, 256, 2),
                            0.2 * random.nextInt(2),
                            0.1 * random.nextInt(2)));
        }

        for (int station = 0; station < stations; station++) {
            if (random.nextInt(4) == 0 && !splits) {
                setup.overrides.put(
                        station,
                        Runs.protocol(
                                "rollcall",
                                Map.of("weakest", 99, "window", 12, "decoders", 1, "in-order", inOrder ? 1 : 0)));
            }
            for (int flows = station == 0 ? 2 : random.nextInt(3); flows > 0; flows--) {
                addFlows(setup, station, flows == 1 ? Setup.GROUP : new Destination.Next(), random);
            }
        }
        for (int restarts = random.nextInt(8); restarts > 0; restarts--) {
            setup.start(random.nextLong(RESTARTS_NANOS), random.nextInt(stations));
        }
        return setup;
    }

    private static void addFlows(Setup setup, int sender, Destination to, Random random) {
        int sizeBytes = Flow.MIN_SIZE_BYTES + random.nextInt(oneOf(random, 50, 600, 2290));
        setup.flow(
                sender, to, sizeBytes, new Schedule(Schedule.Kind.POISSON, 200, Long.MAX_VALUE, 0, RESTARTS_NANOS, 0));
        Schedule later =
                new Schedule(Schedule.Kind.SATURATED, 0, 1 + random.nextInt(80), CALM_FROM_NANOS, Clock.NEVER, 0);
        setup.flows.add(
                new Flow(CALM + setup.flows.size(), List.of(sender), to, sizeBytes, later, true, 0, 0, List.of()));
    }

    private static int oneOf(Random random, int... options) {
        return options[random.nextInt(options.length)];
    }
}
