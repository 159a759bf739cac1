package org.rollcall.tools.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.format.Json;

/** One HTML file that needs no network. All text reaches it as data, and is never parsed as markup. */
public final class Page {
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
    private static final List<String> SCRIPTS =
            List.of("common.js", "looks.js", "charts.js", "map.js", "history.js", "timeline.js", "page.js");

    private final String title;
    private final List<Map<String, @Nullable Object>> blocks = new ArrayList<>();

    public Page(String title) {
        this.title = title;
    }

    public Page heading(String text) {
        return block(Json.object("type", "heading", "text", text));
    }

    public Page paragraph(String text) {
        return block(Json.object("type", "paragraph", "text", text));
    }

    public Page table(List<String> head, List<List<String>> rows) {
        return block(Json.object("type", "table", "head", head, "rows", rows));
    }

    public Page chart(Chart chart) {
        return block(chart.toBlock());
    }

    /** A block of a {@code type} that the scripts know. */
    public Page block(Map<String, @Nullable Object> block) {
        blocks.add(block);
        return this;
    }

    public byte[] toHtml() {
        String data =
                Json.compact(Json.object("title", title, "blocks", blocks)).replace("<", "\\u003c");
        return """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>Rollcall</title>
            <style>%s</style>
            </head>
            <body>
            <noscript>This page draws its charts with JavaScript.</noscript>
            <script type="application/json" id="data">%s</script>
            <script>/* D3:
            %s*/
            %s</script>
            <script>%s</script>
            </body>
            </html>
            """.formatted(
                        resource("page.css"),
                        data,
                        resource(D3 + "LICENSE"),
                        resource(D3 + "dist/d3.min.js"),
                        SCRIPTS.stream().map(Page::resource).collect(Collectors.joining()))
                .getBytes(StandardCharsets.UTF_8);
    }

    private static String resource(String name) {
        try (InputStream in = name.startsWith("/")
                ? Page.class.getClassLoader().getResourceAsStream(name.substring(1))
                : Page.class.getResourceAsStream(name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
