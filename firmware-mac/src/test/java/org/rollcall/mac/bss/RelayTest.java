package org.rollcall.mac.bss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.bss.Cells.story;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.multicast.bmmm.BmmmDescriptor;

/** Where messages go, and what their senders are told. Stations b, c and d are associated by 15 ms. */
class RelayTest {
    /** By then an access point that is told nothing sends to its groups. */
    private static final int SETTLED = 52_000;

    static Stream<ProtocolDescriptor> protocols() {
        return ServiceLoader.load(ProtocolDescriptor.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(ProtocolDescriptor::runsInBss);
    }

    @Test
    void theAccessPointsAckConfirmsOnlyAMessageToItself() {
        Air air = Cells.plain(2, 30_000);
        air.node('b').send(16_000, C, 100).send(18_000, A, 100);

        assertThat(story(air, "DATA|reports"))
                .containsExactly(
                        "b DATA>a 60 #0 for c",
                        "b reports c sent",
                        "a DATA>c 60 #1 from b",
                        "b DATA>a 60 #1 for a",
                        "b reports a confirmed");
        assertThat(air.node('c').got).containsExactly("b>c");
        assertThat(air.node('a').got).containsExactly("b>a");
    }

    @Test
    void aGroupsMessageIsOnlySentEvenToThoseThatAreExpected() {
        Air air = Cells.of(new BmmmDescriptor(), 2, 60_000);
        air.node('b').send(SETTLED, options -> {
            options.expected = new long[] {C, D};
            options.expectedCount = 2;
        });

        assertThat(story(air, "DATA|reports|RAK"))
                .containsExactly(
                        "b DATA>a 60 #0 for G",
                        "b reports g sent, c sent, d sent",
                        "a DATA>G 127 #0 from b",
                        "a RAK>c 67");
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void everyProtocolHandsUpTheTrueSourceAndNoEcho(ProtocolDescriptor protocol) {
        Air air = Cells.of(protocol, 2, 200_000);
        air.phy = air.phy.divided(0, 2, false);
        air.node('a').memberOf(GROUP);
        // With one member to answer, no protocol's answers collide.
        air.node('b').memberOf().send(SETTLED);
        air.node('c').send(SETTLED + 60_000);
        air.run();

        assertThat(air.node('a').got).containsExactly("b>G", "c>G");
        assertThat(air.node('c').got).containsExactly("b>G");
    }

    /** Their repeats and repairs have the group in address 3. Member c misses two first copies, so that rollcall codes. */
    @ParameterizedTest
    @ValueSource(strings = {"bmw", "rrar", "gcr-ur", "gcr-ba", "rollcall"})
    void aRepairedMessageKeepsItsSourceAndItsLength(String id) {
        Air air = Cells.of(
                protocols().filter(each -> each.id().equals(id)).findFirst().orElseThrow(), 3, 150_000);
        air.node('b').send(16_000, GROUP, 2304);
        air.node('d').send(22_000, GROUP, 70);
        air.damage("c DATA 3", "c DATA 4");
        String timeline = air.run();

        assertThat(timeline).contains(">concealed");
        assertThat(air.node('c').got).containsExactlyInAnyOrder("b>G", "d>G");
        assertThat(air.node('c').delivered).containsExactlyInAnyOrder(2304, 70);
        assertThat(air.node('b').got).containsExactly("d>G");
    }

    @Test
    void aMessageForAStationThatIsNotThereHoldsUpNoOtherAndFailsAfterEightIntervals() {
        Air air = Cells.plain(1, 110_000);
        air.node('a').send(15_000, D, 100).send(15_000, B, 100);

        assertThat(air.run("reports").lines())
                .containsExactly("15258 a reports b confirmed", "96920 a reports d failed (unknown)");
    }

    @Test
    void aMessageWaitsForTheLinkUntilItsLifetimeEndsOrTheStationStops() {
        Air air = Cells.plain(1, 500_000).hide("ab");
        air.node('b').send(0, options -> options.lifetimeNanos = 300_000_000).send(0, C, 100);

        assertThat(air.run("reports").lines())
                .containsExactly("300000 b reports g failed (lifetime)", "500000 b reports c failed (stopped)");
    }

    /** Group messages wait in the access point while its stations join. Its own have places of their own. */
    @Test
    void aFullRelayQueueDropsAndCounts() {
        Air air = Cells.plain(2, 60_000);
        air.node('a').config.relayCapacity = 2;
        air.node('b').send(16_000).send(16_000).send(16_000);
        air.node('a').send(18_000);
        air.run();

        assertThat(air.node('c').got).containsExactly("b>G", "b>G", "a>G");
        assertThat(List.of(Counter.RELAYED, Counter.RELAY_DROPPED, Counter.QUEUE_FULL))
                .map(air.node('a')::counter)
                .containsExactly(2L, 1L, 0L);
    }

    @Test
    void theAccessPointLearnsOfJoinsAndLeaves() {
        Air air = Cells.of(new BmmmDescriptor(), 2, 80_000);
        air.node('c').memberOf().at(55_000, station -> station.join(GROUP));
        air.node('b').at(65_000, station -> station.leave(GROUP));
        air.node('a').send(SETTLED).send(62_000).send(72_000);

        assertThat(story(air, "GROUPS|reports"))
                .containsExactly(
                        "a reports b confirmed",
                        "c GROUPS>a 60",
                        "a reports b confirmed, c confirmed",
                        "b GROUPS>a 60",
                        "a reports c confirmed");
    }

    @Test
    void groupsThatDoNotFitTheRequestFollowIt() {
        Air air = Cells.of(new BmmmDescriptor(), 1, 60_000);
        air.nodes().forEach(node -> node.config.maxGroups = 100);
        air.node('b')
                .memberOf(LongStream.range(0, 100)
                        .map(i -> GROUP + 99 - i)
                        .boxed()
                        .toArray(Long[]::new));
        air.node('a').send(SETTLED);

        assertThat(story(air, "GROUPS|reports"))
                .containsExactly("b GROUPS>a 60", "b GROUPS>a 60", "b GROUPS>a 60", "a reports b confirmed");
    }

    @Test
    void aMemberThatItWasToldOfAndThatHasNotComeIsNotLeftOut() {
        Air air = Cells.of(new BmmmDescriptor(), 2, 100_000);
        air.node('a').isTold = true;
        air.node('c').switchOff();
        air.node('a').send(0);

        assertThat(story(air, "reports")).containsExactly("a reports b confirmed, c failed (unknown)");
    }

    @Test
    void aMessageThatCannotWaitForTheStationsSaysThatMembersMayBeMissing() {
        Air air = Cells.of(new BmmmDescriptor(), 1, 30_000);
        air.node('a').send(0, options -> options.lifetimeNanos = 30_000_000);

        assertThat(story(air, "reports")).containsExactly("a reports b confirmed, g failed (unknown)");
    }

    @Test
    void messagesForAStationElsewhereGoOnTheWireAndOthersComeFromIt() {
        Air air = Cells.plain(1, 60_000);
        air.node('a').send(15_000, D, 100).at(16_000, station -> station.setElsewhere(D));
        air.node('b').send(17_000, D, 100).send(SETTLED);
        air.node('a').at(55_000, station -> station.relay(D, GROUP, new byte[30], 0, 30));

        assertThat(story(air, "wires|a reports"))
                .containsExactly("a wires a>d", "a reports d sent", "a wires b>d", "a wires b>G");
        assertThat(air.node('b').got).containsExactly("d>G");
    }
}
