package org.rollcall.tools.reproduce;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.files.Digests;
import org.rollcall.tools.files.FileClaims;
import org.rollcall.tools.files.FolderLock;
import org.rollcall.tools.files.InputCopies;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.format.Csv;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.format.Table;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.page.Page;
import org.rollcall.tools.process.Failures;
import org.rollcall.tools.process.Workers;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;

/** Runs papers' experiments in a folder, and writes and prints their verdicts. */
public final class Reproduction {
    private static final List<String> CLAIM_HEAD =
            List.of("paper", "settings", "where", "claim", "published", "model", "measured", "verdict", "why");
    private static final List<String> POINT_HEAD = List.of("paper", "settings", "figure", "series", "source", "x", "y");

    private final Path folder;
    private final boolean quick;
    private final boolean json;
    private final Terminal terminal;

    public Reproduction(Path folder, boolean quick, boolean json, Terminal terminal) {
        this.folder = folder;
        this.quick = quick;
        this.json = json;
        this.terminal = terminal;
    }

    public void run(List<Paper> papers, Catalog catalog, Workers workers, FileClaims files) {
        List<Path> outputs = Stream.of("verdicts.csv", "figures.csv", "report.html")
                .map(folder::resolve)
                .toList();
        requireReplaceable(outputs);
        ExecutorService threads = workers.start();
        try (FolderLock lock = new FolderLock(folder, false)) {
            lock.inTurn(() -> reproduce(papers, catalog, threads, outputs, files));
        } finally {
            threads.shutdownNow();
        }
    }

    /** Only what an earlier command of this kind wrote may be replaced, and so no sweep's page. */
    private void requireReplaceable(List<Path> outputs) {
        OutputFile.requireOursOrAbsent(outputs.get(0), String.join(",", CLAIM_HEAD));
        OutputFile.requireOursOrAbsent(outputs.get(1), String.join(",", POINT_HEAD));
        if (Files.isRegularFile(outputs.get(2)) && !Files.exists(outputs.get(0))) {
            throw new BadInput(folder + ": it holds no verdicts, but has a report.html that would be replaced;"
                    + " give another --out");
        }
    }

    private void reproduce(
            List<Paper> papers, Catalog catalog, ExecutorService threads, List<Path> outputs, FileClaims files) {
        outputs.forEach(OutputFile::requireWritable);
        papers.forEach(this::requireWritableScenarios);

        Map<Paper, Lab> labs = new LinkedHashMap<>();
        Map<Paper, List<String>> changed = new HashMap<>();
        for (Paper paper : papers) {
            Path own = folder.resolve(paper.id());
            changed.put(paper, provideScenarios(paper, own));
            Lab lab = new Lab(own, catalog, threads, quick, (name, usual) -> keepCopy(usual.get(), files));
            for (String name : paper.scenarios()) {
                files.reads(own.resolve(name), "a scenario of " + paper.id());
                lab.read(name);
            }
            labs.put(paper, lab);
        }
        outputs.forEach(output -> files.writes(output, "reproduce"));

        Page page = new Page("The papers, reproduced");
        if (quick) {
            page.paragraph("This was a quick pass. Its runs are too short for the verdicts to be trusted.");
        }
        List<List<String>> claims = new ArrayList<>();
        List<List<String>> points = new ArrayList<>();
        List<String> failed = new ArrayList<>();
        terminal.note(
                "running the experiments of " + papers.stream().map(Paper::id).collect(Collectors.joining(", ")));
        Map<Paper, Supplier<Findings>> experiments = new LinkedHashMap<>();
        labs.forEach(
                (paper, lab) -> experiments.put(paper, Findings.start(findings -> paper.reproduce(lab, findings))));
        experiments.forEach((paper, experiment) -> {
            List<String> own = changed.getOrDefault(paper, List.of());
            page.heading(paper.id()).paragraph(paper.citation());
            own.forEach(name -> page.paragraph(name + " has been changed from Rollcall's own."));

            Findings findings;
            try {
                findings = experiment.get();
            } catch (RuntimeException e) {
                if (papers.size() == 1) {
                    throw e;
                }
                String news = "the experiments of " + paper.id() + " failed: "
                        + Failures.reasonOf(
                                e instanceof CompletionException && e.getCause() != null ? e.getCause() : e);
                terminal.note(news);
                page.paragraph("No verdicts: " + news);
                failed.add(paper.id());
                return;
            }
            if (papers.size() > 1) {
                terminal.note("the experiments of " + paper.id() + " are done");
            }
            List<String> labels = List.of(paper.id(), (own.isEmpty() ? "ours" : "changed") + (quick ? ", quick" : ""));
            addClaims(findings, labels, page, claims);
            findings.addTo(page);
            addPoints(findings, labels, points);
        });
        OutputFile.writeAll(outputs, List.of(Csv.of(CLAIM_HEAD, claims), Csv.of(POINT_HEAD, points), page.toHtml()));
        print(CLAIM_HEAD, claims);
        if (!failed.isEmpty()) {
            throw new RunFailure("there are no verdicts on " + String.join(", ", failed));
        }
    }

