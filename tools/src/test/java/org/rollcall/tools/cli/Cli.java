package org.rollcall.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.host.Catalog;

/** One finished command. */
public record Cli(int status, String out, String err) {
    public static final Path ROOT = Path.of(System.getProperty("rollcall.root", ".."));

    /** Whether to run what a plain {@code mvn verify} skips or shortens. */
    public static final boolean ALL = System.getenv("ROLLCALL_ALL_TESTS") != null;

    /** Whether to run the long tests. */
    public static final boolean LONG = System.getenv("ROLLCALL_LONG_TESTS") != null;

    /** Runs the command in this process. */
    public static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out), new PrintWriter(err), strings(arguments).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    /** Simulates an example with these changes, and returns the first protocol's results. */
    public static JsonNode simulate(String example, String... changes) {
        return run(
                        "run",
                        example(example),
                        "--json",
                        Stream.of(changes).map(change -> "--set=" + change).toList())
                .firstRun();
    }

    /** Starts a JVM with the tests' class path. */
    public static List<String> javaCommand() {
        return strings(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"));
    }

    /** Starts the command as a process of its own. Both outputs go to the log. */
    public static Process start(Path log, Object... arguments) throws IOException {
        return new ProcessBuilder(strings(javaCommand(), Main.class.getName(), List.of(arguments)))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    public static String freeAddress() throws IOException {
        try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return "127.0.0.1:" + free.getLocalPort();
        }
    }

    public static Path example(String name) {
        return ROOT.resolve("examples").resolve(name + ".yaml");
    }

    public static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve("examples"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    public static JsonNode parse(String json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Skips the test if a program is missing, unless {@code ROLLCALL_ALL_TESTS} is set, as it is in CI. */
    public static void assumeInstalled(String program) {
        boolean found = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
        assumeTrue(found || ALL, program + " is not installed");
    }

    /** In the long tests, every protocol. Elsewhere one in three, so that three turns in a row cover them all. */
    public static List<String> protocolsInTurn(int turn) {
        List<String> all = Catalog.registered().ids();
        int stride = LONG ? 1 : 3;
        return IntStream.iterate(turn % stride, i -> i < all.size(), i -> i + stride)
                .mapToObj(all::get)
                .toList();
    }

    public JsonNode firstRun() {
        assertThat(status).as(err).isZero();
        return parse(out).at("/runs/0");
    }

    public static List<String> strings(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(argument -> argument instanceof List<?> list
                        ? strings(list.toArray()).stream()
                        : Stream.of(argument.toString()))
                .toList();
    }
}
