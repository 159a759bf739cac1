package org.rollcall.tools.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.format.Json;

/** A report: headings, paragraphs, tables and charts, in one HTML file that needs no network. */
public final class Page {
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
        return Html.report(Json.object("title", title, "blocks", blocks));
    }
}
