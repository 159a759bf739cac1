package org.rollcall.tools.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Suggestions;
import org.rollcall.tools.terminal.PlainTextWriter;
import org.rollcall.tools.terminal.Utf8Writer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, and the one place that turns failures into messages and exit statuses. */
@Command(
        name = "rollcall",
        description = "Reliable multicast for IEEE 802.11: one MAC, in a simulator or as separate processes.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        synopsisSubcommandLabel = "COMMAND")
public final class Main {
    static final int UNFINISHED = 1;
    static final int BAD_INPUT = 2;

    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            WatchCommand.class,
            TestbedCommand.class,
            MediumCommand.class,
            StationCommand.class,
            ProbeCommand.class,
            SendCommand.class,
            ReceiveCommand.class,
            ProtocolsCommand.class,
            DecodeCommand.class,
            EncodeCommand.class,
            CheckCommand.class,
            ConformCommand.class,
            FuzzCommand.class,
            SweepCommand.class,
            AnalyzeCommand.class,
            ReproduceCommand.class,
            CommandLine.HelpCommand.class);

    static {
        // No flag has such a type, and picocli is slow to load them.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    }

    private Main() {}

    public static void main(String[] arguments) {
        // Output is read by programs too, so its digits and letters are the same in every country.
        Locale.setDefault(Locale.ROOT);
        System.exit(execute(
                new Utf8Writer(new StandardOutput()),
                new Utf8Writer(new FileOutputStream(FileDescriptor.err)),
                arguments));
    }

    /** Runs one command, and returns its exit status. */
    static int execute(PrintWriter results, PrintWriter notes, String... arguments) {
        PrintWriter out = new PlainTextWriter(results);
        PrintWriter err = new PlainTextWriter(notes);
        CommandLine commandLine = parserFor(arguments)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((failure, given) -> reportUsage(failure, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err));
        int status;
        try {
            status = commandLine.execute(arguments);
        } catch (OutOfMemoryError | LinkageError failure) {
            status = report(failure, err);
        }
        if (out.checkError() && status == 0) {
            err.println("rollcall: cannot write to standard output");
            status = UNFINISHED;
        }
        err.flush();
        return status;
    }

    /** Every command with all its flags. */
    static CommandLine fullParser() {
        CommandLine parser = new CommandLine(new Main());
        COMMANDS.forEach(parser::addSubcommand);
        return parser;
    }

    /** Reading every command's flags is most of the time to start, so this reads only those of the one that is named. */
    private static CommandLine parserFor(String... arguments) {
        String first = arguments.length == 0 ? "" : arguments[0];
        for (Class<?> type : COMMANDS) {
            String name =
                    Objects.requireNonNull(type.getAnnotation(Command.class)).name();
            if (name.equals(first) && type != CommandLine.HelpCommand.class) {
                return new CommandLine(new Main()).addSubcommand(type);
            }
        }
        return fullParser();
    }

    private static int reportUsage(ParameterException failure, PrintWriter err) {
        CommandLine command = failure.getCommandLine();
        if (command.getParent() == null
                && failure instanceof UnmatchedArgumentException unmatched
                && !unmatched.isUnknownOption()) {
            String typed = unmatched.getUnmatched().get(0);
            err.println("rollcall: there is no command " + Suggestions.quote(typed) + "; "
                    + Suggestions.mend(typed, command.getSubcommands().keySet()));
            return BAD_INPUT;
        }
        err.println("rollcall: " + failure.getMessage());
        if (command.getParent() == null) {
            command.usage(err);
        } else {
            UnmatchedArgumentException.printSuggestions(failure, err);
            err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
        }
        return BAD_INPUT;
    }

    private static int report(Throwable failure, PrintWriter err) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return report(failure.getCause(), err);
        }
        if (failure instanceof BadInput || failure instanceof RunFailure) {
            err.println("rollcall: " + failure.getMessage());
        } else if (failure instanceof OutOfMemoryError) {
            err.println("rollcall: out of memory; use fewer stations or a shorter mac.queue,"
                    + " or allow more with ROLLCALL_JAVA_OPTS=-Xmx8g");
        } else if (System.getenv("ROLLCALL_DEBUG") != null) {
            failure.printStackTrace(err);
        } else {
            err.println("rollcall: a fault in Rollcall or a plugin: " + failure + "; ROLLCALL_DEBUG=1 shows where");
        }
        return failure instanceof BadInput ? BAD_INPUT : UNFINISHED;
    }

    /** Ends the process quietly when its reader has gone, as SIGPIPE would in {@code decode | head}. */
    private static final class StandardOutput extends FileOutputStream {
        private static final int KILLED_BY_SIGPIPE = 141;

        StandardOutput() {
            super(FileDescriptor.out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                super.write(bytes, offset, length);
            } catch (IOException e) {
                if (isBrokenPipe(e)) {
                    System.exit(KILLED_BY_SIGPIPE);
                }
                throw e;
            }
        }

        /** Java gives only the system's words for an error, in the user's language. A pipe of our own shows which they are. */
        private static boolean isBrokenPipe(IOException failure) throws IOException {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
                return false;
            } catch (IOException broken) {
                return Objects.equals(broken.getMessage(), failure.getMessage());
            }
        }
    }

    /** Reads the version from the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"rollcall " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
