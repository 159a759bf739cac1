package org.rollcall.tools.cli;

import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rollcall.tools.files.FileClaims;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.scenario.BadInput;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Tells {@link FileClaims} which files a command's arguments name. */
final class PathArguments {
    private PathArguments() {}

    /** With every path that is no {@link Output} claimed as an input. */
    static FileClaims claimsOf(CommandSpec command) {
        FileClaims claims = new FileClaims();
        for (ArgSpec argument : command.args()) {
            if (!isOutput(argument)) {
                pathsOf(argument).forEach(path -> claims.reads(path, "the input given as " + nameOf(argument)));
            }
        }
        return claims;
    }

    /** Refuses arguments that clash. A command that derives more names from them claims those itself. */
    static void check(CommandSpec command) {
        List<ArgSpec> written = command.args().stream()
                .filter(argument -> isOutput(argument) && argument.getValue() != null)
                .toList();
        if (written.isEmpty()) {
            return;
        }
        FileClaims claims = claimsOf(command);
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
