package org.rollcall.tools.sweep;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.files.FileClaims;
import org.rollcall.tools.files.InputCopies;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.format.JsonRecords;
import org.rollcall.tools.scenario.BadInput;

/** Writes a sweep's folder. Each file appears whole or not at all, so processes may share it or be killed. */
public final class SweepFolder {
    private static final String DIFFERENCES = "differences.csv";

    public static final List<String> TABLES = List.of("results.csv", "summary.csv", DIFFERENCES, "report.html");

    final SweepReader reader;

    public SweepFolder(Path path) {
        reader = new SweepReader(path);
    }

    Path path() {
        return reader.path();
    }

    /** The plan of the sweep that is there. A folder with someone's file that a table would replace is refused. */
    public Optional<Plan> earlierPlan() {
        Optional<Plan> plan = reader.readPlan();
        for (Path table : tables()) {
            if (plan.isEmpty() && Files.exists(table) && !table.endsWith(DIFFERENCES)) {
                throw new BadInput(reader.path() + ": it holds no sweep, but has a " + table.getFileName()
                        + " that would be replaced; give another --out");
            }
        }
        if (plan.isEmpty() || plan.get().provenance().predatesBuilds()) {
            OutputFile.requireOursOrAbsent(reader.path().resolve(DIFFERENCES), "protocol,baseline,measure,");
        }
        return plan;
    }

    /** Refuses inputs that lie where the sweep writes. */
    public void claim(FileClaims claims) {
        claims.writes(reader.planFile(), "the sweep");
        tables().forEach(table -> claims.writes(table, "the sweep"));
    }

    /** Also refuses, before anything runs, a folder whose tables could not be written. */
    public void keep(Plan plan) {
        OutputFile.folder(reader.runsFolder());
        tables().forEach(OutputFile::requireWritable);
        write(reader.planFile(), SweepReader.storedFormOf(plan));
    }

    /** For a document that grows with the sweep. */
    static void write(Path path, Record document) {
        try (OutputFile file = new OutputFile(path)) {
            Writer text = new OutputStreamWriter(file, StandardCharsets.UTF_8);
            JsonRecords.write(text, document);
            text.flush();
            file.commit();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void keep(Plan.Run run, String json) {
        OutputFile.writeOwn(reader.fileOf(run), json.getBytes(StandardCharsets.UTF_8));
    }

    void keepFailure(Plan.Run run, String reason, Provenance madeFrom) {
        OutputFile.folder(reader.failuresFolder());
        OutputFile.writeOwn(
                reader.failureFileOf(run),
                JsonRecords.bytesOf(new SweepReader.Failure(run.toString(), reason, madeFrom)));
    }

    /** Before the runs are tried, perhaps not for the first time. */
    public void prepareFor(List<Plan.Run> runs) {
        runs.stream().findFirst().map(reader::fileOf).ifPresent(OutputFile::requireWritable);
        for (Plan.Run run : Files.exists(reader.failuresFolder()) ? runs : List.<Plan.Run>of()) {
            try {
                Files.deleteIfExists(reader.failureFileOf(run));
            } catch (IOException e) {
                throw new BadInput(OutputFile.cannotWrite(reader.failureFileOf(run), e), e);
            }
        }
    }

    public List<Plan.Run> missing(List<Plan.Run> runs, Provenance planned) {
        return Views.filtered(runs, run -> !reader.has(run, planned));
    }

    /** Moves the sweep into a folder inside this one, which it returns. The plan stays too, until it is replaced. */
    public Path setAside(String name) {
        Path aside = reader.path().resolve(name);
        SweepReader moved = new SweepReader(aside);
        if (Files.exists(moved.runsFolder()) && Files.exists(reader.runsFolder())) {
            throw new BadInput(aside + ": it is in the way of the runs that must be set aside; move it elsewhere");
        }
        InputCopies.copy(reader.planFile(), moved.planFile());
        for (Path part : Stream.concat(tables().stream(), Stream.of(reader.runsFolder()))
                .filter(Files::exists)
                .toList()) {
            try {
                Files.move(part, aside.resolve(part.getFileName()), StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw new RunFailure(OutputFile.cannotWrite(aside, e), e);
            }
        }
        return aside;
    }

    /** The plan of this folder and the others together. */
    public Plan mergedPlan(List<Path> others) {
        Plan plan = earlierPlan().orElse(null);
        for (Path other : others) {
            Plan theirs = planOf(new SweepReader(other));
            plan = plan == null ? theirs : plan.joining(theirs, other);
        }
        if (plan == null) {
            throw new BadInput(reader.path() + ": it holds no sweep; name the shards' folders, or give their --out");
        }
        return plan;
    }

    /** Takes in what another folder has of the plan's runs, and its copies of the inputs. */
    public void takeIn(SweepReader other, Plan plan) {
        var spelling = planOf(other).spelling();
        for (Plan.Run run : missing(plan.runs(), plan.provenance())) {
            Plan.Run theirs = spelling.apply(run);
            if (other.has(theirs, plan.provenance())) {
                InputCopies.copy(other.fileOf(theirs), reader.fileOf(run));
            } else if (other.readFailure(theirs, plan.provenance()).isPresent()) {
                InputCopies.copy(other.failureFileOf(theirs), reader.failureFileOf(run));
            }
        }
        try (Stream<Path> inputs =
                Files.exists(other.inputsFolder()) ? Files.walk(other.inputsFolder()) : Stream.of()) {
            inputs.filter(Files::isRegularFile).forEach(input -> {
                Path copy = reader.inputsFolder().resolve(other.inputsFolder().relativize(input));
                if (!Files.exists(copy)) {
                    InputCopies.copy(input, copy);
                }
            });
        } catch (IOException e) {
            throw new BadInput(other.inputsFolder() + ": cannot read it: " + BadInput.describe(e), e);
        }
    }

    /** Replaces all the tables and the page, or none. */
    public Overview writeTables(Summary summary) {
        List<OutputFile> files = new ArrayList<>();
        try {
            tables().forEach(table -> files.add(new OutputFile(table)));
            List<Writer> writers = files.stream()
                    .<Writer>map(file -> new OutputStreamWriter(file, StandardCharsets.UTF_8))
                    .toList();
            Overview overview = new CsvTables(summary).write(writers.get(0), writers.get(1), writers.get(2));
            files.get(3).write(overview.toPage().toHtml());
            for (Writer writer : writers) {
                writer.flush();
            }
            OutputFile.commitAll(files);
            return overview;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            files.forEach(OutputFile::close);
        }
    }

    private static Plan planOf(SweepReader other) {
        return other.readPlan()
                .orElseThrow(() -> new BadInput(other.path() + ": it holds no sweep; name the --out of a shard"));
    }

    private List<Path> tables() {
        return TABLES.stream().map(reader.path()::resolve).toList();
    }
}
