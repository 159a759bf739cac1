package org.rollcall.sim.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.sim.scenario.Setup.MILLISECOND;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.host.program.Program;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.Injection;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.scenario.StationSpec;
import org.rollcall.sim.scenario.TimedEvent;
import org.rollcall.sim.wire.WireFleet;

/** A run with late events, over the wire and in real time, is repeated in this process as fast as it will go. */
class ReplayTest {
    private static final long CLASS = Group.defaultAddress(0);
    private static final long UNPLANNED_GROUP = 0x0100_5E00_0001L;

    private final Setup setup = new Setup(5);
    private final WireFleet fleet = new WireFleet();
    private final List<TimedEvent> recorded = new ArrayList<>();

    /** By the number of a pause, of which there is one each millisecond. */
    private final Map<Integer, Runnable> atPause = new HashMap<>();

    private final ArrayDeque<Event> arriving = new ArrayDeque<>();
    private final ArrayDeque<Consumer<Program.Actions>> errands = new ArrayDeque<>();
    private boolean overhears;
    private int lastPause = Integer.MAX_VALUE;

    ReplayTest() {
        setup.live = true;
        setup.durationNanos = 500 * MILLISECOND;
        setup.errors = new ErrorRates(0.1, 0.05, 0);
        setup.mac.queueCapacity = 8;
        setup.flow(0, Setup.GROUP, 400, Setup.saturated(Long.MAX_VALUE));
        setup.flow(1, new Destination.ToStation(0), 100, Setup.constant(500, Long.MAX_VALUE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bmmm", "rmac", "gcr-ba", "rollcall"})
    void everyKindOfLateEventReplaysToTheSameResult(String protocol) {
        setup.movements.put(3, new Movement.External());
        setup.stop(30 * MILLISECOND + 1, 4).start(45 * MILLISECOND, 4);
        fleet.programs.put("d", new Errands());
        fleet.absent.add("c");
        atPause.put(4, () -> fleet.revive("c"));
        atPause.put(9, () -> ask(actions -> actions.setMember(UNPLANNED_GROUP, true)));
        atPause.put(12, () -> ask(actions -> actions.setMember(CLASS, false)));
        atPause.put(16, () -> fleet.kill("a"));
        atPause.put(19, () -> fleet.revive("a"));
        atPause.put(25, () -> arriving.add(new Event.Start(1)));
        // This start comes ahead of the stop that is planned for the same instant.
        atPause.put(30, () -> arriving.add(new Event.Start(4)));
        atPause.put(35, () -> arriving.add(new Event.SetMember(3, CLASS, true)));
        atPause.put(37, () -> arriving.add(new Event.SetLoss(ErrorRates.Kind.DATA_LOSS, 0.3)));
        atPause.put(
                38, () -> arriving.add(new Event.SetBursts(new ErrorRates.Bursts(MILLISECOND, MILLISECOND, 0, 0.5))));
        atPause.put(39, () -> arriving.add(new Event.SetLink(new Propagation.Link(0, 1, 0.5))));
        atPause.put(
                40,
                () -> arriving.add(new Event.Inject(
                        new Injection(0, Position.ORIGIN, setup.scenario().controlRate(), new byte[30], 0), "{}")));
        atPause.put(41, () -> ask(actions -> actions.send(-1, CLASS, new byte[200], new SendOptions())));
        atPause.put(42, () -> ask(actions -> actions.countRefused(CLASS, 3)));
        atPause.put(43, () -> ask(actions -> overhears = true));
        atPause.put(50, () -> ask(actions -> actions.moveTo(100_000, 0, OptionalInt.empty())));
        lastPause = 60;

        RunResult live = runLive(protocol);
        List<TimedEvent> events = List.copyOf(recorded);
        assertThat(events.stream()
                        .<Class<?>>map(timed -> timed.event().getClass())
                        .distinct())
                .containsExactlyInAnyOrder(Event.class.getPermittedSubclasses());

        recorded.clear();
        RunResult replayed = replay(protocol, events, Fleet.inProcess(WireFleet.CATALOG));
        assertThat(replayed).isEqualTo(live);
        assertThat(recorded).containsExactlyInAnyOrderElementsOf(events);
        assertThat(replay(
                                protocol,
                                events.subList(events.size() - 1, events.size()),
                                Fleet.inProcess(WireFleet.CATALOG))
                        .airDigest())
                .isNotEqualTo(live.airDigest());
    }

    /** Its radio goes off at a step that it fails, up to a pause before the run hears of it. */
    @ParameterizedTest
    @ValueSource(strings = {"bmmm", "rmac"})
    void aStationThatDiesInAnExchangeDiesThereAgain(String protocol) {
        for (int pause = 2; pause < 50; pause += 3) {
            String victim = pause % 2 == 0 ? "a" : "b";
            atPause.put(pause, () -> fleet.kill(victim));
            atPause.put(pause + 1, () -> fleet.revive(victim));
        }
        lastPause = 52;
        String digest = runLive(protocol).airDigest();
        List<TimedEvent> events = List.copyOf(recorded);
        Fleet inProcess = Fleet.inProcess(WireFleet.CATALOG);
        assertThat(replay(protocol, events, inProcess).airDigest()).isEqualTo(digest);
        assertThat(replay(
                                protocol,
                                events.stream()
                                        .filter(timed -> !(timed.event() instanceof Event.Hang))
                                        .toList(),
                                inProcess)
                        .airDigest())
                .isNotEqualTo(digest);
    }

    static List<String> protocols() {
        return WireFleet.CATALOG.ids();
    }

    /** Its station is never idle, and it joins, leaves and sends within one turn. */
    @ParameterizedTest
    @MethodSource("protocols")
    void whatABusyProgramDoesIsRepeatedAtItsInstant(String protocol) {
        fleet.programs.put("d", new Errands());
        for (int pause = 2; pause < 40; pause++) {
            int number = pause;
            atPause.put(
                    pause,
                    () -> ask(actions -> {
                        actions.setMember(CLASS, number % 3 != 0);
                        actions.send(
                                -number,
                                number % 2 == 0 ? CLASS : StationSpec.defaultAddress(1),
                                new byte[20 + number],
                                new SendOptions());
                        overhears = number % 8 < 4;
                    }));
        }
        lastPause = 60;
        RunResult live = runLive(protocol);

        assertThat(live.flows().get(2).measures().messages().offered()).isEqualTo(38);
        assertThat(replay(protocol, List.copyOf(recorded), Fleet.inProcess(WireFleet.CATALOG)))
                .isEqualTo(live);
    }

    @Test
    void aReplayGetsTheSameTables() {
        fleet.programs.put("d", new Errands());
        atPause.put(2, () -> arriving.add(new Event.SetMember(2, UNPLANNED_GROUP, true)));
        atPause.put(3, () -> arriving.add(new Event.Start(2)));
        lastPause = 5;
        runLive("bmmm");
        WireFleet withNoProgram = new WireFleet();
        replay("bmmm", List.copyOf(recorded), withNoProgram);
        assertThat(withNoProgram.boots).hasSize(6).isEqualTo(fleet.boots);
        WireFleet unrecorded = new WireFleet();
        replay("bmmm", List.of(new TimedEvent(1, new Event.End())), unrecorded);
        assertThat(unrecorded.boots.get(3))
                .as("the tables of d, with no record of its program")
                .isNotEqualTo(fleet.boots.get(3));
    }

    @Test
    void whatWasPlannedIsNotRecorded() {
        setup.durationNanos = 5 * MILLISECOND;
        setup.stop(MILLISECOND, 1).leave(MILLISECOND, 2).start(2 * MILLISECOND, 0);
        runLive("bmmm");
        assertThat(recorded).isEmpty();
    }

    private void ask(Consumer<Program.Actions> errand) {
        errands.add(errand);
        fleet.askForStep("d");
    }

    private RunResult runLive(String protocol) {
        return Simulation.run(
                setup.scenario(),
                WireFleet.protocol(protocol),
                fleet,
                Observers.NONE.withLateEvents(recorded::add),
                new Steering());
    }

    private RunResult replay(String protocol, List<TimedEvent> events, Fleet stations) {
        return Simulation.run(
                setup.scenario().replaying(events),
                WireFleet.protocol(protocol),
                stations,
                Observers.NONE.withLateEvents(recorded::add));
    }

    private final class Steering implements Pace {
        private int pauses;

        @Override
        public boolean isRealTime() {
            return true;
        }

        @Override
        public long allow(long nowNanos, long nextEventNanos, long limitNanos) {

            pauses++;
            atPause.getOrDefault(pauses, () -> {}).run();
            return limitNanos;
        }

        @Override
        public void onPause(long nowNanos, RunningNetwork network) {
            while (!arriving.isEmpty()) {
                network.play(new TimedEvent(nowNanos, arriving.remove()), nowNanos);
            }
        }

        @Override
        public boolean isStopped() {
            return pauses >= lastPause;
        }
    }

    private final class Errands implements Program {
        @Override
        public boolean overhears() {
            return overhears;
        }

        @Override
        public void act(Actions actions) {
            while (!errands.isEmpty()) {
                errands.remove().accept(actions);
            }
        }

        @Override
        public void onName(String name, long address, boolean movable) {}

        @Override
        public void onBoot(long address, int room) {}

        @Override
        public boolean wantsStep() {
            return false;
        }

        @Override
        public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {}

        @Override
        public void onOutcome(Outcome outcome) {}
    }
}
