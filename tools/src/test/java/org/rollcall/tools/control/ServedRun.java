package org.rollcall.tools.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.rollcall.host.Catalog;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.files.FileClaims;
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.run.Recordings;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.scenario.ScenarioReader;
import org.rollcall.tools.scenario.Study;
import org.rollcall.tools.terminal.Terminal;
import org.rollcall.tools.testbed.LocalSession;
import org.rollcall.tools.testbed.Timekeeping;

/** A scenario that runs in this process behind a control port on loopback, paused at its first instant. */
final class ServedRun implements AutoCloseable {
    final URI url;
    final String token;

    private final Study study;
    private final StringWriter out = new StringWriter();
    private final Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(new StringWriter()));
    private final ControlPort port;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private CompletableFuture<Void> ended = CompletableFuture.completedFuture(null);

    ServedRun(Path scenario) {
        study = new ScenarioReader(Catalog.registered(), true, warning -> {}).read(scenario, List.of());
        port = new ControlPort(
                new InetSocketAddress(InetAddress.getLoopbackAddress().getHostAddress(), 0),
                study,
                Viewer.NONE,
                terminal);
        port.clock().pause();
        url = URI.create(port.url());
        token = url.getQuery().substring("token=".length());
    }

    ServedRun begin() {
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        port.controller().onBegin(() -> begun.complete(true));
        ended = CompletableFuture.runAsync(
                () -> {
                    try (Interruption interruption = new Interruption();
                            StudyRun runs = new StudyRun(
                                    study, new Recordings(new FileClaims(), study), StudyRun.Printed.JSON, terminal)) {
                        new LocalSession(
                                        runs,
                                        new Timekeeping(Long.MAX_VALUE, port.controller(), null),
                                        terminal,
                                        interruption)
                                .run(Catalog.registered());
                    }
                },
                task -> new Thread(task).start());
        CompletableFuture.anyOf(begun, ended).join();
        return this;
    }

    /** Single quotes in the body stand for double ones. */
    HttpResponse<String> call(String method, String path, String body) throws IOException, InterruptedException {
        return client.send(
                HttpRequest.newBuilder(url.resolve(path))
                        .header("Authorization", "Bearer " + token)
                        .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    JsonNode post(String path, String body) throws IOException, InterruptedException {
        return Cli.parse(bodyOf(call("POST", path, body)));
    }

    String get(String path) throws IOException, InterruptedException {
        return bodyOf(call("GET", path, ""));
    }

    JsonNode state() throws IOException, InterruptedException {
        return Cli.parse(get("/state"));
    }

    /** Sends these very bytes, and returns all that comes back. */
    String exchange(String request) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), url.getPort())) {
            socket.getOutputStream().write(request.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    /** Waits for the end. */
    JsonNode results() {
        ended.join();
        return Cli.parse(out.toString()).at("/runs/0");
    }

    @Override
    public void close() {
        port.controller().stop().join();
        port.close();
        ended.join();
    }

    private static String bodyOf(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }
}
