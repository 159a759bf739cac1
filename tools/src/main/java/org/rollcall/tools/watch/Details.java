package org.rollcall.tools.watch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.report.History;
import org.rollcall.tools.report.Names;
import org.rollcall.tools.report.Timeline;
import org.rollcall.tools.report.Trace;

/** What the page draws once a second: the charts, the history and the timeline. All its parts are copies, which the run leaves alone. */
record Details(
        long version,
        long nowNanos,
        boolean isRunning,
        History history,
        Map<String, Object> charts,
        List<Trace> stretches,
        List<List<Object>> marks,
        List<List<Object>> changes) {
    /** So many rows are in view at once. Up to that they keep the scenario's order, and so their places. */
    private static final int MOST_UNSORTED_ROWS = 16;

    private static final int MOST_ROWS = 256;
    private static final int LANES_WHILE_RUNNING = 16;

    /** Drawing a stretch closes it, so one thread does so at a time. */
    synchronized Map<String, @Nullable Object> toMap(int run, Names names) {
        long untilNanos = history.fromNanos() + History.BINS * history.binNanos();
        Map<String, Object> trends = new HashMap<>(charts);
        trends.put("delivery", Map.of("delivered", deliveries()));
        boolean sorts = history.members().size() > MOST_UNSORTED_ROWS;
        Comparator<Integer> worstFirst = Comparator.comparingDouble(station -> sorts ? history.shareGot(station) : 0);
        return Json.object(
                "run", run,
                "version", version,
                "isRunning", isRunning,
                "now", nowNanos / 1000,
                "trends", trends,
                "events", marks,
                "changes", changes,
                "stretches",
                        stretches.stream()
                                .map(trace -> Timeline.of(
                                        trace, names, isRunning ? LANES_WHILE_RUNNING : Timeline.MOST_LANES))
                                .toList(),
                "history",
                        Json.object(
                                "from",
                                history.fromNanos() / 1000,
                                "until",
                                untilNanos / 1000,
                                "bin",
                                (double) history.binNanos() / 1000,
                                "members",
                                history.members().size(),
                                "stations",
                                IntStream.range(0, names.stationCount())
                                        .mapToObj(station -> List.of(history.shareGot(station), 0))
                                        .toList(),
                                "history",
                                history.members().stream()
                                        .sorted(worstFirst.thenComparing(Comparator.naturalOrder()))
                                        .limit(MOST_ROWS)
                                        .map(station -> List.of(station, history.binsOf(station)))
                                        .toList()));
    }

    private List<List<Double>> deliveries() {
        List<List<Double>> points = new ArrayList<>();
        for (int bin = 0; bin < History.BINS; bin++) {
            double share = history.shareDeliveredIn(bin);
            if (!Double.isNaN(share)) {
                points.add(List.of(
                        ((double) history.fromNanos() + (bin + 0.5) * (double) history.binNanos()) / 1e9, 100 * share));
            }
        }
        return points;
    }
}
