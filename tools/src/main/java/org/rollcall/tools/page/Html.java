package org.rollcall.tools.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rollcall.tools.format.Json;

/**
 * One HTML file with D3, the views that all pages share, and a page's own scripts. All text reaches it as data, and is
 * never parsed as markup. Its content security policy lets only these very scripts and styles run.
 */
public final class Html {
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
    private static final List<String> VIEWS =
            List.of("common.js", "looks.js", "charts.js", "map.js", "history.js", "timeline.js");
    private static final List<String> LIVE = Stream.of(
                    "port.js", "air.js", "field.js", "members.js", "trends.js", "changes.js", "clock.js", "live.js")
            .map(name -> "live/" + name)
            .toList();

    private Html() {}

    /** A page that lays out blocks, and may ask nothing of any network. */
    static byte[] report(Map<String, ?> data) {
        return document(List.of("page.css"), List.of("page.js"), "", data);
    }

    /** The page that shows a run as it goes on. It may ask the port that served it, and nobody else. */
    public static byte[] live() {
        return document(
                List.of("page.css", "live/live.css"),
                LIVE,
                "; connect-src 'self'; require-trusted-types-for 'script'",
                Map.of());
    }

    private static byte[] document(List<String> sheets, List<String> scripts, String morePolicy, Map<String, ?> data) {
        String style = join(sheets.stream());
        String library = "/* D3:\n" + resource(D3 + "LICENSE") + "*/\n" + resource(D3 + "dist/d3.min.js");
        String script = join(Stream.concat(VIEWS.stream(), scripts.stream()));
        String policy = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src "
                + hashOf(style) + "; script-src " + hashOf(library) + " " + hashOf(script) + morePolicy;
        return """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="referrer" content="no-referrer">
            <meta http-equiv="Content-Security-Policy" content="%s">
            <link rel="icon" href="data:,">
            <title>Rollcall</title>
            <style>%s</style>
            </head>
            <body>
            <noscript>This page draws its charts with JavaScript.</noscript>
            <script type="application/json" id="data">%s</script>
            <script>%s</script>
            <script>%s</script>
            </body>
            </html>
            """.formatted(policy, style, Json.compact(data).replace("<", "\\u003c"), library, script)
                .getBytes(UTF_8);
    }

    private static String hashOf(String source) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(source.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    private static String join(Stream<String> names) {
        return names.map(Html::resource).collect(Collectors.joining());
    }

    /** A browser hashes a script as it has parsed it, with every line ended by a line feed alone. */
    private static String resource(String name) {
        try (InputStream in = name.startsWith("/")
                ? Html.class.getClassLoader().getResourceAsStream(name.substring(1))
                : Html.class.getResourceAsStream(name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
