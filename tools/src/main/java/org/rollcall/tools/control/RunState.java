package org.rollcall.tools.control;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Addresses;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.run.StationStatus;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.scenario.EventsWriter;

/**
 * A run at one moment.
 *
 * @param speed simulated seconds in each second; infinite for as fast as it will go
 * @param links those that events have set
 * @param airDigest null until the run has ended
 */
public record RunState(
        Scenario scenario,
        String protocol,
        long nowNanos,
        Clock clock,
        double speed,
        long lagNanos,
        long stretchedNanos,
        ErrorRates errors,
        List<Propagation.Link> links,
        List<Station> stations,
        @Nullable String airDigest) {
    /** What the clock is doing. It waits until every station has called. */
    public enum Clock {
        WAITING,
        RUNNING,
        PAUSED,
        ENDED
    }

    /** One station. They are in the scenario's order. */
    public record Station(StationStatus status, long address, Position position, List<String> groups) {
        Map<String, @Nullable Object> toMap() {
            return Json.object(
                    "name", status.name(),
                    "address", Addresses.format(address),
                    "at", List.of(position.x(), position.y(), position.z()),
                    "state", !status.present() ? "lost" : status.running() ? "up" : "off",
                    "groups", groups,
                    "offered", status.offered(),
                    "failed", status.failed(),
                    "frames", status.frames(),
                    "delivered", status.delivered(),
                    "missed", status.missed());
        }
    }

    /** What {@code GET /state} answers, for {@link Json#compact}. */
    public Map<String, @Nullable Object> toMap() {
        long durationNanos = scenario.durationNanos();
        return Json.object(
                "protocol", protocol,
                "time_s", Json.seconds(nowNanos),
                "duration_s", durationNanos == Scenario.FOREVER_NANOS ? null : Json.seconds(durationNanos),
                "clock", Json.nameOf(clock),
                "speed", speed,
                "lag_ms", Json.seconds(1000 * lagNanos),
                "stretched_s", Json.seconds(stretchedNanos),
                "air_digest", airDigest,
                "data_loss", errors.dataLoss(),
                "control_loss", errors.controlLoss(),
                "bit_error_rate", errors.bitErrorRate(),
                "links",
                        links.stream().map(new EventsWriter(scenario)::fieldsOf).toList(),
                "stations", stations.stream().map(Station::toMap).toList());
    }

    public String toJson() {
        return Json.compact(toMap());
    }
}
