package org.rollcall.tools.fuzz.parser;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.rollcall.conformance.corpus.Specimen;
import org.rollcall.conformance.fuzz.Specimens;
import org.rollcall.host.capture.FcsPolicy;
import org.rollcall.host.capture.Unwrapper;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.tools.decode.FrameLines;
import org.rollcall.tools.fuzz.RawCapture;

/** Holds the line that a parser printed for a frame against that of {@code decode --json}. Only what it printed counts. */
final class Comparison {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final Unwrapper UNWRAPPER = new Unwrapper(FcsPolicy.AUTO, Dissector::headerBytes);

    /** These tell of a frame's place in its batch, or of no field at all. */
    private static final Set<String> NOT_OF_THE_FRAME = Set.of("number", "time", "coarse_time", "error");

    /** Enough frames to show every field that a lawful one can have. */
    private static final int SURVEYED = 1500;

    private static final int LONGEST_SHOWN = 100;

    private final Feed feed;
    private final Strictness strictness;
    private final Set<String> known = new HashSet<>();
    private final Set<String> unknown = new TreeSet<>();
    private final Map<String, Long> compared = new TreeMap<>();

    Comparison(Feed feed, Strictness strictness) {
        this.feed = feed;
        this.strictness = strictness;
        Specimens specimens = new Specimens(0);
        for (int i = 0; i < SURVEYED && strictness != Strictness.NONE; i++) {
            survey("", expectedOf(specimens.next().record()));
        }
    }

    /** How often each field has been compared. */
    Map<String, Long> compared() {
        return new TreeMap<>(compared);
    }

    /** What the parser printed that {@code decode} has no name for. */
    Set<String> unknown() {
        return unknown;
    }

    /** At most one fault for each field. */
    List<Fault> faultsOf(ParserInput input, String line) {
        if (strictness == Strictness.NONE) {
            return List.of();
        }
        JsonNode printed = parse(line);
        if (!printed.isObject()) {
            return List.of(
                    new Fault(Fault.Kind.NOT_JSON, "", "it printed a line that is no JSON object: " + cut(line)));
        }
        if (!isNothing(printed.path("error"))) {
            String text =
                    "it rejects a lawful frame: " + cut(printed.path("error").toString());
            return input.flaw() == null ? List.of(new Fault(Fault.Kind.REJECTION, "", text)) : List.of();
        }
        boolean everyField = input.flaw() == null || strictness == Strictness.ALL;
        if (!everyField && input.flaw() != Specimen.Flaw.FCS) {
            return List.of();
        }
        JsonNode expected = expectedOf(feed.recordOf(input));
        if (expected.has("error")) {
            String text =
                    "it accepts a frame although " + expected.path("error").asText();
            return List.of(new Fault(Fault.Kind.ACCEPTANCE, String.valueOf(input.flaw()), text));
        }
        // Decode leaves these bodies in one piece, so a parser may well find more in them.
        boolean knowsAll = !(expected.has("body") && (expected.has("category") || expected.has("algorithm")));
        List<Fault> faults = new ArrayList<>();
        printed.properties().forEach(field -> {
            String name = field.getKey();
            boolean wasFed = feed == Feed.PCAP || !(name.equals("radio") || name.equals("fcs"));
            if ((everyField || name.equals("fcs"))
                    && wasFed
                    && !NOT_OF_THE_FRAME.contains(name)
                    && (knowsAll || expected.has(name) || name.equals("radio"))) {
                compare(name, expected.path(name), field.getValue(), faults);
            }
        });
        return faults;
    }

    /** {@code place} has the indices of lists in it, as in {@code elements[2].id}. */
    private void compare(String place, JsonNode expected, JsonNode printed, List<Fault> faults) {
        String name = place.replaceAll("\\[\\d+]", "");
        if (!known.contains(name) && expected.isMissingNode()) {
            unknown.add(cut(name));
        } else if (printed.isObject() && (expected.isObject() || expected.isMissingNode())) {
            printed.properties()
                    .forEach(field -> compare(
                            place + "." + field.getKey(), expected.path(field.getKey()), field.getValue(), faults));
        } else if (printed.isArray() && expected.isArray() && printed.size() == expected.size()) {
            for (int i = 0; i < printed.size(); i++) {
                compare(place + "[" + i + "]", expected.get(i), printed.get(i), faults);
            }
        } else {
            compared.merge(name, 1L, Long::sum);
            if (!agree(expected, printed)
                    && faults.stream().noneMatch(fault -> fault.mark().equals(name))) {
                String text = place + ": expected " + show(expected) + ", but it printed " + show(printed);
                faults.add(new Fault(Fault.Kind.DIFFERENCE, name, text));
            }
        }
    }

    /** A flag may be 0 or 1, a number may be in quotes, and hex may have either case and any separators. */
    private static boolean agree(JsonNode expected, JsonNode printed) {
        String text = printed.asText().strip().toLowerCase(Locale.ROOT);
        if (expected.isBoolean()) {
            return text.equals(expected.asText()) || text.equals(expected.asBoolean() ? "1" : "0");
        }
        if (isNothing(expected) || printed.isNull() || printed.isContainerNode() || expected.isContainerNode()) {
            return isNothing(expected) && isNothing(printed);
        }
        if (expected.isNumber()) {
            return text.matches("-?\\d{1,20}(\\.\\d{1,20})?")
                    && new BigDecimal(text).compareTo(expected.decimalValue()) == 0;
        }
        return text.replaceAll("[-: ]", "").equals(expected.asText().replace(":", ""));
    }

    /** Decode leaves out a part that is absent or empty, and a mark that is not set. */
    private static boolean isNothing(JsonNode value) {
        return value.isContainerNode()
                ? value.isEmpty()
                : value.isNull() || value.asText().isEmpty() || (value.isBoolean() && !value.asBoolean());
    }

    private static String show(JsonNode value) {
        if (value.isArray()) {
            return value.size() + " of them";
        }
        return value.isMissingNode() || value.isNull() ? "none" : cut(value.toString());
    }

    private static String cut(String text) {
        return text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    }

    private void survey(String name, JsonNode value) {
        known.add(name);
        if (value.isArray()) {
            value.forEach(item -> survey(name, item));
        }
        value.properties()
                .forEach(field -> survey((name.isEmpty() ? "" : name + ".") + field.getKey(), field.getValue()));
    }

    private static JsonNode expectedOf(byte[] record) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        FrameLines lines = new FrameLines(line);
        lines.write(0, UNWRAPPER.unwrap(RawCapture.RADIOTAP, record));
        lines.flush();
        return parse(line.toString(StandardCharsets.US_ASCII));
    }

    private static JsonNode parse(String line) {
        try {
            return JSON.readTree(line);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }
}
