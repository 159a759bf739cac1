package org.rollcall.tools.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;

/**
 * Opens an address in the user's browser. Every user of a host can read a command line, so the token goes by way of a
 * temporary file, which only its owner can read. Closing removes that file.
 */
public final class Browser implements AutoCloseable {
    private @Nullable Path file;

    /** Returns whether a browser was started. None is where there is no desktop. */
    public boolean open(String url) {
        Optional<String> program = programFor(System.getProperty("os.name"), System.getenv());
        return program.isPresent() && open(url, program.get());
    }

    boolean open(String url, String program) {
        try {
            file = Files.createTempFile("rollcall-", ".html");
            Files.writeString(file, """
                <!DOCTYPE html>
                <meta charset="utf-8">
                <meta http-equiv="refresh" content="0; url=%1$s">
                <a href="%1$s">Open Rollcall</a>
                """.formatted(StringEscapeUtils.escapeHtml4(url)));
            new ProcessBuilder(program, file.toUri().toString())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    static Optional<String> programFor(String system, Map<String, String> environment) {
        if (!environment.getOrDefault("BROWSER", "").isBlank()) {
            return Optional.of(environment.getOrDefault("BROWSER", ""));
        }
        if (system.startsWith("Mac")) {
            return Optional.of("open");
        }
        return Optional.of("xdg-open")
                .filter(program -> environment.containsKey("DISPLAY") || environment.containsKey("WAYLAND_DISPLAY"));
    }

    @Override
    public void close() {
        if (file != null) {
            // One that is left opens nothing any more.
            var unused = file.toFile().delete();
        }
    }
}
