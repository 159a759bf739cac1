package org.rollcall.tools.reproduce.shankar;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.tools.reproduce.Lab;

/** Starts runs over several seeds. A quick pass shortens them all here. */
final class Bench {
    static final String EQUIDISTANT = "equidistant.yaml";
    static final String QUORUM = "quorum.yaml";
    static final String NOISY_CELL = "noisy-cell.yaml";
    static final String HIDDEN_SOURCES = "hidden-sources.yaml";
    static final String SEPARATE_GROUPS = "separate-groups.yaml";
    static final String MOVING_MEMBERS = "moving-members.yaml";
    static final String MOVING_CELL = "moving-cell.yaml";

    /** The seeds for a scenario that draws its members' places. One member near the rim decides much of a run. */
    static final int PLACEMENTS = 30;

    private static final long QUICK_NANOS = 500_000_000;

    private final Lab lab;

    Bench(Lab lab) {
        this.lab = lab;
    }

    /** The changes are as for {@code --set}. Seeds count up from the scenario's own. */
    Runs start(String file, int seeds, String... changes) {
        Scenario full = read(file, changes);
        List<String> settings = new ArrayList<>(List.of(changes));
        if (lab.isQuick()) {
            settings.add("duration=" + Math.min(full.durationNanos(), full.warmUpNanos() + QUICK_NANOS) + " ns");
        }
        List<CompletableFuture<RunResult>> runs = new ArrayList<>();
        for (int index = 0; index < (lab.isQuick() ? 1 : seeds); index++) {
            String[] seeded = Stream.concat(settings.stream(), Stream.of("seed=" + (full.seed() + index)))
                    .toArray(String[]::new);
            runs.add(lab.run(file, seeded));
        }
        return new Runs(full, runs);
    }

    Scenario read(String file, String... changes) {
        return lab.read(file, changes).scenario();
    }

    /** For the scenarios whose second entry of stations is the group. */
    static String members(double count) {
        return "stations.1.count=" + (int) count;
    }

    static String bitErrors(double rate) {
        return "channel.bit-error-rate=" + rate;
    }
}
