package org.rollcall.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** For tests that start real processes: their logs, and their end. */
@Timeout(180)
public abstract class WithProcesses {
    protected final List<ProcessHandle> started = new ArrayList<>();

    @TempDir
    protected Path folder;

    @AfterEach
    protected void endWhatAFailedTestLeft() throws Exception {
        started.forEach(ProcessHandle::destroy);
        for (ProcessHandle process : started) {
            process.onExit()
                    .completeOnTimeout(process, 20, TimeUnit.SECONDS)
                    .get()
                    .destroyForcibly();
        }
    }

    /** A Rollcall command. */
    protected Process start(String log, Object... arguments) throws IOException {
        return spawn(log, Cli.javaCommand(), Main.class.getName(), List.of(arguments));
    }

    protected Process spawn(String log, Object... command) throws IOException {
        Process process = new ProcessBuilder(Cli.strings(command))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(log).toFile())
                .start();
        started.add(process.toHandle());
        return process;
    }

    /** Runs a command that must succeed, and returns its output. */
    protected String shell(Object... command) throws Exception {
        assertThat(spawn("shell", command).waitFor())
                .as(() -> Cli.strings(command) + ": " + log("shell"))
                .isZero();
        return log("shell");
    }

    /** Lays a folder out as the archive is, with a launcher that runs the classes under test. */
    protected void installLauncher(Path home) throws Exception {
        shell("cp", "-R", Cli.ROOT.resolve("rollcall"), Cli.ROOT.resolve("packaging/jvm"), home);
        // A file in the place of the class cache spares the time to make one.
        Files.createFile(home.resolve(".class-cache"));
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, Main.class.getName());
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(home.resolve("rollcall.jar")), manifest).close();
    }

    /** Starts a medium on a free loopback port, and returns its address. */
    protected String startMedium(Object... arguments) throws Exception {
        start("medium", "medium", List.of(arguments), "--listen=127.0.0.1:0");
        return awaitText("medium", "waiting for").replaceAll("(?s).*listening on (\\S+).*", "$1");
    }

    /** Ends the medium as Ctrl-C does, and returns its first run's JSON. */
    protected JsonNode stopMedium() throws Exception {
        started.get(0).destroy();
        started.get(0).onExit().get();
        return resultsOf("medium");
    }

    protected JsonNode resultsOf(String log) {
        return Cli.parse(log(log).replaceAll("(?m)^rollcall: .*$", "")).at("/runs/0");
    }

    protected String awaitText(String log, String text) throws InterruptedException {
        for (int wait = 0; !log(log).contains(text); wait++) {
            assertThat(wait).as(() -> "no '" + text + "' in: " + log(log)).isLessThan(4000);
            Thread.sleep(20);
        }
        return log(log);
    }

    protected String log(String name) {
        try {
            return Files.readString(folder.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    protected static InetSocketAddress addressOf(String text) {
        return LinkOptions.address("", text, 1);
    }
}
