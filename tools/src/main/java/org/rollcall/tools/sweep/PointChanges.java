package org.rollcall.tools.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.rollcall.tools.scenario.Assignment;

/** Turns varied values into changes to the scenario. It parses each value once, and threads may share it. */
final class PointChanges {
    private final Map<String, Assignment> parsed = new ConcurrentHashMap<>();

    List<Assignment> of(Map<String, String> point) {
        List<Assignment> changes = new ArrayList<>();
        point.forEach((key, value) ->
                changes.add(parsed.computeIfAbsent(key + "=" + value, text -> Assignment.parse("--vary", text))));
        return changes;
    }

    /** Those that make the scenario this run's. */
    List<Assignment> of(Plan.Run run) {
        List<Assignment> changes = of(run.point());
        changes.add(Assignment.ofText("--protocol", "protocol", run.protocol()));
        changes.add(Assignment.ofText("--seed", "seed", String.valueOf(run.seed())));
        return changes;
    }
}
