package org.rollcall.tools.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.fuzz.Corpus;
import org.rollcall.tools.fuzz.FuzzSession;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "fuzz", description = "Fuzz the codec and live stations, and shrink a failure to a file that replays.")
final class FuzzCommand extends RollcallCommand {
    @Option(names = "--seed", paramLabel = "N", description = "The root of all randomness. Default: 1.")
    private long seed = 1;

    @Option(names = "--count", paramLabel = "N", description = "How many frames. Default: 100000.")
    private long count = 100_000;

    @Option(
            names = "--protocol",
            completionCandidates = ProtocolIds.class,
            split = ",",
            paramLabel = "ID",
            description = "The protocols to fuzz. Default: all.")
    private List<String> protocols = new ArrayList<>();

    @Option(names = "--replay", paramLabel = "FILE", description = "Run a saved failure again, and nothing else.")
    private @Nullable Path replay;

    @Option(
            names = "--corpus",
            paramLabel = "DIR",
            description = "Also write up to 10000 frames for other parsers, with what each should parse as.")
    @Output
    private @Nullable Path corpus;

    @Option(
            names = "--failure",
            paramLabel = "FILE",
            description = "Where a failure is saved. Default: a new fuzz-failure-N.json.")
    @Output
    private @Nullable Path failureFile;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    void run(Terminal terminal) {
        Catalog catalog = plugins.catalog();
        FuzzSession session = new FuzzSession(catalog, seed, json, plugins.asArguments(), terminal);
        if (replay != null) {
            session.replay(replay);
            return;
        }
        if (count < 1) {
            throw new BadInput("--count: use 1 or more");
        }
        List<String> ids = PluginOptions.choose(catalog, protocols).stream()
                .map(ProtocolDescriptor::id)
                .distinct()
                .toList();
        if (failureFile != null) {
            OutputFile.requireWritable(failureFile);
        }
        if (corpus != null) {
            Corpus.write(corpus, seed, (int) Math.min(count, Corpus.MAX_FRAMES));
        }
        session.search(ids, count, failureFile);
    }
}
