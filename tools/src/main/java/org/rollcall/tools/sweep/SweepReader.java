package org.rollcall.tools.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.format.JsonRecords;
import org.rollcall.tools.scenario.BadInput;

/** Reads a sweep's folder. A run counts only if its file is whole and was made from what the plan says. */
public final class SweepReader {
    static final String MADE_FROM = "made_from";

    /** A run that threw. */
    public record Failure(String run, String reason, Provenance madeFrom) {}

    /** The plan's file. The first release wrote the keys up to {@code seeds}. */
    @SuppressWarnings("ArrayRecordComponent") // A million seeds are too many to box, and plans are not compared.
    private record StoredPlan(
            int format,
            String title,
            String scenario,
            Map<String, String> settings,
            Map<String, List<String>> varied,
            List<String> protocols,
            long[] seeds,
            @Nullable Provenance madeFrom) {}

    /** All that a plan of any later format is sure to have. */
    private record Versioned(int format) {}

    /** A run's file: the results of {@code run --json}. The first release did not add what they were made from. */
    private record StoredRun(
            @Nullable List<RunValues> runs, @Nullable Provenance madeFrom) {}

    private final Path path;

    public SweepReader(Path path) {
        this.path = path;
    }

    public Path path() {
        return path;
    }

    public Path planFile() {
        return path.resolve("sweep.json");
    }

    public Path runsFolder() {
        return path.resolve("runs");
    }

    public Path failuresFolder() {
        return path.resolve("failed");
    }

    public Path inputsFolder() {
        return path.resolve("inputs");
    }

    public Path fileOf(Plan.Run run) {
        return runsFolder().resolve(run.name());
    }

    public Path failureFileOf(Plan.Run run) {
        return failuresFolder().resolve(run.name());
    }

    /** What the plan's file holds. */
    static Record storedFormOf(Plan plan) {
        Provenance provenance = plan.provenance();
        return new StoredPlan(
                Json.FORMAT,
                plan.title(),
                provenance.scenario(),
                provenance.settings(),
                plan.varied(),
                plan.protocols(),
                plan.seeds().stream().mapToLong(Long::longValue).toArray(),
                provenance.predatesBuilds() ? null : provenance);
    }

    public Optional<Plan> readPlan() {
        if (!Files.exists(planFile())) {
            return Optional.empty();
        }
        try {
            Versioned version = JsonRecords.MAPPER.readValue(planFile().toFile(), Versioned.class);
            if (version != null && version.format > Json.FORMAT) {
                throw new BadInput(planFile() + ": this version of Rollcall reads format " + Json.FORMAT
                        + "; use a newer one, or another --out");
            }
            StoredPlan stored = JsonRecords.MAPPER.readValue(planFile().toFile(), StoredPlan.class);
            if (stored == null
                    || Stream.of(
                                    stored.title,
                                    stored.scenario,
                                    stored.settings,
                                    stored.varied,
                                    stored.protocols,
                                    stored.seeds)
                            .anyMatch(Objects::isNull)) {
                throw new IOException("a key is missing");
            }
            return Optional.of(new Plan(
                    stored.title,
                    stored.madeFrom == null
                            ? Provenance.ofFirstRelease(stored.scenario, stored.settings)
                            : stored.madeFrom,
                    stored.varied,
                    stored.protocols,
                    Views.of(stored.seeds)));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInput(planFile() + ": it is not the plan of a sweep, or is damaged; give another --out", e);
        }
    }

    public boolean has(Plan.Run run, Provenance planned) {
        // Most of the files that a new sweep asks for are missing, and an exception for each would be slow.
        return fileOf(run).toFile().exists() && read(run, planned).isPresent();
    }

    public Optional<Failure> readFailure(Plan.Run run, Provenance planned) {
        try {
            return Optional.ofNullable(
                            JsonRecords.MAPPER.readValue(failureFileOf(run).toFile(), Failure.class))
                    .filter(failure -> planned.conflictWith(failure.madeFrom()).isEmpty());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    Optional<RunValues> read(Plan.Run run, Provenance planned) {
        StoredRun stored;
        try {
            stored = JsonRecords.MAPPER.readValue(fileOf(run).toFile(), StoredRun.class);
        } catch (IOException e) {
            return Optional.empty();
        }
        if (stored == null || stored.runs == null || stored.runs.size() != 1) {
            return Optional.empty();
        }
        Provenance madeFrom = stored.madeFrom;
        return Optional.ofNullable(stored.runs.get(0))
                .filter(values -> madeFrom == null ? planned.predatesBuilds() : planned.covers(madeFrom))
                .map(values -> madeFrom == null ? values : values.madeFrom(madeFrom));
    }
}
