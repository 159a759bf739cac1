package org.rollcall.tools.watch;

import static org.assertj.core.api.Assertions.fail;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.cli.Cli;

/** A command with a control port, in a process of its own. */
final class Watched implements AutoCloseable {
    private static final Pattern URL = Pattern.compile("(http://\\S+)/\\?token=(\\S+)\\s");
    private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(3);

    final Process process;
    final String origin;
    final String token;
    private final Path log;

    Watched(Path folder, Object... arguments) throws IOException {
        log = folder.resolve("log");
        process = Cli.start(log, arguments);
        await("the address", () -> URL.matcher(output()).find() || !process.isAlive());
        Matcher url = URL.matcher(output());
        if (!url.find()) {
            fail(output());
        }
        origin = url.group(1);
        token = url.group(2);
    }

    static void await(String what, BooleanSupplier condition) {
        for (long start = System.nanoTime();
                System.nanoTime() - start < PATIENCE_NANOS;
                LockSupport.parkNanos(50_000_000)) {
            if (condition.getAsBoolean()) {
                return;
            }
        }
        fail("waited in vain for " + what);
    }

    String url() {
        return origin + "/?token=" + token;
    }

    String output() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    HttpURLConnection connect(String path) throws IOException {
        return (HttpURLConnection) URI.create(origin + path).toURL().openConnection(Proxy.NO_PROXY);
    }

    JsonNode get(String path) {
        return ask(path, null);
    }

    /** With a body, it is a POST. */
    JsonNode ask(String path, @Nullable String body) {
        try {
            HttpURLConnection connection = connect(path);

            connection.setRequestProperty("Authorization", "Bearer " + token);
            if (body != null) {
                connection.setDoOutput(true);
                connection.setRequestProperty("Content-Type", "application/json");
                connection.getOutputStream().write(body.getBytes(StandardCharsets.UTF_8));
            }
            return Cli.parse(new String(connection.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    JsonNode state() {
        return get("/state");
    }

    @Override
    public void close() {
        process.destroy();
        await("the command's end", () -> !process.isAlive());
    }
}
