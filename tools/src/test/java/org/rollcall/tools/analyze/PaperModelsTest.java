package org.rollcall.tools.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rollcall.tools.scenario.BadInput;

class PaperModelsTest {
    @Test
    void everyOutputIsFiniteAtBothEndsOfEveryInput() {
        for (Model model : PaperModels.all()) {
            for (Model.Input input : model.inputs()) {
                for (double end : new double[] {input.min(), input.max()}) {
                    assertThat(evaluate(model, input.name(), end).values())
                            .as("%s with %s = %s", model.id(), input.name(), end)
                            .isNotEmpty()
                            .allMatch(Double::isFinite);
                }
            }
        }
    }

    @Test
    void aRateThatThePhyLacksIsRefused() {
        assertThatThrownBy(() -> evaluate(PaperModels.all().get(0), "rate", 11))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("6, 9, 12");
    }

    private static Map<String, Double> evaluate(Model model, String name, double value) {
        Map<String, Double> values = new HashMap<>();
        model.inputs()
                .forEach(input -> values.put(input.name(), input.defaults().get(0)));
        values.put(name, value);
        return model.formula().apply(values);
    }
}
