package org.rollcall.conformance.suite;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.conformance.Runs;
import org.rollcall.conformance.check.Assumptions;
import org.rollcall.conformance.check.Checker;
import org.rollcall.conformance.check.Violation;
import org.rollcall.conformance.fuzz.Fuzzer;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.McsInfo;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.PacketCard;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.scenario.StationPhy;

/** Every protocol, at the rates of 802.11n, ac and ax. */
class ModernRatesTest {
    private static final int MESSAGES = 12;
    private static final int MCS = 5;

    private static final List<Phy> PHYS = List.of(
            Phy.of(Standard.DOT11N, 40, 2, 400),
            Phy.of(Standard.DOT11AC, 80, 1, 800),
            Phy.of(Standard.DOT11AX, 20, 1, 800));

    static List<String> protocols() {
        return Runs.CATALOG.ids();
    }

    /** One member, since some protocols send nothing to two whose answers collide. */
    @ParameterizedTest
    @MethodSource("protocols")
    void itDeliversEverythingAtTheRateThatWasSet(String protocol) {
        for (Phy phy : PHYS) {
            Setup setup = cell(phy, 2);
            List<CapturedFrame> air = new ArrayList<>();
            Promises promises = Promises.of(Runs.subject(protocol), setup.scenario(), air::add);
            assertThat(promises.broken()).as("on %s", phy.standard()).isEmpty();
            assertThat(promises.deliveries()).as("on %s", phy.standard()).isEqualTo(MESSAGES);
            assertThat(codesOfMessages(air)).containsOnly(rate(phy, MCS).code());
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void itKeepsItsPromisesUnderLossAmongStationsOfEveryGeneration(String protocol) {
        Setup setup = cell(PHYS.get(2), 5).flow(1, Setup.GROUP, 300, Setup.saturated(MESSAGES));
        setup.errors = new ErrorRates(0.1, 0.02, 0);
        assertThat(Promises.of(Runs.subject(protocol), setup.scenario()).broken())
                .isEmpty();
        Phy oldest = Phy.of(Standard.DOT11A);
        setup.phys.put(1, new StationPhy(PHYS.get(0), rate(PHYS.get(0), 0), false));
        setup.phys.put(2, new StationPhy(PHYS.get(1), rate(PHYS.get(1), 9), false));
        setup.phys.put(3, new StationPhy(oldest, oldest.lowestRate(), false));
        assertThat(Promises.of(Runs.subject(protocol), Runs.fittedTo(protocol, setup.scenario()))
                        .broken())
                .as("mixed")
                .isEmpty();
    }

    /** Station 1 is no member, so the group's frames are too wide for it. It does not see how long they reserve for the answers. */
    @Test
    void aBystanderIsNotHeldToADurationThatItCannotRead() {
        Setup setup = cell(PHYS.get(1), 4).flow(1, new Destination.Broadcast(), 100, Setup.saturated(10 * MESSAGES));
        setup.members = List.of(2, 3);
        setup.phys.put(1, new StationPhy(PHYS.get(2), rate(PHYS.get(2), MCS), false));
        setup.overrides.put(1, Runs.protocol("plain"));
        List<CapturedFrame> air = new ArrayList<>();

        assertThat(Promises.of(Runs.subject("back"), setup.scenario(), air::add).broken())
                .isEmpty();

        Assumptions told = Promises.assumptionsFor(setup.scenario(), Runs.protocol("back"));
        assertThat(told.allHear).isTrue();
        told.partialReaders = Set.of();
        List<Violation> violations = new ArrayList<>();
        Checker checker = new Checker(told, violations::add);
        air.forEach(checker::accept);
        checker.finish();
        assertThat(violations).map(Violation::rule).containsOnly("nav");
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void theAirIsTheSameOverTheWire(String protocol) {
        Setup setup = cell(Phy.of(Standard.DOT11AX, 40, 2, 1600), 4);
        setup.errors = new ErrorRates(0.1, 0, 0);
        assertThat(Runs.run(setup, protocol, Runs.overTheWire(), new ArrayList<>())
                        .airDigest())
                .isEqualTo(Runs.run(setup, protocol).airDigest());
    }

    @Test
    void aPacketRadioSendsAtAnMcsAndDoesNotAggregate() {
        Setup setup = cell(PHYS.get(2), 3);
        setup.card = Card.ordinary(Standard.DOT11AX).with(PacketCard.ORDINARY);
        List<CapturedFrame> air = new ArrayList<>();
        Promises promises = Promises.of(Runs.subject("rollcall"), setup.scenario(), air::add);
        assertThat(promises.broken()).isEmpty();
        assertThat(promises.confirmations()).isEqualTo(2 * MESSAGES);
        assertThat(codesOfMessages(air)).containsOnly(rate(PHYS.get(2), MCS).code());
        assertThat(air).map(frame -> frame.radio().mcs()).allMatch(mcs -> mcs == null || mcs.subframe() == null);
    }

    private static Setup cell(Phy phy, int stations) {
        Setup setup = new Setup(stations);
        setup.phy = phy;
        setup.mac.dataMcs = MCS;
        setup.mac.controlRateKbps = 24_000;
        return setup.flow(0, Setup.GROUP, 1000, Setup.saturated(MESSAGES));
    }

    private static Rate rate(Phy phy, int mcs) {
        return requireNonNull(phy.mcsRate(mcs));
    }

    private static List<Integer> codesOfMessages(List<CapturedFrame> air) {
        return air.stream()
                .filter(frame -> frame.bytes().length > 1000)
                .map(frame -> {
                    McsInfo mcs = frame.radio().mcs();
                    return mcs == null ? frame.radio().rateKbps() : mcs.rate().code();
                })
                .toList();
    }

    @Test
    void theFuzzerBreaksNoneOfThoseThatAggregate() {
        Fuzzer fuzzer = new Fuzzer(Runs.CATALOG, 1);
        fuzzer.setModern(true);
        assertThat(fuzzer.run(List.of("dms", "gcr-ur", "gcr-ba", "rollcall"), 3000))
                .isEmpty();
    }
}
