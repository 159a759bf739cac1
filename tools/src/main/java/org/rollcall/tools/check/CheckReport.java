package org.rollcall.tools.check;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.rollcall.conformance.check.Checker;
import org.rollcall.conformance.check.Verdicts;
import org.rollcall.conformance.check.Violation;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.format.Table;

/** The output of {@code check}. Violations are written as they are found, so there may be any number. */
public final class CheckReport {
    /** Runs a check, giving each violation to the consumer, and returns the finished checker. */
    public interface Check {
        Checker run(Consumer<Violation> violations);
    }

    private CheckReport() {}

    public static void print(PrintWriter out, Check check) {
        Checker checker = check.run(violation ->
                out.println("frame " + violation.frame() + ": " + violation.rule() + ": " + violation.message()));
        List<Verdicts.Total> totals = checker.totals();
        long violations = totals.stream().mapToLong(Verdicts.Total::violations).sum();
        Table table = new Table(1, 4).row("rule", "checked", "violated", "not checked", "why not");
        totals.forEach(total -> table.row(
                total.rule().id(),
                String.valueOf(total.checked()),
                String.valueOf(total.violations()),
                String.valueOf(total.notChecked()),
                Objects.requireNonNullElse(total.reason(), "")));
        out.print(violations > 0 ? System.lineSeparator() : "");
        table.print(out);
        out.println();
        out.println(checker.frames() + " frames, " + violations + (violations == 1 ? " violation; " : " violations; ")
                + checker.conventions());
    }

    public static void writeJson(Writer out, Check check) {
        Json.writeDocument(out, check, (json, unused) -> {
            json.writeArrayFieldStart("violations");
            Checker checker = check.run(violation -> writeViolation(json, violation));
            json.writeEndArray();
            Json.writeObjects(json, "rules", checker.totals(), CheckReport::writeTotal);
            json.writeNumberField("frames", checker.frames());
            json.writeStringField("capture", checker.conventions());
        });
    }

    private static void writeViolation(JsonGenerator json, Violation violation) {
        try {
            json.writeStartObject();
            json.writeNumberField("frame", violation.frame());
            json.writeStringField("rule", violation.rule());
            json.writeStringField("message", violation.message());
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void writeTotal(JsonGenerator json, Verdicts.Total total) throws IOException {
        json.writeStringField("rule", total.rule().id());
        json.writeNumberField("checked", total.checked());
        json.writeNumberField("violated", total.violations());
        json.writeNumberField("not_checked", total.notChecked());
        json.writeStringField("reason", total.reason());
        json.writeStringField("statement", total.rule().statement());
        json.writeStringField("source", total.rule().source());
    }
}
