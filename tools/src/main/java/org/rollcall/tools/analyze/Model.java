package org.rollcall.tools.analyze;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A closed-form model.
 *
 * @param id its name on the command line
 * @param notes where it is from, what it assumes, and where it departs from what was printed
 * @param formula from a value for each input, by name, to its outputs in the order in which they are shown
 */
public record Model(
        String id,
        String summary,
        String notes,
        List<Input> inputs,
        Function<Map<String, Double>, Map<String, Double>> formula) {
    /**
     * One number that a model takes.
     *
     * @param meaning with its unit
     * @param defaults each gives a row
     */
    public record Input(String name, String meaning, boolean isWhole, double min, double max, List<Double> defaults) {
        public static Input whole(String name, String meaning, int min, int max, int... defaults) {
            return new Input(
                    name,
                    meaning,
                    true,
                    min,
                    max,
                    Arrays.stream(defaults).asDoubleStream().boxed().toList());
        }

        public static Input real(String name, String meaning, double min, double max, double... defaults) {
            return new Input(
                    name,
                    meaning,
                    false,
                    min,
                    max,
                    Arrays.stream(defaults).boxed().toList());
        }
    }

    public static List<Model> all() {
        return Stream.concat(PaperModels.all().stream(), ShankarModels.all().stream())
                .toList();
    }
}
