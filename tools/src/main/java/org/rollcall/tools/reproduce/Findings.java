package org.rollcall.tools.reproduce;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.page.Page;
import org.rollcall.tools.process.Workers;

/** What one paper's experiments showed. */
public final class Findings {
    /**
     * One claim, with three figures side by side. Any of the three may be empty.
     *
     * @param where its place in the paper, such as "Fig. 5"
     * @param why the criterion, and what explains the result
     */
    public record Claim(
            String where, String claim, String published, String model, String measured, Verdict verdict, String why) {}

    private final List<Claim> claims = new ArrayList<>();
    private final List<Chart> charts = new ArrayList<>();
    private final List<Consumer<Page>> blocks = new ArrayList<>();

    public void claim(
            String where, String claim, String published, String model, String measured, Verdict verdict, String why) {
        claims.add(new Claim(where, claim, published, model, measured, verdict, why));
    }

    /** Its points also go into a CSV file. */
    public void chart(Chart chart) {
        charts.add(chart);
        blocks.add(page -> page.chart(chart));
    }

    public void paragraph(String text) {
        blocks.add(page -> page.paragraph(text));
    }

    public void table(List<String> head, List<List<String>> rows) {
        blocks.add(page -> page.table(head, rows));
    }

    /**
     * Starts an experiment on a thread of its own, so that its runs keep the cores busy while another waits for its last.
     * The supplier waits for what it found, or throws what it threw.
     */
    static Supplier<Findings> start(Consumer<Findings> experiment) {
        CompletableFuture<Findings> found = CompletableFuture.supplyAsync(
                () -> {
                    Findings findings = new Findings();
                    experiment.accept(findings);
                    return findings;
                },
                work -> Workers.newThread(work).start());
        return () -> {
            try {
                return found.join();
            } catch (CompletionException e) {

                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        };
    }

    /** Does experiments side by side, and adds what they find in their order. */
    public void addAll(List<Consumer<Findings>> experiments) {
        for (Supplier<Findings> experiment :
                experiments.stream().map(Findings::start).toList()) {
            Findings found = experiment.get();
            claims.addAll(found.claims);
            charts.addAll(found.charts);
            blocks.addAll(found.blocks);
        }
    }

    public List<Claim> claims() {
        return List.copyOf(claims);
    }

    public List<Chart> charts() {
        return List.copyOf(charts);
    }

    /** Adds the charts, paragraphs and tables in their order. */
    public void addTo(Page page) {
        blocks.forEach(block -> block.accept(page));
    }
}
