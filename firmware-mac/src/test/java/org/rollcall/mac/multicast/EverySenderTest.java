package org.rollcall.mac.multicast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.hal.Tone;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.Claim;

/** The rules that hold for the sender of every built-in protocol. */
class EverySenderTest {
    static Stream<Named<ProtocolDescriptor>> protocols() {
        return ServiceLoader.load(ProtocolDescriptor.class).stream()
                .map(ServiceLoader.Provider::get)
                .map(descriptor -> Named.of(descriptor.id(), descriptor));
    }

    /** The others do not leave their repeats to the core's duplicate filter. */
    static Stream<Named<ProtocolDescriptor>> protocolsOfTheCoresFilter() {
        return protocols().filter(protocol -> !protocol.getName().matches("gcr-.*|rollcall"));
    }

    /** The medium is busy until 1,000 us. The first message expires at 500, and the second comes much later. */
    @ParameterizedTest
    @MethodSource("protocols")
    void anExpiredMessageIsNeverSentAndTheNextIsServed(ProtocolDescriptor protocol) {
        Air air = air(protocol);
        air.node('x').switchOff().jam(Tone.BUSY, 0, 1000);
        air.node('a').send(10, options -> options.lifetimeNanos = 490_000).send(100_000);
        assertThat(air.run("a DATA|a reports").lines())
                .startsWith("500 a reports b failed (lifetime)")
                .filteredOn(line -> Double.parseDouble(line.split("[- ]", -1)[0]) < 100_000)
                .hasSize(1);
        assertThat(air.node('b').delivered).hasSize(1);
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void onlyASenderThatClaimsSomethingOfItsMembersWaitsToLearnThem(ProtocolDescriptor protocol) {
        Air air = air(protocol);
        air.node('a').send(0).at(50_000, station -> station.stop()).config.beaconIntervalNanos = 1_000_000_000;
        air.run();
        assertThat(air.node('b').delivered).hasSize(protocol.claim() == Claim.SENT ? 1 : 0);
    }

    @ParameterizedTest
    @MethodSource("protocolsOfTheCoresFilter")
    void aRestartedSenderResetsItsMembersOnlyIfItMayRepeatData(ProtocolDescriptor protocol) {
        Air air = air(protocol);
        air.node('a').send(0).config.restarted = true;
        assertThat(air.run().contains("a RESET>b")).isEqualTo(protocol.claim() != Claim.SENT);
    }

    private static Air air(ProtocolDescriptor protocol) {
        Air air = new Air(protocol, 1);
        air.phy = air.phy.divided(0, 2, false);
        return air;
    }
}
