package org.rollcall.tools.testbed;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.rollcall.host.RunFailure;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.tools.process.JavaCommand;
import org.rollcall.tools.scenario.BadInput;

/**
 * The station processes of one testbed. None outlives it: they are ended on closing, and if
 * this process is killed outright, each sees its standard input close and exits.
 */
public final class StationProcesses implements AutoCloseable {
    /** The flag that tells a station that it is one of these. */
    public static final String SUPERVISED = "--supervised";

    /** A station does little work, so a small heap and the quick compiler alone halve its cost. */
    private static final List<String> LEAN_JVM = List.of(
            "-Xms8m", "-Xss512k", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "--enable-native-access=ALL-UNNAMED");

    private final List<String> arguments;
    private final Map<String, Process> processes = new LinkedHashMap<>();

    private final Set<String> reported = new HashSet<>();
    private String mediumAddress = "";

    /** Each station gets these arguments besides its name and the medium's address. */
    public StationProcesses(List<String> arguments) {
        this.arguments = arguments;
    }

    public void start(String name, InetSocketAddress medium, List<String> ownArguments) {
        mediumAddress = Endpoint.format(medium);
        List<String> jvmOptions = new ArrayList<>(LEAN_JVM);
        if (!environmentNamesCollector()) {
            jvmOptions.add("-XX:+UseSerialGC");
        }
        List<String> command = new ArrayList<>(JavaCommand.of(jvmOptions));
        // This name is for people who list processes. The true one goes by the pipe, which no locale or parser alters.
        command.addAll(List.of("station", "--name", name.replaceAll("^-|[^\\w.-]", "_")));
        command.addAll(List.of("--medium", mediumAddress, SUPERVISED));
        command.addAll(arguments);
        command.addAll(ownArguments);
        try {
            Process process = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            processes.put(name, process);
            process.getOutputStream().write((name + "\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException e) {
            throw new RunFailure("cannot start station " + name + ": " + BadInput.describe(e), e);
        }
    }

    /** Java refuses to start with two. */
    private static boolean environmentNamesCollector() {
        return Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
                .anyMatch(name -> System.getenv().getOrDefault(name, "").matches("(?s).*-XX:\\+Use\\w+GC\\b.*"));
    }

    public String mediumAddress() {
        return mediumAddress;
    }

    /** Names each station that has exited, and why, without waiting for the medium to miss it. */
    public void forEachNewlyDead(BiConsumer<String, String> listener) {
        processes.forEach((name, process) -> {
            if (!process.isAlive() && reported.add(name)) {
                listener.accept(name, "its process ended with status " + process.exitValue());
            }
        });
    }

    /** A station keeps nothing, so it needs no time to finish. */
    @Override
    public void close() {
        processes.values().forEach(Process::destroyForcibly);
        processes.values().forEach(process -> process.onExit().join());
    }
}
