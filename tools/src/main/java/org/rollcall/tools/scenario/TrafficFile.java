package org.rollcall.tools.scenario;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.rollcall.sim.scenario.Schedule;

/** Reads the times and sizes of a flow's messages from a {@link CsvTable} or a capture. */
final class TrafficFile {
    static final int MAX_MESSAGES = 1_000_000;

    private static final List<String> TIME =
            List.of("time", "t", "timestamp", "at", "seconds", "frame.time_relative", "frame.time_epoch");
    private static final List<String> SIZE = List.of("size", "bytes", "length", "len", "frame.len");

    /** The year 2255, as a Unix time. */
    private static final BigDecimal LATEST_NANOS = new BigDecimal("9e18");

    private static final TableLayout.Shape SHAPE = new TableLayout.Shape(
            header -> CsvTable.hasAny(header, TIME) && CsvTable.hasAny(header, SIZE),
            cells -> cells.size() >= 2
                    && cells.stream().allMatch(cell -> TableLayout.isNumber(cell) && !cell.matches(".*[\t;].*")),
            "write the header `time,size`, and below it one message a line in seconds and bytes, with commas between the values");

    private TrafficFile() {}

    /** In the order of time. There is at least one. */
    static List<Schedule.Offer> read(Path file, Consumer<String> warnings) {
        List<Schedule.Offer> captured = CapturedTraffic.read(file);
        List<Schedule.Offer> offers = (captured.isEmpty() ? fromTable(file, warnings) : captured)
                .stream()
                        .sorted(Comparator.comparingLong(Schedule.Offer::afterNanos))
                        .toList();
        long first = offers.get(0).afterNanos();
        // Times that no run reaches are a calendar's.
        long zero = !captured.isEmpty() || first > Setting.MAX_NANOS ? first : 0;
        return offers.stream()
                .map(offer -> new Schedule.Offer(offer.afterNanos() - zero, offer.sizeBytes()))
                .toList();
    }

    private static List<Schedule.Offer> fromTable(Path file, Consumer<String> warnings) {
        CsvTable table = new CsvTable(
                file,
                TextFile.read(file, TextFile.Kind.TRAFFIC),
                SHAPE,
                List.of("time", "size"),
                MAX_MESSAGES,
                warnings);
        CsvTable.Column time = table.ofNumbers(table.find(TIME).orElseThrow());
        CsvTable.Column size = table.ofNumbers(table.find(SIZE).orElseThrow());
        return table.rows().stream()
                .map(row -> new Schedule.Offer(
                        nanos(table.number(row, time)), TrafficReader.sizeBytes(table.number(row, size))))
                .toList();
    }

    private static long nanos(Setting time) {
        BigDecimal nanos = Unit.TIME.read(time);
        if (nanos.signum() < 0 || nanos.compareTo(LATEST_NANOS) > 0) {
            throw time.error(Suggestions.quote(time.text())
                    + " is out of range; write seconds from 0 up, or name their unit as in `time (ms)`");
        }
        return nanos.setScale(0, RoundingMode.HALF_UP).longValueExact();
    }
}
