package org.rollcall.tools.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.fuzz.Episode;
import org.rollcall.host.Catalog;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.tools.fuzz.BoardStation;
import org.rollcall.tools.fuzz.Corpus;
import org.rollcall.tools.fuzz.FailureFile;
import org.rollcall.tools.fuzz.FuzzSession;
import org.rollcall.tools.fuzz.FuzzedStation;
import org.rollcall.tools.fuzz.ProcessStation;
import org.rollcall.tools.fuzz.parser.Feed;
import org.rollcall.tools.fuzz.parser.ParserSession;
import org.rollcall.tools.fuzz.parser.Strictness;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Flags;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fuzz",
        description = "Fuzz our stations, your station or your parser, and shrink a failure to a file that replays.")
final class FuzzCommand extends RollcallCommand {
    @Option(names = "--seed", paramLabel = "N", description = "The root of all randomness. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "How many frames. Default: 100000, or 10000 for your own station or parser.")
    private @Nullable Long count;

    @Option(
            names = "--protocol",
            completionCandidates = ProtocolIds.class,
            split = ",",
            paramLabel = "ID",
            description = "The protocols to fuzz. Default: all, or plain for your own station.")
    private List<String> protocols = new ArrayList<>();

    @Option(names = "--modern", description = "Run the stations on 802.11n, ac and ax, with aggregates and triggers.")
    private boolean modern;

    @Option(names = "--replay", paramLabel = "FILE", description = "Run a saved failure again, and nothing else.")
    private @Nullable Path replay;

    @Option(
            names = "--corpus",
            paramLabel = "DIR",
            description =
                    "Also write up to 10000 frames for other parsers, with what each should parse as and whether it is lawful.")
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

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            description = "Fuzz the first station that calls this address.")
    private @Nullable String listen;

    @Option(
            names = "--start",
            paramLabel = "COMMAND",
            description =
                    "Starts the station, and again after each failure. With --listen, the address is in $$ROLLCALL_MEDIUM.")
    private @Nullable String start;

    @Option(names = "--receive-only", description = "Give the station no messages to send.")
    private boolean receivesOnly;

    @Option(
            names = "--parser",
            paramLabel = "COMMAND",
            description =
                    "Fuzz this parser, which reads frames and prints a line of JSON for each, as `decode - --json` does.")
    private @Nullable String parser;

    @Option(
            names = "--feed",
            paramLabel = "FORM",
            description =
                    "What the parser reads: pcap, with radiotap, or hex, a bare frame on each line. Default: pcap.")
    private String feed = "pcap";

    @Option(
            names = "--compare",
            paramLabel = "FRAMES",
            description = "The frames whose fields are compared: lawful, all or none. Default: lawful.")
    private String compare = "lawful";

    @Option(
            names = "--pcap",
            paramLabel = "FILE",
            description = "Also write the frames that the parser failed on as a capture.")
    @Output
    private @Nullable Path capture;

    @Mixin
    private final BoardOptions board = new BoardOptions();

    @Mixin
    private final LinkOptions link = new LinkOptions();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    void run(Terminal terminal) {
        refuseWhatDoesNotFit();
        long frames = count != null ? count : parser != null || hasStation() ? 10_000 : 100_000;
        if (frames < 1) {
            throw new BadInput("--count: use 1 or more");
        }
        if (parser != null) {
            fuzzParser(new ParserSession(parser, link.timeout(), capture, json, terminal), frames);
        } else {
            fuzzStations(frames, terminal);
        }
    }

    private boolean hasStation() {
        return listen != null || board.isGiven();
    }

    private void refuseWhatDoesNotFit() {
        if (parser != null) {
            refuse(
                    "is for stations, and --parser for a parser; give one",
                    "--listen",
                    "--serial",
                    "--mcu",
                    "--image",
                    "--start",
                    "--protocol",
                    "--modern",
                    "--receive-only");
        } else {
            refuse("is for a parser; add --parser", "--feed", "--compare", "--pcap");
        }
        if (!hasStation()) {
            refuse("is for a station of your own; add --listen or --serial", "--start", "--receive-only");
        } else if (listen != null) {
            refuse("is for a board, and --listen for a process; give one", "--serial", "--mcu", "--image");
        } else if (board.device() == null) {
            refuse("is not for --mcu, which restarts its image by itself; leave it out", "--start");
        }
        if (replay != null) {
            refuse("cannot change a replay, which goes by its file; leave it out", "--feed", "--compare", "--modern");
        }
        if ((start != null && start.isBlank()) || (parser != null && parser.isBlank())) {
            throw new BadInput((start != null ? "--start" : "--parser") + ": give a command, in quotes");
        }
    }

    private void fuzzParser(ParserSession session, long frames) {
        if (replay != null) {
            session.replay(replay);
            return;
        }
        Feed form = Flags.constant("--feed", feed, Feed.class);
        Strictness strictness = Flags.constant("--compare", compare, Strictness.class);
        if (frames > Integer.MAX_VALUE) {
            throw new BadInput("--count: use at most " + Integer.MAX_VALUE + " with --parser");
        }
        session.search(form, strictness, seed, (int) frames, prepareOutputs(frames));
    }

    private void fuzzStations(long frames, Terminal terminal) {
        Catalog catalog = plugins.catalog();
        Consumer<FuzzSession> work;
        if (replay != null) {
            Path file = replay;
            Episode episode = FuzzSession.read(file, catalog, hasStation());
            work = session -> session.replay(episode, file);
        } else {
            List<String> ids =
                    PluginOptions.choose(catalog, protocols.isEmpty() && hasStation() ? List.of("plain") : protocols)
                            .stream()
                            .map(ProtocolDescriptor::id)
                            .distinct()
                            .toList();
            FailureFile file = prepareOutputs(frames);
            work = session -> session.search(ids, frames, modern, file);
        }
        try (FuzzedStation station = openStation(terminal)) {
            work.accept(new FuzzSession(catalog, seed, station, receivesOnly, json, terminal));
        }
    }

    private FailureFile prepareOutputs(long frames) {
        FailureFile file = new FailureFile(
                failureFile,
                given(
                        "--plugin",
                        "--parser",
                        "--listen",
                        "--key-file",
                        "--serial",
                        "--baud",
                        "--mcu",
                        "--image",
                        "--start",
                        "--timeout"));
        if (corpus != null) {
            Corpus.write(corpus, seed, (int) Math.min(frames, Corpus.MAX_FRAMES));
        }
        return file;
    }

    private @Nullable FuzzedStation openStation(Terminal terminal) {
        if (listen != null) {
            return new ProcessStation(link.link("--listen", listen, 0), start, terminal);
        }
        return board.isGiven()
                ? new BoardStation(board.opener(), board.device(), start, link.timeout(), terminal)
                : null;
    }
}
