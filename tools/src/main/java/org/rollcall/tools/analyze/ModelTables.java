package org.rollcall.tools.analyze;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.rollcall.tools.format.Csv;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.format.Table;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Flags;

/** Prints the list of models, or one model over every mix of its inputs. */
public final class ModelTables {
    private static final int MOST_ROWS = 10_000;

    private ModelTables() {}

    public static void list(List<Model> models, boolean json, PrintWriter out) {
        if (json) {
            Json.writeDocument(
                    out,
                    Map.of(
                            "models",
                            models.stream()
                                    .map(model -> Json.object("id", model.id(), "summary", model.summary()))
                                    .toList()));
            return;
        }
        Table table = new Table(2).row("model", "gives");
        models.forEach(model -> table.row(model.id(), model.summary()));
        table.print(out);
    }

    /** Each assignment is as {@code --set} takes it. */
    public static void evaluate(Model model, List<String> assignments, boolean json, PrintWriter out) {
        Map<String, List<Double>> values = valuesOf(model, assignments);
        List<Map<String, Double>> rows = List.of(Map.of());
        for (Map.Entry<String, List<Double>> input : values.entrySet()) {
            if ((long) rows.size() * input.getValue().size() > MOST_ROWS) {
                throw new BadInput("--set: the values make more than " + MOST_ROWS + " rows; give fewer");
            }
            rows = rows.stream()
                    .flatMap(row -> input.getValue().stream().map(value -> with(row, Map.of(input.getKey(), value))))
                    .toList();
        }
        rows = rows.stream().map(row -> with(row, model.formula().apply(row))).toList();
        if (json) {
            Json.writeDocument(
                    out,
                    Json.object(
                            "model",
                            model.id(),
                            "notes",
                            model.notes(),
                            "inputs",
                            List.copyOf(values.keySet()),
                            "rows",
                            rows));
            return;
        }
        out.println(WordUtils.wrap(model.summary() + ". " + model.notes(), 110) + "\n");
        Table inputs = new Table(3).row("input", "value", "meaning");
        model.inputs()
                .forEach(input -> inputs.row(
                        input.name(),
                        values.getOrDefault(input.name(), List.of()).stream()
                                .map(Csv::number)
                                .collect(Collectors.joining(",")),
                        input.meaning()));
        inputs.print(out);
        out.println();
        List<String> columns = rows.stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .filter(name -> !values.containsKey(name) || values.get(name).size() > 1)
                .toList();
        Table table = new Table(0).row(columns);
        rows.forEach(row -> table.row(columns.stream()
                .map(name -> Csv.number(row.getOrDefault(name, Double.NaN), 5))
                .toList()));
        table.print(out);
    }

    private static Map<String, List<Double>> valuesOf(Model model, List<String> assignments) {
        Map<String, List<Double>> values = new LinkedHashMap<>();
        model.inputs().forEach(input -> values.put(input.name(), input.defaults()));
        List<String> names = List.copyOf(values.keySet());
        Set<String> given = new HashSet<>();
        for (String assignment : assignments) {
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2) {
                throw new BadInput(
                        "--set " + assignment + ": write INPUT=A,B,C, with one of " + String.join(", ", names));
            }
            Model.Input input = model.inputs().get(names.indexOf(Flags.oneOf("--set", parts[0].strip(), names)));
            if (!given.add(input.name())) {
                throw new BadInput(
                        "--set " + input.name() + ": it is given twice; list all its values in one, with commas");
            }
            values.put(
                    input.name(),
                    Stream.of(parts[1].split(",", -1))
                            .map(text -> read(input, text.strip()))
                            .toList());
        }
        return values;
    }

    private static double read(Model.Input input, String text) {
        double value =
                text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
        if (!(value >= input.min() && value <= input.max()) || (input.isWhole() && value != Math.rint(value))) {
            throw new BadInput("--set " + input.name() + ": cannot use '" + text + "'; give a "
                    + (input.isWhole() ? "whole " : "") + "number from " + Csv.number(input.min()) + " to "
                    + Csv.number(input.max()) + ", with no unit (" + input.meaning() + ")");
        }
        return value;
    }

    private static Map<String, Double> with(Map<String, Double> row, Map<String, Double> more) {
        Map<String, Double> longer = new LinkedHashMap<>(row);
        longer.putAll(more);
        return longer;
    }
}
