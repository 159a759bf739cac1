package org.rollcall.tools.results;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import org.rollcall.hal.Rate;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.result.RunResult.RateUse;
import org.rollcall.sim.scenario.Scenario;

/** Says which rates the data frames had, where the scenario alone does not tell. */
final class RatesUsed {
    private static final int MOST_NAMED = 4;

    private RatesUsed() {}

    /** One line for each run that sent data, or none. */
    static List<String> lines(Scenario scenario, List<RunResult> runs) {
        boolean isChosen =
                scenario.mac().isAutoRate() || scenario.stations().stream().anyMatch(station -> station.phy() != null);
        return runs.stream()
                .filter(run -> isChosen && !run.rates().isEmpty())
                .map(run -> run.protocol() + " sent its data frames at " + shares(run.rates()))
                .toList();
    }

    private static String shares(List<RateUse> rates) {
        long frames = rates.stream().mapToLong(RateUse::frames).sum();
        List<RateUse> named = rates.stream()
                .sorted(Comparator.comparingLong(RateUse::frames).reversed())
                .limit(MOST_NAMED)
                .filter(use -> 200 * use.frames() >= frames)
                .toList();
        int others = rates.size() - named.size();
        return named.stream()
                        .map(use -> name(use.rate()) + " (" + Math.round(100.0 * use.frames() / frames) + " %)")
                        .collect(joining(", "))
                + (others == 0 ? "" : ", and " + others + (others == 1 ? " other rate" : " other rates"));
    }

    private static String name(Rate rate) {
        String speed = BigDecimal.valueOf(rate.kbps(), 3)
                        .setScale(1, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString()
                + " Mb/s";
        return rate.isLegacy() ? speed : speed + " " + rate.format() + " MCS " + rate.mcs();
    }
}
