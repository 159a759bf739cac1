package org.rollcall.tools.scenario;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Consumer;

/** Hands the nodes of one movement file to the entries that name it. */
final class TraceFollowers {
    private final Path file;
    private final MovementTrace trace;
    private final Setting firstMention;
    private final BitSet taken = new BitSet();
    private final List<Track> tracks = new ArrayList<>();

    private long latestBeginNanos;

    TraceFollowers(Path file, MovementTrace trace, Setting firstMention) {
        this.file = file;
        this.trace = trace;
        this.firstMention = firstMention;
    }

    /** The tracks of one entry's stations. */
    List<Track> take(Section move, int count, boolean alwaysOn) {
        List<String> names = trace.names();
        Optional<Setting> node = move.find("node");
        int first = node.map(name -> names.indexOf(name.text())).orElse(taken.length());
        if (node.isPresent() && first < 0) {
            throw node.get()
                    .error(file + " has no node " + node.get().text() + "; its nodes are " + names.get(0) + " to "
                            + names.get(names.size() - 1));
        }
        if (names.size() - first < count) {
            throw move.require("file", "cars.tcl")
                    .error(file + " has " + (names.size() - first) + " nodes "
                            + (first < names.size() ? "from node " + names.get(first) + " on" : "left") + ", and "
                            + count + " are needed; lower `count`, or give `node`");
        }
        long begin = move.find("begin").map(Setting::nanos).orElse(0L);
        latestBeginNanos = Math.max(latestBeginNanos, begin);
        taken.set(first, first + count);
        List<Track> own = names.subList(first, first + count).stream()
                .map(name -> trace.trackOf(name, begin, alwaysOn))
                .toList();
        tracks.addAll(own);
        return own;
    }

    /** Call it when all entries have been read. */
    void check(long durationNanos, Consumer<String> warnings) {
        LongSummaryStatistics span = trace.spanNanos();
        String times = "the trace goes from " + seconds(span.getMin()) + " to " + seconds(span.getMax());
        String mend = "; shift it with `begin: " + seconds(span.getMin()) + "` beside `file`";
        if (tracks.stream().noneMatch(track -> track.isOnAirBefore(durationNanos))) {
            throw firstMention.error(times + ", and none of the nodes in use enters before the run ends" + mend
                    + ", or change `duration`");
        }
        if (span.getCount() > 0 && span.getMin() - latestBeginNanos >= durationNanos) {
            warnings.accept(firstMention.describe(times + ", so nothing moves before the run ends" + mend));
        }
        if (taken.cardinality() < trace.names().size()) {
            warnings.accept(file + ": stations follow " + taken.cardinality() + " of its "
                    + trace.names().size() + " nodes; raise `count` to use all");
        }
    }

    private static String seconds(long nanos) {
        return BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString() + " s";
    }
}
