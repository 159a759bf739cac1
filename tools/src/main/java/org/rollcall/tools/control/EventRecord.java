package org.rollcall.tools.control;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.TimedEvent;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.scenario.EventsWriter;
import org.rollcall.tools.scenario.ScenarioSource;

/** The late events of one run, as the entries that a saved scenario has for them. */
final class EventRecord {
    private final EventsWriter writer;
    private final Viewer viewer;
    private final Consumer<String> warnings;
    private final List<String> entries = new ArrayList<>();
    private long characters;
    private long items;

    /** When it became too long to be saved, if it has. What came before that can still be replayed. */
    private long fullNanos = Long.MAX_VALUE;

    private boolean hasEnd;

    EventRecord(Scenario scenario, Viewer viewer, Consumer<String> warnings) {
        writer = new EventsWriter(scenario);
        this.viewer = viewer;
        this.warnings = warnings;
    }

    void add(TimedEvent late) {
        if (!(late.event() instanceof Event.Turn)) {
            viewer.onEvent(late.atNanos(), writer.write(late));
        }
        if (fullNanos != Long.MAX_VALUE) {
            return;
        }
        String entry = writer.write(late);
        characters += entry.length() + ",\n    ".length();
        items += 1 + (late.event() instanceof Event.Turn turn ? turn.actions().size() : 0);
        if (characters > ScenarioSource.MOST_SAVED_CHARACTERS || items > ScenarioSource.MOST_SAVED_ITEMS) {
            fullNanos = late.atNanos();
            warnings.accept("the record of this run is full, so a saved scenario ends at "
                    + Json.seconds(fullNanos).toPlainString() + " s");
        } else {
            entries.add(entry);
            hasEnd |= late.event() instanceof Event.End;
        }
    }

    /** With the events that are still to come, and an end at {@code endNanos} unless that is {@link Long#MAX_VALUE}. */
    List<String> entries(List<TimedEvent> scheduled, long endNanos) {
        long end = Math.min(endNanos, fullNanos);
        List<String> all = new ArrayList<>(entries);
        scheduled.stream()
                .filter(late -> late.atNanos() < end)
                .map(writer::write)
                .forEach(all::add);
        if (!hasEnd && end != Long.MAX_VALUE) {
            all.add(writer.write(new TimedEvent(end, new Event.End())));
        }
        return all;
    }
}
