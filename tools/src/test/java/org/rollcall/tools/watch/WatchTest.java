package org.rollcall.tools.watch;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.tools.watch.Watched.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.sim.medium.AirObserver;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

class WatchTest {
    private static final List<String> PATHS = List.of("/", "/live", "/live/network", "/live/details");

    @TempDir
    Path folder;

    @Test
    void aRunThatNobodyLooksAtEndsWithTheResultsAndTheReportOfRun() {
        List<Object> flags =
                List.of(Cli.example("watch"), "--set=duration=0.3", "--set=live=true", "--json", "--report");
        Cli watch = Cli.run("watch", flags, folder.resolve("watch.html"), "--speed=max");
        assertThat(watch.err()).containsPattern("http://127\\.0\\.0\\.1:\\d+/\\?token=");
        assertThat(watch.firstRun().get("air_digest"))
                .isEqualTo(Cli.run("run", flags, folder.resolve("run.html"))
                        .firstRun()
                        .get("air_digest"));
        assertThat(folder.resolve("watch.html")).content().contains("\"stretches\":[{\"from\":0", "\"crew\"");
    }

    @Test
    void aBadSpeedIsRefusedBeforeAnythingListens() {
        Cli watch = Cli.run("watch", Cli.example("watch"), "--speed=fast");
        assertThat(watch.status()).isEqualTo(2);
        assertThat(watch.err()).contains("--speed", "max").doesNotContain("http:");
    }

    @CiOnly
    @Test
    void nothingIsReadWithoutTheTokenAndABrowserThatReadsNothingHoldsNothingUp() throws IOException {
        try (Watched run = new Watched(
                        folder, "watch", Cli.example("watch"), "--set=duration=50", "--speed=max", "--paused");
                Socket stuck = new Socket()) {
            for (String path : PATHS) {
                for (String query : List.of("", "?token=", "?token=" + run.token.substring(1))) {
                    HttpURLConnection connection = run.connect(path + query);
                    assertThat(connection.getResponseCode()).isEqualTo(401);
                    assertThat(connection.getErrorStream())
                            .asString(US_ASCII)
                            .doesNotContain("base", "script", run.token);
                }
            }
            URI port = URI.create(run.origin);
            stuck.setReceiveBufferSize(1024);
            stuck.connect(new InetSocketAddress(port.getHost(), port.getPort()));
            for (int i = 0; i < 40; i++) {
                stuck.getOutputStream()
                        .write("GET %s?token=%s HTTP/1.1\r\nHost: %s\r\n\r\n"
                                .formatted(PATHS.get(i % 2), run.token, port.getAuthority())
                                .getBytes(US_ASCII));
            }
            await("the run's start", () -> run.get("/live").get("run").asInt() == 1);
            run.ask("/resume", "{}");
            await(
                    "the run's end",
                    () -> run.get("/live").at("/state/clock").asText().equals("ended"));

            JsonNode details = run.get("/live/details");
            assertThat(details.at("/history/from").asLong()).isEqualTo(10_000_000);
            assertThat(details.at("/stretches/0/frames")).hasSize(120);
            assertThat(details.at("/trends/claims/confirmed")).hasSize(80);
            // The crew's 7 members for each of 40 messages, and the base for each of the sensor's 4.
            assertThat(details.at("/trends/claims/confirmed/40/1").asDouble()).isBetween(260.0, 310.0);
            assertThat(run.process.isAlive()).as("the page outlives the run").isTrue();
            run.process.destroy();
            await("the command's end", () -> !run.process.isAlive());
            assertThat(run.process.exitValue()).as(run.output()).isZero();
        }
    }

    @Test
    void theTeePassesOnAllThatAnObserverIsTold() {
        assertThat(Stream.of(AirTee.class.getDeclaredMethods()).map(Method::getName))
                .containsAll(Stream.of(AirObserver.class.getMethods())
                        .map(Method::getName)
                        .toList());
    }

    @Test
    void aBrowserIsStartedOnlyWhereThereIsADesktop() {
        assertThat(Browser.programFor("Linux", Map.of())).isEmpty();
        assertThat(Browser.programFor("Linux", Map.of("WAYLAND_DISPLAY", "wayland-0")))
                .contains("xdg-open");
        assertThat(Browser.programFor("Linux", Map.of("BROWSER", "firefox"))).contains("firefox");
        assertThat(Browser.programFor("Mac OS X", Map.of())).contains("open");
    }

    @Test
    void theTokenReachesTheBrowserInAPrivateFileAndNotOnItsCommandLine() throws IOException {
        Path told = folder.resolve("told");
        Path program = Files.writeString(folder.resolve("browser"), "#!/bin/sh\nprintf %s \"$*\" > '" + told + "'\n");
        assertThat(program.toFile().setExecutable(true)).isTrue();
        Path file;
        try (Browser browser = new Browser()) {
            assertThat(browser.open("http://127.0.0.1:1/?token=secret", program.toString()))
                    .isTrue();
            await("the browser", () -> told.toFile().length() > 0);
            file = Path.of(URI.create(Files.readString(told)));
            assertThat(file).content().contains("url=http://127.0.0.1:1/?token=secret");
            assertThat(Files.getPosixFilePermissions(file))
                    .allMatch(permission -> permission.name().startsWith("OWNER"));
        }
        assertThat(file).doesNotExist();
    }
}
