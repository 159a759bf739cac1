package org.rollcall.tools.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.rollcall.sim.physics.Position;

/** Reads the names and places of stations from a {@link CsvTable}. */
final class StationTable {
    /** A station, and where its name was written. */
    record Row(Setting name, Position position) {}

    private static final List<String> NAME = List.of("name", "station", "node", "id");
    private static final List<String> X = List.of("x", "easting");
    private static final List<String> Y = List.of("y", "northing");

    private static final TableLayout.Shape SHAPE = new TableLayout.Shape(
            header -> CsvTable.hasAny(header, NAME)
                    && (hasAll(header, X, Y) || hasAll(header, PositionReader.LATITUDE, PositionReader.LONGITUDE)),
            cells -> cells.size() >= 3 && TableLayout.isNumber(cells.get(1)) && TableLayout.isNumber(cells.get(2)),
            "write the header `name,x,y` or `name,latitude,longitude`, and below it one station a line, with commas between the values");

    private StationTable() {}

    static List<Row> read(Path file, PositionReader positions, Consumer<String> warnings) {
        CsvTable table = new CsvTable(
                file,
                TextFile.read(file, TextFile.Kind.STATIONS),
                SHAPE,
                List.of("name", "x", "y", "z"),
                StationsReader.MAX_STATIONS,
                warnings);
        boolean inMetres = table.find(X).isPresent() && table.find(Y).isPresent();
        CsvTable.Column name = table.find(NAME).orElseThrow();
        CsvTable.Column east = table.ofNumbers(
                table.find(inMetres ? X : PositionReader.LONGITUDE).orElseThrow());
        CsvTable.Column north = table.ofNumbers(
                table.find(inMetres ? Y : PositionReader.LATITUDE).orElseThrow());
        Optional<CsvTable.Column> up = table.findUnlessInDoubt(
                        PositionReader.HEIGHT,
                        "may be the height; give that in metres as `height`, or rename the column")
                .map(table::ofNumbers);
        DegreeCheck degrees = new DegreeCheck();
        List<Row> rows = table.rows().stream()
                .map(row -> {
                    double z = up.filter(column -> !CsvTable.textOf(row, column).isEmpty())
                            .map(column -> PositionReader.height(table.number(row, column)))
                            .orElse(0.0);
                    Setting x = table.number(row, east);
                    Setting y = table.number(row, north);
                    return new Row(
                            table.text(row, name),
                            inMetres ? PositionReader.inMetres(x, y, z, degrees) : positions.onEarth(y, x, z));
                })
                .toList();
        degrees.requireMetres(
                file.toString(),
                "call the columns `longitude` and `latitude`, or `x (m)` and `y (m)` if they are metres");
        if (degrees.mayBeDegrees()) {
            warnings.accept(file + ": x and y are read as metres, though they could be degrees; call the columns"
                    + " `longitude` and `latitude`, or `x (m)` and `y (m)`");
        }
        return rows;
    }

    private static boolean hasAll(List<String> header, List<String> one, List<String> other) {
        return CsvTable.hasAny(header, one) && CsvTable.hasAny(header, other);
    }
}
