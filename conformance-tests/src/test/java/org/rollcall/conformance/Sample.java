package org.rollcall.conformance;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.rollcall.conformance.rig.RandomScenario;
import org.rollcall.hal.Clock;
import org.rollcall.host.RandomStream;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Schedule;
import org.rollcall.sim.scenario.Setup;

/** One of an endless, numbered row of quick runs: a network, and for every second one parameters other than the defaults. */
record Sample(Scenario scenario, ProtocolChoice protocol) {
    /** An odd period, so that crowds get both kinds of parameter. */
    private static final int CROWD_PERIOD = 5;

    static Sample of(String id, int number) {
        RandomStream random = new RandomStream(RandomStream.derive(1, number));
        Scenario scenario =
                number % CROWD_PERIOD == CROWD_PERIOD - 1 ? crowd(random) : RandomScenario.from(random::nextInt);
        if (number % 2 == 0) {
            return new Sample(scenario, Runs.protocol(id));
        }
        ProtocolDescriptor descriptor = Runs.CATALOG.find(id).orElseThrow();
        List<Integer> values = descriptor.parameters().stream()
                .map(parameter -> draw(parameter, random))
                .toList();
        return new Sample(scenario, new ProtocolChoice(id, id, values, descriptor.needs()));
    }

    /** Small values fill tables and split batches. */
    private static int draw(Parameter parameter, RandomStream random) {
        if (!parameter.words().isEmpty()) {
            return random.nextInt(parameter.words().size());
        }
        return random.nextInt(3) == 0
                ? parameter.defaultValue()
                : Math.min(parameter.max(), parameter.min() + random.nextInt(5));
    }

    /** What a {@link RandomScenario} is too small for: many members, some hidden from others, and a full window. */
    private static Scenario crowd(RandomStream random) {
        int stations = 6 + random.nextInt(14);
        Setup setup = new Setup(stations);
        setup.seed = random.nextInt(1_000_000);
        setup.durationNanos = 3_600_000 * Setup.MILLISECOND;
        setup.members = IntStream.range(0, stations).boxed().toList();
        for (int station = 1; station < stations; station++) {
            setup.positions.set(station, new Position(random.nextInt(340) - 170, random.nextInt(340) - 170));
        }
        setup.errors = new ErrorRates(0.05 + 0.1 * random.nextInt(3), 0.03 * random.nextInt(2), 0);
        setup.mac.lifetimeNanos = random.nextInt(3) == 0 ? 30 * Setup.MILLISECOND : Clock.NEVER;
        setup.mac.queueCapacity = 80;
        setup.flow(0, Setup.GROUP, 20 + random.nextInt(300), Setup.saturated(600 / stations));
        Schedule trickle = Setup.constant(200, 6);
        int quorum = random.nextInt(3);
        setup.flows.add(new Flow("second", List.of(1), Setup.GROUP, 60, trickle, true, 0, quorum, List.of()));
        setup.flow(2, new Destination.ToStation(0), 40, trickle);
        List<BiConsumer<Long, Integer>> mishaps = List.of(setup::start, setup::stop, setup::leave);
        mishaps.get(random.nextInt(3)).accept(random.nextInt(20) * Setup.MILLISECOND, 3);
        return setup.scenario();
    }
}
