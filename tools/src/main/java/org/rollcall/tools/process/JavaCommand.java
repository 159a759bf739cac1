package org.rollcall.tools.process;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The command line that starts this same Rollcall in a new JVM. */
public final class JavaCommand {
    /** By name, since the command line depends on every other package. */
    private static final String MAIN_CLASS = "org.rollcall.tools.cli.Main";

    private JavaCommand() {}

    /** Rollcall's own arguments go after it. The class path is absolute, so it works from any folder. */
    public static List<String> of(List<String> jvmOptions) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvmOptions);
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        command.addAll(List.of("-cp", classPath, MAIN_CLASS));
        return command;
    }
}
