package org.rollcall.conformance.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.conformance.CiOnly;
import org.rollcall.conformance.rig.ForwardingRadio;
import org.rollcall.hal.Rate;
import org.rollcall.host.Catalog;
import org.rollcall.host.node.HostListener;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Outcome;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.wire.Pipe;
import org.rollcall.sim.wire.Records;
import org.rollcall.sim.wire.RemoteStation;
import org.rollcall.sim.wire.StationEnd;

/** The suite on one station among Rollcall's own. */
class ExternalStationTest {
    private static final Catalog CATALOG = Catalog.registered();

    /** The sixth case is the first that offers a message, and the thirteenth the first that runs a network. */
    @ParameterizedTest
    @CsvSource({"6, backoff", "13, claim"})
    void oneRefusalFailsItsCaseByNameAndTheRestStillRun(int refusingCase, String rule) {
        Pipe pipe = new Pipe();
        StationEnd end = new StationEnd(StationUnderTest.NAME, pipe.otherEnd(), CATALOG);
        Records.readHello(pipe.incoming());
        int[] cases = {0};
        List<Finding> findings = run((name, radio, host) -> new RemoteStation(
                        name, pipe, end::serve, radio, ++cases[0] == refusingCase ? new Refusing(host) : host)
                .connection());

        assertThat(findings)
                .filteredOn(finding -> finding.status() == Finding.Status.FAILED)
                .singleElement()
                .satisfies(finding -> assertThat(finding.rule() + ": " + finding.detail())
                        .startsWith(rule)
                        .contains("queue_full"));
        assertThat(passed(findings)).contains("delay", "no-faults", "no-duplicates", "nav");
    }

    @CiOnly
    @Test
    void aStationThatSendsNothingPassesNoRuleOnItsNeighboursFrames() {
        Fleet mute = ForwardingRadio.fleet(CATALOG, (name, radio) -> new ForwardingRadio(radio) {
            @Override
            public void transmit(byte[] header, int length, byte[] body, int offset, int size, Rate rate, long start) {}
        });
        assertThat(passed(run(mute))).doesNotContain("silence", "delay", "fcs", "length", "spacing", "carrier", "nav");
    }

    @Test
    void aStationThatOnlyReceivesIsOfferedNothingAndHeldToTheRestOfTheRules() {
        Fleet refusing = (name, radio, host) -> Fleet.inProcess(CATALOG).connect(name, radio, new Refusing(host));
        List<Finding> findings = run(refusing, "bmmm", true);
        assertThat(findings).noneMatch(finding -> finding.status() == Finding.Status.FAILED);
        assertThat(passed(findings))
                .contains(
                        "ack",
                        "cts",
                        "stale-ack",
                        "claim",
                        "delay",
                        "no-duplicates",
                        "no-false-confirmed",
                        "reply-time")
                .doesNotContain("backoff", "rts", "one-outcome");
    }

    private static List<Finding> run(Fleet outside) {
        return run(outside, "plain", false);
    }

    private static List<Finding> run(Fleet outside, String id, boolean receivesOnly) {
        ProtocolDescriptor protocol = CATALOG.find(id).orElseThrow();
        Fleet fleet = (name, radio, host) ->
                (name.equals(StationUnderTest.NAME) ? outside : Fleet.inProcess(CATALOG)).connect(name, radio, host);
        return MacSuite.run(
                new StationUnderTest(
                        fleet, ProtocolChoice.withDefaults(protocol), protocol.claim(), 1, true, receivesOnly),
                receivesOnly ? 3 : 0,
                share -> {});
    }

    private static List<String> passed(List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.status() == Finding.Status.PASSED)
                .map(Finding::rule)
                .toList();
    }

    private record Refusing(HostListener host) implements HostListener {
        @Override
        public void onAdmission(int id, Admission admission) {
            host.onAdmission(id, Admission.QUEUE_FULL);
        }

        @Override
        public void onCounter(Counter counter, long value) {
            host.onCounter(counter, value);
        }

        @Override
        public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
            host.onDelivered(source, destination, bytes, offset, length);
        }

        @Override
        public void onOutcome(Outcome outcome) {
            host.onOutcome(outcome);
        }
    }
}
