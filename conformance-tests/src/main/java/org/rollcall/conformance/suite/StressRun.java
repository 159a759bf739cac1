package org.rollcall.conformance.suite;

import java.util.Map;
import java.util.TreeMap;
import org.rollcall.conformance.rig.HarshNetwork;
import org.rollcall.host.Catalog;
import org.rollcall.host.RandomStream;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.scenario.Scenario;

/**
 * One protocol on one numbered {@link HarshNetwork}, run until every message has ended.
 *
 * @param broken the first breach of each rule, by the rule's id
 */
public record StressRun(HarshNetwork network, Scenario scenario, long deliveries, Map<String, String> broken) {
    /** More than any message can take: 255 attempts with the widest backoff, for each of 40 members. */
    private static final long PATIENCE_NANOS = 2_000_000_000_000L;

    public static HarshNetwork network(Catalog catalog, String protocol, long number) {
        RandomStream choices = new RandomStream(RandomStream.derive(RandomStream.derive(number, "harsh"), protocol));
        return new HarshNetwork(choices::nextInt, catalog, protocol);
    }

    /** Beacons never end, so the run is made longer and longer until no message is left, or none ends any more. */
    public static StressRun of(Catalog catalog, String protocol, long number, boolean checksAir) {
        HarshNetwork network = network(catalog, protocol, number);
        StationUnderTest subject =
                new StationUnderTest(Fleet.inProcess(catalog), network.protocol(), Claim.CONFIRMED, number);
        for (long durationNanos = network.busyNanos(); ; durationNanos *= 8) {
            Scenario scenario = network.scenario(durationNanos);
            if (!scenario.mac().membership().isLearnt()) {
                scenario = network.scenario(durationNanos + PATIENCE_NANOS + 1);
                durationNanos = scenario.durationNanos();
            }
            Promises promises;
            try {
                promises = checksAir ? Promises.of(subject, scenario) : Promises.ofMessages(subject, scenario);
            } catch (RuntimeException e) {
                return new StressRun(
                        network, scenario, 0, new TreeMap<>(Map.of("no-faults", e + " at " + e.getStackTrace()[0])));
            }
            if (!promises.leftMessages() || durationNanos - promises.lastOutcomeNanos() > PATIENCE_NANOS) {
                return new StressRun(network, scenario, promises.deliveries(), promises.broken());
            }
        }
    }
}
