package org.rollcall.tools.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.sim.node.Catalog;
import org.rollcall.tools.page.Page;
import org.rollcall.tools.report.Csv;
import org.rollcall.tools.report.Json;
import org.rollcall.tools.report.Table;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.Paper;
import org.rollcall.tools.reproduce.choi.Choi;
import org.rollcall.tools.reproduce.shankar.Shankar;
import org.rollcall.tools.reproduce.shigeyasu.Shigeyasu;
import org.rollcall.tools.reproduce.song.Song;
import org.rollcall.tools.reproduce.sun.Sun;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Flags;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "reproduce", description = "Run a paper's experiments on the real MAC, and judge its claims.")
final class ReproduceCommand extends RollcallCommand {
    private static final List<String> CLAIM_KEYS =
            List.of("where", "claim", "published", "model", "measured", "verdict", "why");

    @Parameters(paramLabel = "PAPER", description = "sun-2002, shigeyasu, song, shankar-2006, choi-2009 or all.")
    private String id = "";

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description =
                    "The folder for the scenario files and the results. Scenario files that are there already are used as they are.")
    @Output
    private Path folder = Path.of("");

    @Option(
            names = "--quick",
            description = "Pass through every experiment briefly. The verdicts are then not to be trusted.")
    private boolean quick;

    @Option(names = "--json", description = "Print the verdicts as JSON.")
    private boolean json;

    @Mixin
    private final Workers workers = new Workers();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    void run(Terminal terminal) {
        List<Paper> known = List.of(new Sun(), new Shigeyasu(), new Song(), new Shankar(), new Choi());
        String chosen = Flags.oneOf(
                "PAPER",
                id,
                Stream.concat(known.stream().map(Paper::id), Stream.of("all")).toList());
        List<Paper> papers = known.stream()
                .filter(paper -> chosen.equals("all") || paper.id().equals(chosen))
                .toList();
        Catalog catalog = plugins.catalog();
        List<Path> outputs = Stream.of("verdicts.csv", "figures.csv", "report.html")
                .map(OutputFile.folder(folder)::resolve)
                .toList();
        outputs.forEach(OutputFile::requireWritable);
        papers.forEach(this::requireWritableScenarios);
        ExecutorService threads = workers.start();
        try {
            Page page = new Page("The papers, reproduced");
            if (quick) {
                page.paragraph("This was a quick pass. Its runs are too short for the verdicts to be trusted.");
            }
            List<List<String>> claims = new ArrayList<>();
            List<List<String>> points = new ArrayList<>();
            for (Paper paper : papers) {
                Path own = folder.resolve(paper.id());
                String settings =
                        (provideScenarios(paper, own, page, terminal) ? "changed" : "ours") + (quick ? ", quick" : "");
                Lab lab = new Lab(own, catalog, threads, quick);
                paper.scenarios().forEach(lab::read);
                terminal.note("running the experiments of " + paper.id());
                Findings findings = new Findings();
                paper.reproduce(lab, findings);
                List<List<String>> rows = findings.claims().stream()
                        .map(claim -> List.of(
                                claim.where(),
                                claim.claim(),
                                claim.published(),
                                claim.model(),
                                claim.measured(),
                                claim.verdict().words(),
                                claim.why()))
                        .toList();
                rows.forEach(row -> page.block(Json.object(
                        "type",
                        "claim",
                        "where",
                        row.get(0),
                        "claim",
                        row.get(1),
                        "figures",
                        row.subList(2, 5),
                        "verdict",
                        row.get(5),
                        "why",
                        row.get(6))));
                findings.addTo(page);
                rows.forEach(row -> claims.add(Stream.concat(Stream.of(paper.id(), settings), row.stream())
                        .toList()));
                findings.charts()
                        .forEach(chart -> chart.points()
                                .forEach(point -> points.add(List.of(
                                        paper.id(),
                                        settings,
                                        chart.title(),
                                        point.series(),
                                        Json.nameOf(point.style()),
                                        point.x() instanceof Double x
                                                ? Csv.number(x)
                                                : point.x().toString(),
                                        Csv.number(point.y())))));
            }
            List<String> head = Stream.concat(Stream.of("paper", "settings"), CLAIM_KEYS.stream())
                    .toList();
            OutputFile.writeAll(
                    outputs,
                    List.of(
                            Csv.of(head, claims),
                            Csv.of(List.of("paper", "settings", "figure", "series", "source", "x", "y"), points),
                            page.toHtml()));
            print(head, claims, terminal);
        } finally {
            threads.shutdownNow();
        }
    }

    private void requireWritableScenarios(Paper paper) {
        paper.scenarios().stream()
                .map(OutputFile.folder(folder.resolve(paper.id()))::resolve)
                .filter(file -> !Files.exists(file))
                .forEach(OutputFile::requireWritable);
    }

    /** Writes the scenario files that are missing, and begins the paper's part of the page. Returns whether any was changed. */
    private static boolean provideScenarios(Paper paper, Path own, Page page, Terminal terminal) {
        boolean changed = false;
        page.heading(paper.id()).paragraph(paper.citation());
        for (String name : paper.scenarios()) {
            Path file = own.resolve(name);
            try (InputStream in = Paper.class.getResourceAsStream(paper.id() + "/" + name)) {
                byte[] ours = Objects.requireNonNull(in, name).readAllBytes();
                if (!Files.exists(file)) {
                    OutputFile.write(file, ours);
                } else if (!Arrays.equals(ours, Files.readAllBytes(file))) {
                    changed = true;
                    terminal.note(file + " has been changed, and is used as it is; delete it to get ours back");
                    page.paragraph(name + " has been changed from Rollcall's own.");
                }
            } catch (IOException e) {
                throw new BadInput(file + ": cannot read it: " + BadInput.describe(e), e);
            }
        }
        return changed;
    }

    private void print(List<String> head, List<List<String>> claims, Terminal terminal) {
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
