package org.rollcall.tools.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rollcall.tools.reproduce.Paper;
import org.rollcall.tools.reproduce.Reproduction;
import org.rollcall.tools.reproduce.choi.Choi;
import org.rollcall.tools.reproduce.shankar.Shankar;
import org.rollcall.tools.reproduce.shigeyasu.Shigeyasu;
import org.rollcall.tools.reproduce.song.Song;
import org.rollcall.tools.reproduce.sun.Sun;
import org.rollcall.tools.scenario.Flags;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "reproduce", description = "Run a paper's experiments on the real MAC, and judge its claims.")
final class ReproduceCommand extends RollcallCommand {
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
    private final WorkerOptions jobs = new WorkerOptions();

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
        new Reproduction(folder, quick, json, terminal).run(papers, plugins.catalog(), jobs.workers(), newFileClaims());
    }
}
