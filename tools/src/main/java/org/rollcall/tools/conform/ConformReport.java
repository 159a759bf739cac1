package org.rollcall.tools.conform;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.rollcall.conformance.suite.Finding;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.format.Table;

/** The output of {@code conform}: for people, as JSON, and as JUnit XML. */
public final class ConformReport {
    /** The findings for one protocol, station or radio. */
    public record Suite(String subject, List<Finding> findings) {
        public long count(Finding.Status status) {
            return findings.stream()
                    .filter(finding -> finding.status() == status)
                    .count();
        }
    }

    private ConformReport() {}

    public static void print(PrintWriter out, List<Suite> suites) {
        for (Suite suite : suites) {
            Table table = new Table(3, 3);
            suite.findings()
                    .forEach(finding -> table.row(
                            finding.status() == Finding.Status.FAILED
                                    ? "FAILED"
                                    : Json.nameOf(finding.status()).replace('_', ' '),
                            finding.rule(),
                            finding.statement() + (finding.detail().isEmpty() ? "" : ": " + finding.detail())));
            table.print(out);
            out.println(suite.subject() + ": " + suite.count(Finding.Status.PASSED) + " passed, "
                    + suite.count(Finding.Status.FAILED) + " failed, " + suite.count(Finding.Status.NOT_APPLICABLE)
                    + " not applicable");
            out.println();
        }
    }

    public static void writeJson(Writer out, List<Suite> suites) {
        Json.writeDocument(
                out, suites, (json, all) -> Json.writeObjects(json, "suites", all, ConformReport::writeSuite));
    }

    public static void writeJunit(OutputStream out, List<Suite> suites) {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("testsuites");
            for (Suite suite : suites) {
                xml.writeStartElement("testsuite");
                xml.writeAttribute("name", text(suite.subject()));
                xml.writeAttribute("tests", String.valueOf(suite.findings().size()));
                xml.writeAttribute("failures", String.valueOf(suite.count(Finding.Status.FAILED)));
                xml.writeAttribute("errors", "0");
                xml.writeAttribute("skipped", String.valueOf(suite.count(Finding.Status.NOT_APPLICABLE)));
                for (Finding finding : suite.findings()) {
                    writeCase(xml, suite, finding);
                }
                xml.writeEndElement();
            }
            xml.writeEndDocument();
            xml.flush();
        } catch (XMLStreamException e) {
            throw new RunFailure("cannot write the JUnit report: " + e.getMessage(), e);
        }
    }

    private static void writeCase(XMLStreamWriter xml, Suite suite, Finding finding) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", text(suite.subject()));
        xml.writeAttribute("name", finding.rule());
        if (finding.status() != Finding.Status.PASSED) {
            xml.writeEmptyElement(finding.status() == Finding.Status.FAILED ? "failure" : "skipped");
            xml.writeAttribute("message", text(finding.detail()));
        }
        xml.writeEndElement();
    }

    /** XML has no way to write most control characters. */
    private static String text(String any) {
        return any.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }

    private static void writeSuite(JsonGenerator json, Suite suite) throws IOException {
        json.writeStringField("subject", suite.subject());
        Json.writeObjects(json, "rules", suite.findings(), (unused, finding) -> {
            json.writeStringField("rule", finding.rule());
            json.writeStringField("status", Json.nameOf(finding.status()));
            json.writeStringField("statement", finding.statement());
            json.writeStringField("detail", finding.detail());
        });
    }
}
