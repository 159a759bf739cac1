package org.rollcall.sim.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.sim.scenario.Setup.MILLISECOND;

import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.host.node.HostListener;
import org.rollcall.host.program.Program;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.SimRadio;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.wire.WireFleet;

/** Programs above the stations, as in real time but with no wall clock. Each acts at every pause of the run. */
class ScriptedProgramsTest {
    private static final long CLASS = Group.defaultAddress(0);
    private static final long FIRST_GROUP = 0x0100_5E00_0000L;

    private final Setup setup = new Setup(3);
    private final Map<String, Script> programs = Map.of("a", new Script(), "b", new Script(), "c", new Script());
    private final Script sender = programs.get("a");
    private int pauses;

    /** What a member's station hides from the audit: this delivery, counted from 1. */
    private int hidden;

    static List<String> protocols() {
        return WireFleet.CATALOG.ids();
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void theSameBytesAgainAndAgainAreAuditedAsIfTheyDiffered(String protocol) {
        assertThat(auditAtLoss(protocol, true)).isEqualTo(new ScriptedProgramsTest().auditAtLoss(protocol, false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bmmm", "dms", "gcr-ba", "rollcall"})
    void aFalseClaimAmongThemIsStillFound(String protocol) {
        hidden = 1;
        sendByTurns(100, true);
        assertThat(run(protocol, 200).deliveries().falseConfirmed()).isOne();
    }

    /** There are more groups than a table holds, and the first come back at the end. */
    @ParameterizedTest
    @MethodSource("protocols")
    void groupsMayComeAndGoWithoutEnd(String protocol) {
        int turns = 280;
        programs.get("b").script = (pause, actions) -> {
            if (pause % 8 == 0 && pause / 8 < turns) {
                assertThat(actions.setMember(groupOfTurn(pause / 8), true)).isTrue();
                assertThat(actions.setMember(groupOfTurn(pause / 8 - 4), false)).isTrue();
            }
        };
        sender.script = (pause, actions) -> {
            if (pause % 8 == 2 && pause / 8 < turns) {
                sender.send(actions, groupOfTurn(pause / 8), pause, true);
            }
        };
        Measures.Deliveries deliveries = run(protocol, 8 * turns + 50).deliveries();
        assertThat(programs.get("b").received).isEqualTo(turns);
        assertThat(deliveries.made()).isEqualTo(turns);
        assertThat(sender.claims).doesNotContainKey(Claim.FAILED);
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void aMemberOfAllGroupsIsServedAsAnyOther(String protocol) {
        // Under pbp, chance decides who answers.
        setup.mac.retryLimit = 20;
        for (String member : List.of("b", "c")) {
            programs.get(member).script = (pause, actions) -> actions.setMember(Address.ALL_GROUPS, true);
        }
        sender.script = (pause, actions) -> {
            if (pause >= 2 && pause < 12) {
                sender.send(actions, pause % 2 == 0 ? CLASS : FIRST_GROUP + pause, pause, true);
            }
        };
        Measures.Deliveries deliveries = run(protocol, 60).deliveries();
        assertThat(List.of(deliveries.expected(), deliveries.made())).containsOnly(20L);
        assertThat(sender.claims).doesNotContainKey(Claim.FAILED);
        assertThat(sender.claims.values().stream().mapToInt(Integer::intValue).sum())
                .isEqualTo(20);
    }

    @Test
    void whatAProgramTurnsAwayCountsAsRefused() {
        sender.script = (pause, actions) -> {
            if (pause == 1) {
                actions.countRefused(CLASS, 4000);
            }
        };
        assertThat(run("bmmm", 5).messages().refused()).isEqualTo(4000);
    }

    private static long groupOfTurn(int turn) {
        return FIRST_GROUP + Math.floorMod(turn, 270);
    }

    private Measures.Deliveries auditAtLoss(String protocol, boolean alike) {
        setup.errors = new ErrorRates(0.3, 0.05, 0);
        sendByTurns(300, alike);
        Measures.Deliveries deliveries = run(protocol, 600).deliveries();
        assertThat(sender.outcomes).isEqualTo(300);
        assertThat(deliveries.falseConfirmed()).isZero();
        return deliveries;
    }

    /** Reliable, then plain. */
    private void sendByTurns(int count, boolean alike) {
        sender.script = (pause, actions) -> {
            while (sender.sent < count && sender.sent - sender.outcomes < 32) {
                sender.send(actions, CLASS, alike ? 0 : sender.sent, sender.sent % 2 == 0);
            }
        };
    }

    private Measures run(String protocol, int mostPauses) {
        setup.durationNanos = 60_000 * MILLISECOND;
        setup.live = true;
        Pace pace = new Pace() {
            @Override
            public boolean isRealTime() {
                return true;
            }

            @Override
            public boolean isStopped() {
                return pauses > mostPauses;
            }
        };
        setup.flow(0, Setup.GROUP, 20, Setup.once(setup.durationNanos));
        return Simulation.run(setup.scenario(), workable(protocol), new Scripted(), Observers.NONE, pace)
                .total();
    }

    /** Colliding CTS frames count, without which a group of two gets no data; and RBRP's cycle fits the messages. */
    private static ProtocolChoice workable(String id) {
        ProtocolChoice usual = WireFleet.protocol(id);
        return switch (id) {
            case "tang-gerla", "bsma" -> new ProtocolChoice(id, id, List.of(1), List.of());
            case "rbrp" -> new ProtocolChoice(id, id, List.of(2, 1, 20), usual.needs());
            default -> usual;
        };
    }

    private final class Scripted implements Fleet {
        @Override
        public Connection connect(String name, SimRadio radio, HostListener listener) {
            return WireFleet.remote(name, radio, name.equals("b") ? hiding(listener) : listener, programs.get(name))
                    .connection();
        }

        @Override
        public boolean isSteady() {
            return false;
        }

        @Override
        public boolean hasProgram(String name) {
            return true;
        }

        @Override
        public List<Notice> takeNotices() {
            pauses++;
            return List.of("a", "b", "c").stream()
                    .map(name -> new Notice(name, Notice.Kind.WANTS_STEP))
                    .toList();
        }

        private HostListener hiding(HostListener listener) {
            return (HostListener) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {HostListener.class},
                    (proxy, method, arguments) -> method.getName().equals("onDelivered") && --hidden == 0
                            ? null
                            : method.invoke(listener, arguments));
        }
    }

    private final class Script implements Program {
        final Map<Claim, Integer> claims = new HashMap<>();
        BiConsumer<Integer, Actions> script = (pause, actions) -> {};
        int sent;
        int outcomes;
        int received;
        private int played;

        void send(Actions actions, long destination, int content, boolean reliable) {
            SendOptions options = new SendOptions();
            options.reliable = reliable;
            byte[] bytes = "%020d".formatted(content).getBytes(StandardCharsets.UTF_8);
            assertThat(actions.send(- ++sent, destination, bytes, options)).isEqualTo(Admission.ACCEPTED);
        }

        @Override
        public void act(Actions actions) {
            while (played < pauses) {
                script.accept(played++, actions);
            }
        }

        @Override
        public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
            received++;
        }

        @Override
        public void onOutcome(Outcome outcome) {
            outcomes++;
            for (int member = 0; member < outcome.memberCount(); member++) {
                claims.merge(outcome.claim(member), 1, Integer::sum);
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
    }
}
