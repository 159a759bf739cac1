package org.rollcall.tools.testbed;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.rollcall.sim.run.StationStatus;
import org.rollcall.sim.run.WallClock;
import org.rollcall.tools.format.Table;

/** What a run in real time shows while it goes on. */
public final class LiveView {
    /** So that the view fits a terminal, and can be drawn over itself. */
    private static final int MOST_ROWS = 20;

    private static final int MOST_NAME_CHARACTERS = 16;

    private LiveView() {}

    /** Of many stations, those that are lost come first, and then the busiest. */
    public static List<String> lines(String protocol, long nowNanos, WallClock clock, List<StationStatus> stations) {
        Comparator<StationStatus> order = Comparator.comparing(StationStatus::present)
                .thenComparingLong(station -> stations.size() > MOST_ROWS ? -station.frames() : 0);
        Table table = new Table(2).row("station", "state", "offered", "failed", "frames", "delivered", "missed");
        stations.stream()
                .sorted(order)
                .limit(MOST_ROWS)
                .forEach(station -> table.row(
                        station.name().substring(0, Math.min(station.name().length(), MOST_NAME_CHARACTERS)),
                        !station.present() ? "lost" : station.running() ? "up" : "off",
                        Long.toString(station.offered()),
                        Long.toString(station.failed()),
                        Long.toString(station.frames()),
                        Long.toString(station.delivered()),
                        Long.toString(station.missed())));
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        out.printf(
                Locale.ROOT,
                "%s  %.1f s  lag %.0f ms  stretched %.1f s%s%n",
                protocol,
                nowNanos / 1e9,
                clock.lagNanos() / 1e6,
                clock.stretchedNanos() / 1e9,
                stations.size() > MOST_ROWS ? "  " + (stations.size() - MOST_ROWS) + " more stations" : "");
        table.print(out);
        return text.toString().lines().toList();
    }

    public static String verdict(WallClock clock) {
        return clock.stretchedNanos() == 0
                ? String.format(
                        Locale.ROOT, "kept real time, with a lag of at most %.0f ms", clock.worstLagNanos() / 1e6)
                : String.format(
                        Locale.ROOT,
                        "fell behind real time, and was stretched by %.2f s",
                        clock.stretchedNanos() / 1e9);
    }
}
