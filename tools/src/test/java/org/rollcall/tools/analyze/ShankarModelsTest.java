package org.rollcall.tools.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShankarModelsTest {
    private static final ShankarExchange TBP = ShankarExchange.tbp(512);

    /** The shares were worked out apart from this code. The last row has the paper's longer frames. */
    @ParameterizedTest
    @CsvSource({
        "5, 1e-6, 22, 28, 0.9778 0.0221 0.0001",
        "25, 1e-5, 22, 28, 0.3250 0.5787 0.0859 0.0094",
        "25, 1e-5, 44, 52, 0.2964 0.5523 0.1258 0.0217"
    })
    void repeatsMatchTheirWorkedValues(int members, double bitErrorRate, int rts, int header, String series) {
        ShankarRounds rounds = ShankarRounds.excusing(ShankarExchange.tbp(512, rts, header), members, bitErrorRate, 7);
        String[] shares = series.split(" ", -1);
        for (int repeats = 0; repeats < shares.length; repeats++) {
            assertThat(rounds.shareWith(repeats)).isCloseTo(Double.parseDouble(shares[repeats]), within(0.0001));
        }
    }

    @Test
    void aCleanChannelCostsOneBackoffAndOneExchange() {
        double rts = 192 + 22 * 8 / 1.92;
        double data = 192 + 540 * 8 / 1.92;
        double micros = 15.5 * 20 + 50 + rts + data + 3 * 10 + 2 * 12;
        assertThat(ShankarRounds.excusing(TBP, 10, 0, 7).meanDelayMicros()).isCloseTo(micros, within(1e-6));
        assertThat(ShankarThroughput.efficiency(TBP, 1, 10, 10, 0)).isCloseTo(2048 / micros, within(1e-9));
    }

    @Test
    void withoutExcusingTheChainAgreesWithTheFixedPoint() {
        assertThat(ShankarRounds.notExcusing(TBP, 25, 1e-5, 255).efficiency())
                .isCloseTo(ShankarThroughput.efficiency(TBP, 1, 25, 25, 1e-5), within(1e-9));
    }

    @Test
    void aQuorumOfOneFailsOnlyIfEveryMemberDoes() {
        double one = ShankarThroughput.efficiency(TBP, 1, 1, 1, 1e-4);
        assertThat(ShankarThroughput.efficiency(TBP, 1, 2, 1, 1e-4)).isGreaterThan(one);
        assertThat(ShankarThroughput.efficiency(TBP, 1, 2, 2, 1e-4)).isLessThan(one);
        assertThat(ShankarThroughput.efficiency(TBP, 1, 1000, 1, 1e-4))
                .isCloseTo(ShankarThroughput.efficiency(TBP, 1, 1, 1, 0), within(1e-9));
    }

    @Test
    void aFewSendersFillTheBackoffAndManyCollide() {
        double few = ShankarThroughput.efficiency(TBP, 5, 1, 1, 0);
        assertThat(few).isGreaterThan(ShankarThroughput.efficiency(TBP, 1, 1, 1, 0));
        assertThat(few).isGreaterThan(ShankarThroughput.efficiency(TBP, 500, 1, 1, 0));
    }

    @Test
    void everyModelIsFiniteAtItsDefaultsAndItsBounds() {
        for (Model model : ShankarModels.all()) {
            assertFinite(model, input -> input.defaults().get(0));
            assertFinite(model, Model.Input::min);
            assertFinite(model, Model.Input::max);
        }
    }

    private static void assertFinite(Model model, ToDoubleFunction<Model.Input> pick) {
        Map<String, Double> inputs =
                model.inputs().stream().collect(Collectors.toMap(Model.Input::name, pick::applyAsDouble));
        assertThat(model.formula().apply(inputs).values()).allMatch(value -> Double.isFinite(value) && value >= 0);
    }
}
