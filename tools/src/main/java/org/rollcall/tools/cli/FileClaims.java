package org.rollcall.tools.cli;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.rollcall.tools.scenario.BadInput;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The files that one command reads and writes. No output may be an input or another output, under any name. */
final class FileClaims {
    private static final Path DISCARD = Path.of("/dev/null");

    /** By a file's identity, what it is to the command. */
    private final Map<Object, String> inputs = new HashMap<>();

    private final Map<Object, String> outputs = new HashMap<>();
    private final Map<Object, String> redirections = new HashMap<>();

    /** Begins with the inputs that the command's arguments name, and those that every command has. */
    FileClaims(CommandSpec command) {
        for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
            reads(Path.of(entry), "a part of Rollcall");
        }
        reads(Path.of("/dev/stdin"), "the standard input");
        redirections.put(identityOf(Path.of("/dev/stdout")), "where the standard output goes");
        redirections.put(identityOf(Path.of("/dev/stderr")), "where the standard error goes");
        for (ArgSpec argument : command.args()) {
            if (!isOutput(argument)) {
                pathsOf(argument).forEach(path -> reads(path, "the input given as " + nameOf(argument)));
            }
        }
    }

    /** Refuses arguments that clash. A command that derives more names from them claims those itself. */
    static void checkArguments(CommandSpec command) {
        List<ArgSpec> written = command.args().stream()
                .filter(argument -> isOutput(argument) && argument.getValue() != null)
                .toList();
        if (written.isEmpty()) {
            return;
        }
        FileClaims claims = new FileClaims(command);
        List<Path> earlier = new ArrayList<>();
        for (ArgSpec argument : written) {
            for (Path path : pathsOf(argument).toList()) {
                claims.writes(path, nameOf(argument));
                Path place = OutputFile.placeOf(path);
                if (earlier.stream()
                        .anyMatch(other ->
                                !other.equals(place) && (other.startsWith(place) || place.startsWith(other)))) {
                    throw new BadInput(path + ": one output would lie inside another; choose another name for "
                            + nameOf(argument));
                }
                earlier.add(place);
            }
        }
    }

    /** Only a regular file can be replaced, and a terminal may well be both read and written. */
    void reads(Path input, String role) {
        if (Files.isRegularFile(input)) {
            inputs.put(identityOf(input), role);
        }
    }

    /** Refuses an output that is claimed already. */
    void writes(Path output, String flag) {
        if (output.equals(DISCARD)) {
            return;
        }
        Object identity = identityOf(output);
        String other = inputs.getOrDefault(identity, outputs.get(identity));
        if (other == null && Files.isRegularFile(output) && !OutputFile.isOpenAlready(output)) {
            other = redirections.get(identity);
        }
        if (other != null) {
            throw new BadInput(
                    output + ": it is " + other + ", and " + flag + " would replace it; choose another name");
        }
        outputs.put(identity, "another output, of " + flag);
    }

    /** The same for all links to a file and spellings of it, and for a file that is yet to be made. */
    private static Object identityOf(Path path) {
        try {
            return Objects.requireNonNullElse(
                    Files.readAttributes(path, BasicFileAttributes.class).fileKey(), OutputFile.placeOf(path));
        } catch (IOException e) {
            return OutputFile.placeOf(path);
        }
    }

    private static boolean isOutput(ArgSpec argument) {
        return argument.userObject() instanceof Field field && field.isAnnotationPresent(Output.class);
    }

    private static Stream<Path> pathsOf(ArgSpec argument) {
        Object value = argument.getValue();
        return (value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
                .filter(Path.class::isInstance)
                .map(Path.class::cast)
                .filter(path -> !path.toString().equals("-"));
    }

    private static String nameOf(ArgSpec argument) {
        return argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
    }
}
