package org.rollcall.tools.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A finished trace, as the lists that a page draws. Times are in microseconds from the start of the run. */
public final class Timeline {
    public static final int MOST_LANES = 120;

    private Timeline() {}

    /** Of more stations than have lanes, senders of data go first, then other senders, and then those that missed a frame. */
    public static Map<String, Object> of(Trace trace, Names names, int mostLanes) {
        long untilNanos = trace.close();
        List<Integer> shown = Stream.of(
                        trace.frames.stream()
                                .filter(frame ->
                                        frame.use() == FrameUse.DATA || frame.station() == names.stationCount())
                                .map(Trace.Sent::station),
                        trace.frames.stream().map(Trace.Sent::station),
                        trace.frames.stream()
                                .flatMap(frame -> frame.misses().stream())
                                .map(Trace.Miss::station),
                        IntStream.range(0, names.stationCount()).boxed())
                .flatMap(stations -> stations)
                .distinct()
                .limit(mostLanes)
                .sorted()
                .toList();
        Map<String, Object> timeline = new LinkedHashMap<>();
        timeline.put("from", micros(trace.fromNanos));
        timeline.put("until", micros(untilNanos));
        timeline.put(
                "hiddenLanes",
                names.stationCount()
                        - shown.stream()
                                .filter(station -> station < names.stationCount())
                                .count());
        timeline.put(
                "lanes",
                shown.stream()
                        .map(station -> {
                            Lane lane = trace.lane(station);
                            return List.of(
                                    station,
                                    listOf(lane.nav()),
                                    listOf(lane.backoff()),
                                    lane.tones.stream().map(Timeline::listOf).toList());
                        })
                        .toList());
        timeline.put(
                "frames",
                trace.frames.stream()
                        .map(frame -> List.of(
                                frame.station(),
                                micros(frame.startNanos()),
                                micros(frame.endNanos()),
                                frame.name(),
                                wordsOf(frame.use()),
                                names.ofAddress(frame.destination()),
                                new TreeMap<>(frame.fields().toMap()),
                                frame.misses().stream()
                                        .sorted(Comparator.comparingInt(Trace.Miss::station))
                                        .map(miss -> List.of(miss.station(), wordsOf(miss.cause())))
                                        .toList()))
                        .toList());
        return timeline;
    }

    public static String wordsOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static List<List<Double>> listOf(Spans spans) {
        return spans.list().stream()
                .map(span -> List.of(micros(span.start()), micros(span.end())))
                .toList();
    }

    private static double micros(long nanos) {
        return (double) nanos / 1000;
    }
}
