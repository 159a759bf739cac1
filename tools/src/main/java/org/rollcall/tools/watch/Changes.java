package org.rollcall.tools.watch;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.Stream;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.TimedEvent;
import org.rollcall.tools.report.EventMarks;

/** The latest changes to a network, as the page lists and marks them. The many moves of one drag are one change. */
final class Changes {
    private static final int MOST_LISTED = 50;
    private static final int MOST_MARKED = 500;
    private static final int LONGEST_LISTED_CHARS = 10_000;
    private static final long ONE_DRAG_NANOS = 1_000_000_000;

    private record Listed(long nanos, String json, String mover) {}

    private final ObjectMapper mapper = new ObjectMapper();
    private final Scenario scenario;
    private final ArrayDeque<Listed> listed = new ArrayDeque<>();
    private final ArrayDeque<TimedEvent> marked = new ArrayDeque<>();

    Changes(Scenario scenario) {
        this.scenario = scenario;
    }

    /** Takes an entry of {@code events[]}. Returns whether it was anything but a move. */
    boolean list(long nanos, String json) {
        String mover;
        try {
            mover = mapper.readTree(json).at("/move/0").asText();
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
        Listed last = listed.peekLast();
        if (last != null && !mover.isEmpty() && mover.equals(last.mover) && nanos - last.nanos < ONE_DRAG_NANOS) {
            listed.removeLast();
        }
        listed.addLast(new Listed(nanos, json.length() > LONGEST_LISTED_CHARS ? "{\"long\": true}" : json, mover));
        if (listed.size() > MOST_LISTED) {
            listed.removeFirst();
        }
        return mover.isEmpty();
    }

    void mark(TimedEvent late) {
        if (EventMarks.of(scenario, late).findAny().isEmpty()) {
            return;
        }
        TimedEvent last = marked.peekLast();
        if (last != null
                && last.event() instanceof Event.Move before
                && late.event() instanceof Event.Move move
                && move.station() == before.station()
                && late.atNanos() - last.atNanos() < ONE_DRAG_NANOS) {
            marked.removeLast();
        }
        marked.addLast(late);
        if (marked.size() > MOST_MARKED) {
            marked.removeFirst();
        }
    }

    /** Each is its microsecond and its JSON. */
    List<List<Object>> toList() {
        return listed.stream()
                .map(each -> List.<Object>of(each.nanos / 1000, each.json))
                .toList();
    }

    /** Of planned and late events alike. */
    List<List<Object>> marksBetween(long fromNanos, long untilNanos) {
        return Stream.concat(scenario.events().stream(), marked.stream())
                .filter(event -> event.atNanos() >= fromNanos && event.atNanos() <= untilNanos)
                .flatMap(event -> EventMarks.of(scenario, event))
                .limit(2L * MOST_MARKED)
                .toList();
    }
}
