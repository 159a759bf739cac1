package org.rollcall.conformance.suite;

import java.util.Map;
import java.util.TreeMap;
import org.rollcall.conformance.rig.Faults;
import org.rollcall.conformance.rig.RandomNetwork;
import org.rollcall.host.Catalog;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.scenario.Scenario;

/**
 * One protocol on one numbered random network, run until every message has ended.
 *
 * @param confirmations how many times a member was claimed as confirmed
 * @param broken the first breach of each rule, by the rule's id
 */
public record StressRun(RandomNetwork network, long deliveries, long confirmations, Map<String, String> broken) {
    /** More than any message can take: 255 attempts with the widest backoff, for each of 40 members. */
    private static final long PATIENCE_NANOS = 2_000_000_000_000L;

    public static StressRun of(Catalog catalog, NetworkKind kind, String protocol, long number) {
        return of(catalog, kind.draw(catalog, protocol, number), number);
    }

    /** Beacons never end, so the run is made longer and longer until no message is left, or none ends any more. */
    static StressRun of(Catalog catalog, RandomNetwork network, long number) {
        StationUnderTest subject =
                new StationUnderTest(Fleet.inProcess(catalog), network.protocol(), Claim.CONFIRMED, number);
        for (long durationNanos = network.busyNanos(); ; durationNanos *= 8) {
            Scenario scenario = network.scenario(durationNanos);
            if (!scenario.mac().membership().isLearnt() && scenario.accessPoints().length == 0) {
                scenario = network.scenario(durationNanos + PATIENCE_NANOS + 1);
                durationNanos = scenario.durationNanos();
            }
            Promises promises;
            try {
                promises = Promises.ofMessages(subject, scenario);
            } catch (RuntimeException e) {
                return new StressRun(network, 0, 0, new TreeMap<>(Map.of("no-faults", Faults.describe(e))));
            }
            if (!promises.leftMessages() || durationNanos - promises.lastOutcomeNanos() > PATIENCE_NANOS) {
                return new StressRun(network, promises.deliveries(), promises.confirmations(), promises.broken());
            }
        }
    }
}
