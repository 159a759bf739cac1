package org.rollcall.tools.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.page.Page;
import org.rollcall.tools.scenario.Quantities;

/** A sweep's charts. The first varied key is the axis, and each mix of the others has a set of its own. */
final class Charts {
    private static final Pattern QUANTITY = Pattern.compile("(-?\\d*\\.?\\d+(?:[eE]-?\\d+)?)\\s*([^\\d\\s,]*)");

    private static final int MOST_SETS = 8;

    /** The settings in all charts together. Beyond this, only every so-manyth value of the axis is drawn. */
    private static final int MOST_CELLS = 2000;

    /** Values that span more than this factor get a logarithmic axis. */
    private static final double WIDEST_LINEAR = 30;

    private record Quantity(String key, String title, String unit, boolean ofEachFlow) {}

    private final List<Quantity> quantities;
    private final String axis;

    /** By value as it was typed, its place on the axis. Empty if any is no number, and the charts are then bars. */
    private final Map<String, Double> places = new LinkedHashMap<>();

    private final String axisLabel;

    /** By the other keys' values and by measure. */
    private final Map<String, Map<String, Chart>> sets = new LinkedHashMap<>();

    /** The values of the axis that are drawn. */
    private final Set<String> drawn = new HashSet<>();

    private final int stride;

    private boolean hasMore;

    Charts(Summary summary) {
        quantities = new ArrayList<>(List.of(
                summary.plan().provenance().predatesBuilds()
                        ? new Quantity("delivery_ratio", "Delivery ratio", "made / expected", true)
                        : new Quantity("overall_delivery_ratio", "Overall delivery ratio", "made / asked for", true),
                new Quantity("goodput_mbps", "Goodput", "Mb/s", true),
                new Quantity("latency_us.mean", "Mean latency", "microseconds", true),
                new Quantity("latency_us.p99", "99th percentile of latency", "microseconds", false),
                new Quantity("contentions_per_message", "Channel accesses", "for each message", false),
                new Quantity("data_frames_per_message", "Data frames", "for each message", false),
                new Quantity("airtime.idle", "Idle time", "share of the run", false),
                new Quantity("energy_mj", "Energy", "mJ for each station", false)));
        quantities.addAll(
                1,
                RunValues.SHORTFALLS.stream()
                        .map(cause -> new Quantity(
                                RunValues.SHORTFALL_PREFIX + cause,
                                "Not delivered: " + cause.replace('_', ' '),
                                "share of those asked for",
                                false))
                        .toList());
        quantities.removeIf(quantity -> !summary.keys().contains(quantity.key));
        axis = summary.plan().varied().keySet().stream().findFirst().orElse("");
        List<String> values = summary.plan().varied().getOrDefault(axis, List.of());
        int allSets = summary.plan().points().size() / Math.max(1, values.size());
        int mostValues = Math.max(
                2,
                MOST_CELLS
                        / (Math.min(MOST_SETS, allSets)
                                * summary.plan().protocols().size()));
        stride = Math.max(1, (values.size() + mostValues - 1) / mostValues);
        drawn.addAll(Views.share(values, 1, stride));
        String unit = placeValues(values);
        axisLabel = unit.isEmpty() ? axis : axis + " (" + unit + ")";
    }

    void add(Summary.Cell cell) {
        if (stride > 1 && !drawn.contains(cell.point().get(axis))) {
            return;
        }
        String others = cell.point().entrySet().stream()
                .skip(1)
                .map(entry -> entry.getKey() + " = " + entry.getValue())
                .collect(Collectors.joining(", "));
        if (sets.size() == MOST_SETS && !sets.containsKey(others)) {
            hasMore = true;
            return;
        }
        Map<String, Chart> set = sets.computeIfAbsent(others, absent -> new LinkedHashMap<>());
        String suffix = others.isEmpty() ? "" : ", at " + others;
        for (Quantity quantity : quantities) {
            add(set, cell, quantity, quantity.key, quantity.title + suffix);
        }
        for (String flow : Overview.flowsShown(cell)) {
            for (Quantity quantity : quantities) {
                if (quantity.ofEachFlow) {
                    add(
                            set,
                            cell,
                            quantity,
                            RunValues.prefixOf(flow) + quantity.key,
                            quantity.title + " of " + flow + suffix);
                }
            }
        }
    }

    void addTo(Page page) {
        sets.forEach((others, set) -> {
            page.heading(others.isEmpty() ? "Charts" : others);
            set.forEach((key, chart) -> {
                if (!key.startsWith(RunValues.SHORTFALL_PREFIX)
                        || chart.points().stream().anyMatch(point -> point.y() > 0)) {
                    page.chart(scaled(chart));
                }
            });
        });
        if (stride > 1) {
            page.paragraph("The charts show one value of " + axis + " in " + stride + ". The rest is in summary.csv.");
        }
        if (hasMore) {
            page.paragraph("A page holds " + MOST_SETS + " sets of charts. The rest is in summary.csv.");
        }
    }

    private void add(Map<String, Chart> set, Summary.Cell cell, Quantity quantity, String key, String title) {
        String valueLabel = quantity.title + " (" + quantity.unit + ")";
        Chart chart = set.computeIfAbsent(
                key,
                absent -> places.isEmpty()
                        ? Chart.bars(title + (axis.isEmpty() ? "" : ", by " + axis), valueLabel)
                        : Chart.lines(title, axisLabel, valueLabel));
        String value = cell.point().getOrDefault(axis, cell.protocol());
        Estimate estimate = cell.estimate(key);
        chart.add(new Chart.Point(
                cell.protocol(),
                Chart.Style.MEASURED,
                places.isEmpty() ? value : Objects.requireNonNull(places.get(value)),
                estimate.mean(),
                estimate.low(),
                estimate.high()));
    }

    /** Returns the axis's unit. Values in several units, such as 500 ms and 2 s, are taken to that of a bare number. */
    private String placeValues(List<String> values) {
        List<Matcher> typed =
                values.stream().map(QUANTITY::matcher).filter(Matcher::matches).toList();
        List<String> units =
                typed.stream().map(value -> value.group(2)).distinct().toList();
        if (typed.size() == values.size() && units.size() == 1) {
            typed.forEach(value -> places.put(value.group(), Double.valueOf(value.group(1))));
            return units.get(0);
        }
        List<BigDecimal> bare = values.stream()
                .map(Quantities::bareNumberOf)
                .flatMap(Optional::stream)
                .toList();
        for (int i = 0; bare.size() == values.size() && i < bare.size(); i++) {
            places.put(values.get(i), bare.get(i).doubleValue());
        }
        return "";
    }

    private Chart scaled(Chart chart) {
        if (places.size() > 2 && spansWidely(List.copyOf(places.values()))) {
            chart.logX();
        }
        if (spansWidely(chart.points().stream().map(Chart.Point::y).toList())) {
            chart.logY();
        }
        return chart;
    }

    private static boolean spansWidely(List<Double> values) {
        var range = values.stream().mapToDouble(Double::doubleValue).summaryStatistics();
        return range.getMin() > 0 && range.getMax() > WIDEST_LINEAR * range.getMin();
    }
}
