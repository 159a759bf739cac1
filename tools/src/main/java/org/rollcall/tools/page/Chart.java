package org.rollcall.tools.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.format.Json;

/** Series of points over one axis. A value that is NaN is left out. Calls chain. */
public final class Chart {
    /** Where a series comes from, which decides how a line is drawn. */
    public enum Style {
        /** A line with markers. */
        MEASURED,
        /** Dashed. */
        MODEL,
        /** Crosses alone. */
        PUBLISHED
    }

    /**
     * One value.
     *
     * @param x a {@link Double} on a numeric axis, or a {@link String} for a category
     * @param low with {@code high}, the bounds of its 95 % interval, or NaN
     */
    public record Point(String series, Style style, Object x, double y, double low, double high) {
        /** With an interval that reaches as far on both sides. */
        public Point(String series, Style style, Object x, double y, double halfWidth) {
            this(series, style, x, y, y - halfWidth, y + halfWidth);
        }
    }

    private final String kind;
    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Point> points = new ArrayList<>();
    private String remainder = "";
    private List<String> alarming = List.of();
    private boolean logX;
    private boolean logY;

    private Chart(String kind, String title, String xLabel, String yLabel) {
        this.kind = kind;
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** Series with the same name share a colour and a marker, all over a page. */
    public static Chart lines(String title, String xLabel, String yLabel) {
        return new Chart("lines", title, xLabel, yLabel);
    }

    /** A row for each category, with a bar for each series. A series may be the only one of its own row. */
    public static Chart bars(String title, String valueLabel) {
        return new Chart("bars", title, "", valueLabel);
    }

    /** A row for each category, with the series end to end. */
    public static Chart stacks(String title, String valueLabel) {
        return new Chart("stacks", title, "", valueLabel);
    }

    /** This series is what the others leave, and is drawn faintly. */
    public Chart remainder(String series) {
        remainder = series;
        return this;
    }

    /** These series of a stack are drawn in red. */
    public Chart alarming(String... series) {
        alarming = List.of(series);
        return this;
    }

    public Chart logX() {
        logX = true;
        return this;
    }

    public Chart logY() {
        logY = true;
        return this;
    }

    public Chart add(String series, double x, double y) {
        return add(new Point(series, Style.MEASURED, x, y, Double.NaN));
    }

    public Chart add(String series, String category, double y) {
        return add(new Point(series, Style.MEASURED, category, y, Double.NaN));
    }

    public Chart add(String series, Style style, double x, double y) {
        return add(new Point(series, style, x, y, Double.NaN));
    }

    public Chart add(Point point) {
        if (Double.isFinite(point.y)) {
            points.add(point);
        }
        return this;
    }

    public String title() {
        return title;
    }

    public List<Point> points() {
        return List.copyOf(points);
    }

    Map<String, @Nullable Object> toBlock() {
        return Json.object(
                "type",
                "chart",
                "kind",
                kind,
                "title",
                title,
                "xLabel",
                xLabel,
                "yLabel",
                yLabel,
                "remainder",
                remainder,
                "alarming",
                alarming,
                "logX",
                logX,
                "logY",
                logY,
                "points",
                points.stream()
                        .map(point -> List.of(
                                point.series, Json.nameOf(point.style), point.x, point.y, point.low, point.high))
                        .toList());
    }
}