    /** Of a file that a changed scenario names, since each run reads it anew. */
    private Path keepCopy(Path file, FileClaims files) {
        files.reads(file, "a file that a scenario names");
        Path inputs = folder.resolve("inputs");
        return inputs.resolve(InputCopies.keep(inputs, file, Digests.ofFile(file), Digests::ofFile));
    }

    private static void addClaims(Findings findings, List<String> labels, Page page, List<List<String>> rows) {
        findings.claims().forEach(claim -> {
            List<String> figures = List.of(claim.published(), claim.model(), claim.measured());
            String verdict = claim.verdict().words();
            page.block(Json.object(
                    "type",
                    "claim",
                    "where",
                    claim.where(),
                    "claim",
                    claim.claim(),
                    "figures",
                    figures,
                    "verdict",
                    verdict,
                    "why",
                    claim.why()));
            rows.add(Stream.of(labels, List.of(claim.where(), claim.claim()), figures, List.of(verdict, claim.why()))
                    .flatMap(List::stream)
                    .toList());
        });
    }

    private static void addPoints(Findings findings, List<String> labels, List<List<String>> rows) {
        for (Chart chart : findings.charts()) {
            for (Chart.Point point : chart.points()) {
                rows.add(Stream.concat(
                                labels.stream(),
                                Stream.of(
                                        chart.title(),
                                        point.series(),
                                        Json.nameOf(point.style()),
                                        point.x() instanceof Double x
                                                ? Csv.number(x)
                                                : point.x().toString(),
                                        Csv.number(point.y())))
                        .toList());
            }
        }
    }

    private void requireWritableScenarios(Paper paper) {
        paper.scenarios().stream()
                .map(OutputFile.folder(folder.resolve(paper.id()))::resolve)
                .filter(file -> !Files.exists(file))
                .forEach(OutputFile::requireWritable);
    }

    /** Writes the scenario files that are missing. Returns the names of those that have been changed. */
    private List<String> provideScenarios(Paper paper, Path own) {
        List<String> changed = new ArrayList<>();
        for (String name : paper.scenarios()) {
            Path file = own.resolve(name);
            try (InputStream in = Paper.class.getResourceAsStream(paper.id() + "/" + name)) {
                byte[] ours = Objects.requireNonNull(in, name).readAllBytes();
                if (!Files.exists(file)) {
                    OutputFile.write(file, ours);
                } else if (!Arrays.equals(ours, Files.readAllBytes(file))) {
                    changed.add(name);
                    terminal.note(file + " has been changed, and is used as it is; delete it to get ours back");
                }
            } catch (IOException e) {
                throw new BadInput(file + ": cannot read it: " + BadInput.describe(e), e);
            }
        }
        return changed;
    }

    private void print(List<String> head, List<List<String>> claims) {
        if (json) {
            Json.writeDocument(
                    terminal.out(),
                    Json.object(
                            "quick",
                            quick,
                            "claims",
                            claims.stream()
                                    .map(row -> Json.object(IntStream.range(0, head.size())
                                            .boxed()
                                            .flatMap(column -> Stream.of(head.get(column), row.get(column)))
                                            .toArray()))
                                    .toList()));
        } else {
            Table table = new Table(4).row("paper", "where", "verdict", "claim");
            claims.forEach(row -> table.row(Stream.of("paper", "where", "verdict", "claim")
                    .map(key -> row.get(head.indexOf(key)))
                    .toList()));
            table.print(terminal.out());
        }
        terminal.out().flush();
        terminal.note("the figures and the reasons are in " + folder.resolve("report.html")
                + (quick ? "; after a quick pass they are not to be trusted" : ""));
    }
}
