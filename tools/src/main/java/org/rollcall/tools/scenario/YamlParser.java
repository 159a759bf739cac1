package org.rollcall.tools.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds a {@link Tree} from YAML or JSON text, within limits on its depth and on what aliases may expand to. */
final class YamlParser {
    static final int MAX_DEPTH = 20;
    static final int MAX_VALUES = 2_000_000;

    private static final String MERGE_KEY = "<<";

    /** JSON opens with brackets and a quoted key. YAML in brackets seldom quotes its keys. */
    private static final Pattern JSON_OPENING = Pattern.compile("\\s*+[{\\[][{\\[\\s]*+(\"|$)");

    private record Anchored(Tree tree, long values) {}

    private final Iterator<Event> events;
    private final IntFunction<String> placeOfLine;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final Map<Integer, String> places = new HashMap<>();

    private long values;

    private YamlParser(String text, IntFunction<String> placeOfLine) {
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(TextFile.MAX_BYTES)
                .setBufferSize(Math.max(1024, text.length() + 1))
                .build();
        this.events = new ParserImpl(settings, new StreamReader(settings, text));
        this.placeOfLine = placeOfLine;
    }

    /** Parses one document. An empty text gives an empty scalar. */
    static Tree parse(String text, IntFunction<String> placeOfLine) {
        // JSON may be indented with tabs, which YAML forbids.
        String yaml = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
        String invalid = JSON_OPENING.matcher(text).lookingAt() ? ": not valid JSON" : ": not valid YAML";
        try {
            return new YamlParser(yaml, placeOfLine).document();
        } catch (MarkedYamlEngineException e) {
            int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1);
            int opened = e.getContextMark().map(mark -> mark.getLine() + 1).orElse(line);
            String from = opened < line ? " (in what begins on line " + opened + ")" : "";
            throw new BadInput(
                    placeOfLine.apply(line) + invalid + from + ": " + e.getProblem() + "; "
                            + mend(e, yaml, Math.min(opened, line), line),
                    e);
        } catch (ReaderException e) {
            int line = 1
                    + (int) yaml.codePoints()
                            .limit(e.getPosition())
                            .filter(c -> c == '\n')
                            .count();
            throw new BadInput(
                    placeOfLine.apply(line)
                            + ": the character U+%04X is not text; delete it".formatted(e.getCodePoint()),
                    e);
        } catch (YamlEngineException e) {
            throw new BadInput(placeOfLine.apply(1) + invalid + ": " + e.getMessage(), e);
        }
    }

    private static String mend(MarkedYamlEngineException error, String text, int firstLine, int lastLine) {
        // The parser stumbles on the line after a stray one, or on the next if that is only JSON's opening brace.
        List<String> near = text.lines()
                .limit(lastLine)
                .skip(Math.max(0, firstLine - 3))
                .map(String::strip)
                .toList();
        if (near.stream().anyMatch(line -> line.startsWith("```"))) {
            return "delete the lines of ``` round it";
        }
        if (near.stream().anyMatch(line -> line.startsWith("//") || line.startsWith("/*") || line.contains(" //"))) {
            return "a comment begins with #, not with /";
        }
        List<String> opening = text.lines()
                .limit(lastLine)
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("---"))
                .toList();
        if (opening.size() > 1
                && Character.isLetter(opening.get(0).charAt(0))
                && !opening.get(0).contains(":")) {
            return Suggestions.quote(opening.get(0)) + " has no colon; put # before a title";
        }
        String said = error.getContext() + " " + error.getProblem();
        if (said.contains("TAB")) {
            return "use spaces, not tabs";
        }
        if (said.contains("alias")) {
            return "put a pattern that begins with * in quotes";
        }
        boolean isInBrackets =
                text.stripLeading().startsWith("{") || text.stripLeading().startsWith("[");
        return isInBrackets
                ? "check the brackets, quotes, commas and colons"
                : "check the indentation, brackets, quotes, and the space after each colon";
    }

    private Tree document() {
        Tree root = null;
        while (events.hasNext()) {
            Event event = events.next();
            if (event instanceof NodeEvent) {
                Tree tree = node(event, 0);
                if (tree instanceof Tree.Scalar scalar
                        && scalar.plain()
                        && scalar.text().isEmpty()) {
                    continue;
                }
                if (root != null) {
                    throw new BadInput(tree.place() + ": a second document begins; keep one scenario in a file");
                }
                root = tree;
            }
        }
        return root != null ? root : new Tree.Scalar(placeOfLine.apply(1), "", true);
    }

    private Tree node(Event event, int depth) {
        // The values of a line share its place, which is far larger than most of them.
        String place = places.computeIfAbsent(
                event.getStartMark().map(mark -> mark.getLine() + 1).orElse(1), placeOfLine::apply);
        if (depth > MAX_DEPTH) {
            throw new BadInput(place + ": nested more than " + MAX_DEPTH + " deep; check the brackets");
        }
        if (event instanceof AliasEvent alias) {
            return expand(alias.getAlias().getValue(), place);
        }
        long before = values;
        count(1, place);
        Tree tree;
        if (event instanceof ScalarEvent scalar) {
            tree = new Tree.Scalar(place, scalar.getValue(), scalar.isPlain());
        } else {
            tree = event.getEventId() == Event.ID.SequenceStart ? sequence(place, depth) : mapping(place, depth);
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(tree, values - before)));
        return tree;
    }

    private Tree expand(String name, String place) {
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw new BadInput(place + ": *" + name + " refers to no anchor; if it is a pattern, put it in quotes");
        }
        count(anchored.values(), place);
        return anchored.tree();
    }

    private void count(long more, String place) {
        values += more;
        if (values > MAX_VALUES) {
            throw new BadInput(place + ": more than " + MAX_VALUES
                    + " values, with aliases expanded; use `count` and patterns instead");
        }
    }

    private Tree sequence(String place, int depth) {
        List<Tree> items = new ArrayList<>();
        for (Event event = events.next(); event instanceof NodeEvent; event = events.next()) {
            items.add(node(event, depth + 1));
        }
        return new Tree.Sequence(place, items);
    }

    private Tree mapping(String place, int depth) {
        Map<String, Tree.Entry> entries = new LinkedHashMap<>();
        for (Event event = events.next(); event instanceof NodeEvent; event = events.next()) {
            Tree key = node(event, depth + 1);
            if (!(key instanceof Tree.Scalar scalar)) {
                throw new BadInput(key.place() + ": a key must be a word; check the brackets");
            }
            String name = scalar.text().strip();
            Tree.Entry earlier = entries.put(name, new Tree.Entry(key.place(), node(events.next(), depth + 1)));
            if (earlier != null) {
                throw Setting.givenTwice(key.place(), name, earlier.keyPlace());
            }
        }
        Tree.Entry merge = entries.remove(MERGE_KEY);
        if (merge != null) {
            for (Tree from : merge.value() instanceof Tree.Sequence list ? list.items() : List.of(merge.value())) {
                if (!(from instanceof Tree.Mapping defaults)) {
                    throw new BadInput(merge.keyPlace() + ": << takes keys and values; point it at a mapping's anchor");
                }
                defaults.entries().forEach(entries::putIfAbsent);
            }
        }
        return new Tree.Mapping(place, entries);
    }
}
